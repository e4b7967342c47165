namespace LoyaltyPoints.Model.Rules;

/// <summary>
/// All that a member ever had, in plain lists. It knows no backdated operations: its time only goes forward.
/// </summary>
/// <param name="willComeBack">The points that refunds may count on, in the order in which they come back.</param>
internal sealed class ModelWallet(List<WithdrawnPoint> willComeBack, List<ModelExpiryChange> changes)
{
    private readonly List<(Lifetime Lifetime, DateTimeOffset At)> restarts = [];
    private readonly Dictionary<Lifetime, DateTimeOffset?> idleEnds = [];
    private readonly List<DateTimeOffset> activity = [];
    private List<Withdrawal> takings = [];
    private DateTimeOffset now;
    private int changesMet;

    public List<ModelLot> Lots { get; } = [];

    public List<Withdrawal> Redemptions { get; } = [];

    public List<Withdrawal> Holds { get; } = [];

    public long EverExpired { get; private set; }

    public List<WithdrawnPoint> CameBack { get; } = [];

    public List<WithdrawnPoint> WillComeBack => willComeBack;

    public Dictionary<string, (long Cost, long Forgiven)> Refunds { get; } = [];

    public long Debt => takings.Sum(taking => taking.Unpaid);

    public ModelBalance Balance => new(Spendable - Debt, Pending, Holds.Sum(hold => hold.Size));

    public IEnumerable<(long Points, DateTimeOffset At)> Expiring =>
        from pile in Lots
        where pile.Left > 0 && EndOf(pile) is not null
        group pile by EndOf(pile)!.Value into together
        orderby together.Key
        select (together.Sum(pile => pile.Left), together.Key);

    /// <summary>The instants at which time alone will change something.</summary>
    public IEnumerable<DateTimeOffset> Deadlines => Lots.Where(pile => pile.Left > 0).Select(EndOf)
        .Concat(Lots.Select(pile => pile.PendingUntil))
        .Concat(Holds.Where(hold => hold.Size > 0).Select(hold => hold.LapsesAt))
        .OfType<DateTimeOffset>()
        .Concat(changes.Skip(changesMet).Select(change => change.At));

    private long Spendable => Lots.Where(pile => pile.PendingUntil is null).Sum(pile => pile.Left);

    private long Pending => Lots.Where(pile => pile.PendingUntil is not null).Sum(pile => pile.Left);

    public void WasActive(DateTimeOffset at)
    {
        activity.Add(at);
        idleEnds.Clear();
    }

    /// <summary>Adds a lot that came by an adjustment or a transfer.</summary>
    public void Receive(ModelLot pile)
    {
        Lots.Add(pile);
        if (pile.Lifetime.Idle is not null && !(EndOf(pile) > now))
        {
            restarts.Add((pile.Lifetime, now));
            idleEnds.Clear();
        }
    }

    /// <summary>Takes what is available, and owes the rest.</summary>
    public Withdrawal Spend(long points, string? reference = null, DateTimeOffset? lapsesAt = null)
    {
        var taking = new Withdrawal { Key = reference, Reference = reference, At = now, LapsesAt = lapsesAt };
        taking.Unpaid = points;
        takings.Add(taking);
        Pay(taking);
        return taking;
    }

    /// <summary>Closes a hold. What it does not give back is a redemption.</summary>
    public void Close(Withdrawal hold, long captured, string reference)
    {
        GiveBack(hold, hold.Size - captured);
        if (captured > 0)
        {
            Holds[Holds.IndexOf(hold)] = new Withdrawal { Reference = hold.Reference, LapsesAt = hold.LapsesAt };
            (hold.Reference, hold.LapsesAt) = (reference, null);
            Redemptions.Add(hold);
            WasActive(now);
        }
    }

    /// <param name="stays">What it let off when it arrived.</param>
    public void Refund(Operation refund, long owed, bool forgives, long stays)
    {
        var own = refund.Purchase is null ? null : Lots.Single(pile => pile.Purchase == refund.Purchase);
        var coming = (
            from place in willComeBack
            join taking in takings on place.Key equals taking.Key
            where taking.Points.ElementAtOrDefault(place.Index) is not null
            select (taking.Points, place.Index)).ToList();
        stays = Math.Max(0, stays - coming.Count);

        var fromOwn = Math.Min(owed - stays, own?.Left ?? 0);
        var fromExpired = Math.Min(owed - stays - fromOwn, own?.Expired ?? 0);
        own?.Left -= fromOwn;
        own?.Expired -= fromExpired;
        var rest = AfterTaking(owed - stays - fromOwn - fromExpired, pile => pile == own);

        var cover = Spendable + (own is null ? Math.Max(0, Pending - Debt) : 0);
        var shortfall = forgives ? Math.Max(0, rest - cover) : 0;
        Spend(rest - shortfall);
        var forgiven = stays + AfterTaking(shortfall, pile => !(EndOf(pile) <= now));
        Refunds[refund.Reference] = (owed - fromExpired - forgiven, forgiven);

        long AfterTaking(long wanted, Func<ModelLot, bool> fits)
        {
            var taken = coming.Where(one => one.Points[one.Index] is { } pile && fits(pile)).Take((int)wanted).ToList();
            taken.ForEach(one => one.Points[one.Index] = null);
            return wanted - taken.Count;
        }
    }

