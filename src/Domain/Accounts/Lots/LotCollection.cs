namespace LoyaltyPoints.Domain.Accounts.Lots;

/// <summary>
/// An account's lots: the totals of all, and the loaded ones. It draws only on lots that are certain to be first.
/// </summary>
internal sealed class LotCollection
{
    private readonly Dictionary<Guid, Lot> loaded = [];
    private readonly Dictionary<Guid, Lot> changed = [];
    private readonly Dictionary<DateTimeOffset, Points> expiringChanges = [];
    private readonly LotQueues queues;

    // The queues that are not fully loaded, each with the last lot that is.
    private readonly Dictionary<InactivityRule, Lot?> partialQueues = [];
    private IReadOnlyList<InactivityClock> savedClocks;
    private Points notLoaded;

    public LotCollection(AccountState state)
    {
        Clocks = new InactivityClocks(state);
        queues = new LotQueues(Clocks);
        savedClocks = state.Clocks;
        Pending = state.Balance.Pending;
        Spendable = Points.Max(Points.Zero, state.Balance.Available);
        notLoaded = Spendable + Pending;
        if (Spendable.IsPositive)
        {
            partialQueues[InactivityRule.None] = null;
            foreach (var clock in state.Clocks.Where(clock => clock.Points.IsPositive))
            {
                partialQueues[clock.Rule] = null;
            }
        }
    }

    public InactivityClocks Clocks { get; }

    public Points Spendable { get; private set; }

    public Points Pending { get; private set; }

    /// <summary>Counts only lots with points left.</summary>
    public bool IsFullyLoaded => !notLoaded.IsPositive;

    public IEnumerable<Lot> Loaded => loaded.Values;

    /// <summary>The loaded lots with points left, in spending order.</summary>
    public List<Lot> Live => [.. queues.All.OrderBy(Clocks.Rank)];

    /// <summary>The loaded lot that next expires or stops being pending. At one instant, expiry comes first.</summary>
    public (Lot Lot, DateTimeOffset At)? FirstDue => (queues.FirstToExpire, queues.FirstPending) switch
    {
        ({ } lot, var pending) when Clocks.ExpiryOf(lot) is { } at && !(pending?.AvailableAt < at) => (lot, at),
        (_, { AvailableAt: { } at } pending) => (pending, at),
        _ => null,
    };

    public Lot this[Guid id] => loaded[id];

    public Lot? Find(Guid id) => loaded.GetValueOrDefault(id);

    /// <summary>A lot that is already loaded is newer than the stored one, and is kept.</summary>
    public void Include(IEnumerable<Lot> stored)
    {
        foreach (var lot in stored.Where(lot => !loaded.ContainsKey(lot.Id)))
        {
            loaded[lot.Id] = lot;
            queues.Add(lot);
            notLoaded -= lot.Remaining;
        }
    }

    public void IncludeHead(InactivityRule queue, IReadOnlyList<Lot> head, bool isWholeQueue)
    {
        Include(head);
        if (isWholeQueue)
        {
            partialQueues.Remove(queue);
        }
        else if (partialQueues.ContainsKey(queue))
        {
            partialQueues[queue] = head[^1];
        }
    }

    /// <summary>The queues of which more must be loaded before so many points can be drawn.</summary>
    public List<InactivityRule> QueuesShortOf(Points points) => IsFullyLoaded || !points.IsPositive ? [] :
        [.. partialQueues.Keys.Where(rule => partialQueues[rule] is not { } last || !HeadCovers(rule, last, points))];

    /// <summary>Takes available points in spending order.</summary>
    public List<LotShare> Draw(Points points)
    {
        if (QueuesShortOf(points).Count > 0)
        {
            throw new InvalidOperationException($"The lots for spending {points} points were not loaded.");
        }

        List<LotShare> shares = [];
        while (points.IsPositive)
        {
            var lot = queues.FirstToSpend ?? throw new InvalidOperationException("The lots ran short.");
            shares.Add(Move(lot, -Points.Min(points, lot.Remaining)));
            points += shares[^1].Points;
        }

        return shares;
    }

    /// <summary>Puts points into a lot or takes them out. An empty lot that is given points is available.</summary>
    public LotShare Move(Lot lot, Points change)
    {
        var remaining = lot.Remaining + change;
        var state = !remaining.IsPositive ? LotState.Empty
            : lot.State == LotState.Pending ? LotState.Pending
            : LotState.Available;
        Replace(lot with { Remaining = remaining, State = state });
        return ShareOf(lot, change);
    }

    public LotShare ShareOf(Lot lot, Points change)
    {
        InactivityRule? inactivity = lot.Inactivity == InactivityRule.None ? null : lot.Inactivity;
        return new LotShare(lot.Id, change, lot.Reference, lot.AvailableAt, Clocks.ExpiryOf(lot), inactivity);
    }

    /// <summary>Every change to a lot goes through here, which keeps the totals right.</summary>
    public void Replace(Lot lot)
    {
        if (loaded.TryGetValue(lot.Id, out var before))
        {
            queues.Remove(before);
            AddToTotals(before, -before.Remaining);
        }

        queues.Add(lot);
        AddToTotals(lot, lot.Remaining);
        loaded[lot.Id] = lot;
        changed[lot.Id] = lot;
    }

    /// <summary>From the lots if all are loaded. Otherwise the soonest stored totals, with unsaved changes.</summary>
    public IEnumerable<ExpiringPoints> Expiring(IEnumerable<ExpiringPoints> stored) => ExpirySchedule.Of(IsFullyLoaded
        ? from lot in queues.All
          let expiry = Clocks.ExpiryOf(lot)
          where expiry is not null
          select new ExpiringPoints(lot.Remaining, expiry.Value)
        : stored.Concat(ExpiringChanges()));

    public (Lot[] Lots, List<ExpiringPoints> Expiring) TakeChanges()
    {
        (Lot[], List<ExpiringPoints>) changes = ([.. changed.Values], ExpiringChanges());
        changed.Clear();
        expiringChanges.Clear();
        savedClocks = Clocks.All;
        return changes;
    }

    /// <summary>A clock that moved takes its points from one expiry to another.</summary>
    private List<ExpiringPoints> ExpiringChanges()
    {
        List<ExpiringPoints> changes = new(expiringChanges.Count);
        foreach (var (expiry, change) in expiringChanges)
        {
            changes.Add(new ExpiringPoints(change, expiry));
        }

        if (savedClocks != Clocks.All)
        {
            changes.AddRange(savedClocks.Select(clock => new ExpiringPoints(-clock.Points, clock.ExpiresAt)));
            changes.AddRange(Clocks.All.Select(clock => new ExpiringPoints(clock.Points, clock.ExpiresAt)));
        }

        return changes;
    }

    private bool HeadCovers(InactivityRule queue, Lot last, Points points)
    {
        foreach (var lot in queues.AvailableIn(queue).TakeWhile(lot => LotQueues.ByRank.Compare(lot, last) <= 0))
        {
            points -= lot.Remaining;
            if (!points.IsPositive)
            {
                return true;
            }
        }

        return false;
    }

    private void AddToTotals(Lot lot, Points change)
    {
        if (change == Points.Zero)
        {
            return;
        }

        if (lot.State == LotState.Pending)
        {
            Pending += change;
        }
        else
        {
            Spendable += change;
        }

        if (lot.ExpiresAt is { } expiry)
        {
            expiringChanges[expiry] = expiringChanges.GetValueOrDefault(expiry) + change;
        }
        else if (lot.Inactivity != InactivityRule.None)
        {
            Clocks.AddPoints(lot.Inactivity, change);
        }
    }
}
