namespace LoyaltyPoints.Model.Rules;

/// <summary>An account: what was accepted for it, in time order, and the purse that comes of it.</summary>
internal sealed class Person(string id)
{
    private readonly List<(DateTimeOffset At, Action<Purse> Happen)> facts = [];
    private DateTimeOffset mergedAt;

    public string Id => id;

    public Purse Purse { get; private set; } = new([]);

    public List<Sale> Sales { get; } = [];

    public List<(int Month, long Points)> Credit { get; } = [];

    public Person? MergedInto { get; private set; }

    public Person Survivor => MergedInto?.Survivor ?? this;

    public Funds Balance => Purse.Balance;

    /// <summary>The account that this one led to at a time.</summary>
    public Person AsOf(DateTimeOffset at) => MergedInto is not null && mergedAt <= at ? MergedInto.AsOf(at) : this;

    public (long Credit, Rung? Level) TierUnder(Plan plan, DateTimeOffset now)
    {
        var firstMonth = WallClock.MonthNumber(now, plan.TimeZone) - (plan.Tiers.WindowMonths - 1) ?? 0;
        var credit = Math.Max(0, Credit.Where(part => part.Month >= firstMonth).Sum(part => part.Points));
        return (credit, plan.Tiers.Levels.OrderBy(rung => rung.Threshold).LastOrDefault(r => r.Threshold <= credit));
    }

    /// <summary>What is dated ahead takes its turn now. What is dated back has the whole life lived again.</summary>
    public void Record(DateTimeOffset at, DateTimeOffset now, Action<Purse> happen)
    {
        at = at < now ? at : now;
        facts.Insert(facts.FindLastIndex(fact => fact.At <= at) + 1, (at, happen));
        if (at < now)
        {
            Survivor.Purse = Survivor.LivedUntil(now);
            return;
        }

        Change(now, happen);
    }

    public void LiveUntil(DateTimeOffset now) => Change(now, _ => { });

    public void Forget(Action<Purse> happen, DateTimeOffset now)
    {
        facts.RemoveAll(fact => fact.Happen == happen);
        Survivor.Purse = Survivor.LivedUntil(now);
    }

    /// <summary>It is lived twice: first to learn which points come back, and then with refunds that know it.</summary>
    public Purse LivedUntil(DateTimeOffset time) => Lived(time, Lived(time, []).CameBack);

    public void Absorb(Person other, DateTimeOffset now)
    {
        Sales.AddRange(other.Sales);
        Credit.AddRange(other.Credit);
        facts.Add((now, purse => purse.Absorb(other.Lived(now, purse.WillComeBack))));
        (Purse, other.MergedInto, other.mergedAt, other.Purse) = (LivedUntil(now), this, now, new Purse([]));
    }

    private void Change(DateTimeOffset now, Action<Purse> happen)
    {
        var cameBack = Purse.CameBack.Count;
        Purse.LiveUntil(now);
        happen(Purse);
        Purse.Settle();
        Purse = Purse.CameBack.Count > cameBack && Purse.Refunds.Count > 0 ? LivedUntil(now) : Purse;
    }

    private Purse Lived(DateTimeOffset time, List<Place> willComeBack)
    {
        var purse = new Purse(willComeBack);
        foreach (var (at, happen) in facts.Where(fact => fact.At <= time))
        {
            purse.LiveUntil(at);
            happen(purse);
            purse.Settle();
        }

        purse.LiveUntil(time);
        return purse;
    }
}