    /// <summary>Cancels what is unpaid, then returns the points taken last, which had the latest expiry.</summary>
    public void GiveBack(Withdrawal taking, long points)
    {
        var kept = (int)(taking.Size - points);
        CameBack.AddRange(Enumerable.Range(kept, (int)points).Select(index => new WithdrawnPoint(taking.Key!, index)));
        taking.Unpaid -= Math.Min(points, taking.Unpaid);
        while (taking.Points.Count > kept)
        {
            taking.Points[^1]?.Left += 1;
            taking.Points.RemoveAt(taking.Points.Count - 1);
        }
    }

    public void LiveUntil(DateTimeOffset time)
    {
        while (Deadlines.Where(deadline => deadline <= time).Order().ToList() is [var next, ..])
        {
            now = next;
            Settle();
            changes.Skip(changesMet).Where(change => change.At == next).ToList().ForEach(Meet);
            foreach (var hold in Holds.Where(hold => hold.LapsesAt == next))
            {
                GiveBack(hold, hold.Size);
                Settle();
            }
        }

        now = time;
    }

    /// <summary>Removes what has expired, and pays debts from what is or becomes available.</summary>
    public void Settle()
    {
        foreach (var pile in Lots.Where(pile => pile.Left > 0 && EndOf(pile) <= now))
        {
            EverExpired += pile.Left;
            pile.Expired += pile.Left;
            pile.Left = 0;
        }

        takings.ForEach(Pay);
        foreach (var pile in Lots.Where(pile => pile.PendingUntil <= now).OrderBy(pile => pile.Born))
        {
            pile.PendingUntil = null;
            takings.ForEach(Pay);
        }
    }

    public void Absorb(ModelWallet other)
    {
        Lots.AddRange(other.Lots);
        Redemptions.AddRange(other.Redemptions);
        Holds.AddRange(other.Holds);
        restarts.AddRange(other.restarts);
        other.activity.ForEach(WasActive);
        takings = [.. takings.Concat(other.takings).OrderBy(taking => taking.At)];
        EverExpired += other.EverExpired;
        CameBack.AddRange(other.CameBack);
        other.Refunds.ToList().ForEach(refund => Refunds.Add(refund.Key, refund.Value));
    }

    public void Forfeit()
    {
        Lots.Clear();
        Holds.Clear();
        takings.Clear();
    }

    /// <summary>Takes available points in spending order.</summary>
    private void Pay(Withdrawal taking)
    {
        while (taking.Unpaid > 0 && Lots.Where(pile => pile is { PendingUntil: null, Left: > 0 })
            .MinBy(pile => (EndOf(pile) ?? DateTimeOffset.MaxValue, pile.Born)) is { } first)
        {
            for (; taking.Unpaid > 0 && first.Left > 0; taking.Unpaid--, first.Left--)
            {
                taking.Points.Add(first);
            }
        }
    }

    private void Meet(ModelExpiryChange change)
    {
        Lots.FindAll(pile => !(EndOf(pile) <= now)).ForEach(pile =>
            pile.Lifetime = change.For(pile, EndOf(pile), activity.Count > 0 ? activity.Max() : null));
        changesMet++;
    }

    private DateTimeOffset? EndOf(ModelLot pile)
    {
        if (pile.Lifetime is not { Idle: { } rule } lifetime)
        {
            return pile.Lifetime.Date;
        }

        if (idleEnds.TryGetValue(lifetime, out var known))
        {
            return known;
        }

        var starts = activity.Concat(restarts.Where(restart => restart.Lifetime == lifetime).Select(one => one.At));
        var end = starts.Any() ? rule.Period.EndAfter(starts.Max(), rule.Zone) : null;
        return idleEnds[lifetime] = new[] { lifetime.Date, end }.Max();
    }
}
