namespace LoyaltyPoints.Model.Rules;

/// <summary>An account: what was accepted for it, in time order, and the wallet that comes of it.</summary>
internal sealed class ModelAccount(string id, List<ModelExpiryChange> changes)
{
    private readonly List<(DateTimeOffset At, Action<ModelWallet> Happen)> events = [];
    private DateTimeOffset mergedAt;

    public string Id => id;

    public ModelWallet Wallet { get; private set; } = new([], changes);

    public List<Sale> Sales { get; } = [];

    public List<(int Month, long Points, decimal Spend)> Credit { get; } = [];

    public ModelAccount? MergedInto { get; private set; }

    public ModelAccount Survivor => MergedInto?.Survivor ?? this;

    public ModelBalance Balance => Wallet.Balance;

    /// <summary>The account that this one led to at a time.</summary>
    public ModelAccount AsOf(DateTimeOffset at) =>
        MergedInto is not null && mergedAt <= at ? MergedInto.AsOf(at) : this;

    public (long Credit, ModelTier? Level) TierUnder(ModelProgram plan, DateTimeOffset now)
    {
        var firstMonth = WallClock.MonthNumber(now, plan.TimeZone) - (plan.Tiers.WindowMonths - 1) ?? 0;
        var parts = Credit.Where(part => part.Month >= firstMonth);
        var bySpend = plan.Tiers is { Basis: "spend", Levels: not [] };
        var credit = (long)Math.Max(0, parts.Sum(part => bySpend ? part.Spend : part.Points));
        return (credit, plan.Tiers.Levels.OrderBy(rung => rung.Threshold).LastOrDefault(r => r.Threshold <= credit));
    }

    /// <summary>What is dated ahead takes its turn now. What is dated back has the whole life lived again.</summary>
    public void Record(DateTimeOffset at, DateTimeOffset now, Action<ModelWallet> happen)
    {
        at = at < now ? at : now;
        events.Insert(events.FindLastIndex(fact => fact.At <= at) + 1, (at, happen));
        if (at < now)
        {
            Survivor.Wallet = Survivor.LivedUntil(now);
            return;
        }

        Change(now, happen);
    }

    public void LiveUntil(DateTimeOffset now) => Change(now, _ => { });

    public void Forget(Action<ModelWallet> happen, DateTimeOffset now)
    {
        events.RemoveAll(fact => fact.Happen == happen);
        Survivor.Wallet = Survivor.LivedUntil(now);
    }

    /// <summary>It is lived twice: first to learn which points come back, and then with refunds that know it.</summary>
    public ModelWallet LivedUntil(DateTimeOffset time) => Lived(time, Lived(time, []).CameBack);

    public void Absorb(ModelAccount other, DateTimeOffset now)
    {
        Sales.AddRange(other.Sales);
        Credit.AddRange(other.Credit);
        events.Add((now, wallet => wallet.Absorb(other.Lived(now, wallet.WillComeBack))));
        (Wallet, other.MergedInto, other.mergedAt, other.Wallet) = (LivedUntil(now), this, now, new([], changes));
    }

    private void Change(DateTimeOffset now, Action<ModelWallet> happen)
    {
        var cameBack = Wallet.CameBack.Count;
        Wallet.LiveUntil(now);
        happen(Wallet);
        Wallet.Settle();
        Wallet = Wallet.CameBack.Count > cameBack && Wallet.Refunds.Count > 0 ? LivedUntil(now) : Wallet;
    }

    private ModelWallet Lived(DateTimeOffset time, List<WithdrawnPoint> willComeBack)
    {
        var wallet = new ModelWallet(willComeBack, changes);
        foreach (var (at, happen) in events.Where(fact => fact.At <= time))
        {
            wallet.LiveUntil(at);
            happen(wallet);
            wallet.Settle();
        }

        wallet.LiveUntil(time);
        return wallet;
    }
}
