namespace LoyaltyPoints.Model.Rules;

/// <summary>All that a member ever had, in plain lists. Every figure is worked out anew when asked for.</summary>
internal sealed class Person(string id)
{
    private readonly List<(IdleRule Rule, DateTimeOffset At)> restarts = [];
    private readonly List<DateTimeOffset> activity = [];

    public string Id => id;

    public List<Pile> Piles { get; } = [];

    public List<Sale> Sales { get; } = [];

    public List<Taking> Redemptions { get; } = [];

    public List<Taking> Holds { get; } = [];

    public List<(int Month, long Points)> Credit { get; } = [];

    public long Debt { get; set; }

    public long EverExpired { get; private set; }

    public Person? MergedInto { get; private set; }

    public Person Survivor => MergedInto?.Survivor ?? this;

    public long Spendable => Piles.Where(pile => pile.PendingUntil is null).Sum(pile => pile.Left);

    public Funds Balance =>
        new(Spendable - Debt, Piles.Sum(pile => pile.Left) - Spendable, Holds.Sum(hold => hold.Points.Count));

    public IEnumerable<(long Points, DateTimeOffset At)> Expiring =>
        from pile in Piles
        where pile.Left > 0 && EndOf(pile) is not null
        group pile by EndOf(pile)!.Value into together
        orderby together.Key
        select (together.Sum(pile => pile.Left), together.Key);

    /// <summary>The instants at which time alone will change something.</summary>
    public IEnumerable<DateTimeOffset> Deadlines => Piles.Where(pile => pile.Left > 0).Select(EndOf)
        .Concat(Piles.Select(pile => pile.PendingUntil))
        .Concat(Holds.Where(hold => hold.Points.Count > 0).Select(hold => hold.LapsesAt))
        .OfType<DateTimeOffset>();

    public DateTimeOffset? EndOf(Pile pile) => pile.Idle is { } rule ? EndUnder(rule) : pile.FixedEnd;

    public void WasActive(DateTimeOffset at) => activity.Add(at);

    public void RestartIfDormant(IdleRule rule, DateTimeOffset now)
    {
        if (EndUnder(rule) <= now)
        {
            restarts.Add((rule, now));
        }
    }

    public (long Credit, Rung? Level) TierUnder(Plan plan, DateTimeOffset now)
    {
        var firstMonth = WallClock.MonthNumber(now, plan.TimeZone) - (plan.Tiers.WindowMonths - 1) ?? 0;
        var credit = Math.Max(0, Credit.Where(part => part.Month >= firstMonth).Sum(part => part.Points));
        return (credit, plan.Tiers.Levels.OrderBy(rung => rung.Threshold).LastOrDefault(r => r.Threshold <= credit));
    }

    /// <summary>Takes available points in spending order, and tells the lot of each.</summary>
    public List<Pile> Take(long points)
    {
        List<Pile> taken =
        [
            .. Piles.Where(pile => pile is { PendingUntil: null, Left: > 0 })
                .OrderBy(pile => EndOf(pile) ?? DateTimeOffset.MaxValue)
                .ThenBy(pile => pile.Born)
                .SelectMany(pile => Enumerable.Repeat(pile, (int)pile.Left))
                .Take((int)points),
        ];
        taken.ForEach(pile => pile.Left--);
        return taken;
    }

    /// <summary>Returns the points that were taken last, which are those that had the latest expiry.</summary>
    public static void GiveBack(Taking taking, long points)
    {
        for (var count = 0; count < points; count++)
        {
            taking.Points[^1].Left++;
            taking.Points.RemoveAt(taking.Points.Count - 1);
        }
    }

    public void LiveUntil(DateTimeOffset now)
    {
        while (Deadlines.Where(deadline => deadline <= now).Order().ToList() is [var next, ..])
        {
            Settle(next);
            foreach (var hold in Holds.Where(hold => hold.LapsesAt == next))
            {
                GiveBack(hold, hold.Points.Count);
                Settle(next);
            }
        }
    }

    /// <summary>Removes what has expired, and pays the debt from what is or becomes available.</summary>
    public void Settle(DateTimeOffset now)
    {
        foreach (var pile in Piles.Where(pile => pile.Left > 0 && EndOf(pile) <= now))
        {
            EverExpired += pile.Left;
            pile.Expired += pile.Left;
            pile.Left = 0;
        }

        Debt -= Take(Debt).Count;
        foreach (var pile in Piles.Where(pile => pile.PendingUntil <= now).OrderBy(pile => pile.Born))
        {
            pile.PendingUntil = null;
            Debt -= Take(Debt).Count;
        }
    }

    public void Absorb(Person other)
    {
        Piles.AddRange(other.Piles);
        Sales.AddRange(other.Sales);
        Redemptions.AddRange(other.Redemptions);
        Holds.AddRange(other.Holds);
        Credit.AddRange(other.Credit);
        restarts.AddRange(other.restarts);
        activity.AddRange(other.activity);
        Debt += other.Debt;
        other.Forfeit();
        other.MergedInto = this;
    }

    public void Forfeit()
    {
        Piles.Clear();
        Holds.Clear();
        Debt = 0;
    }

    private DateTimeOffset? EndUnder(IdleRule rule)
    {
        var starts = activity.Concat(restarts.Where(restart => restart.Rule == rule).Select(restart => restart.At));
        return rule.Period.EndAfter(starts.Max(), rule.Zone);
    }
}
