using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;
using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>
/// An account's lots. It knows the totals of all of them but holds only those that were loaded, and it refuses to
/// draw unless the loaded ones are certain to be the first in line.
/// </summary>
/// <remarks>
/// Lots wait in queues: one for fixed expiries, and one for each inactivity rule. Within a queue the order never
/// changes, so storage can hand out its head.
/// </remarks>
internal sealed class LotBook
{
    private readonly Dictionary<Guid, Lot> known = [];
    private readonly Dictionary<Guid, Lot> changed = [];
    private readonly Dictionary<DateTimeOffset, Points> expiringChanges = [];

    // The queues that storage may hold more of, each with the last lot loaded from its head.
    private readonly Dictionary<InactivityRule, Lot?> unfinishedQueues = [];
    private IReadOnlyList<InactivityClock> savedClocks;

    public LotBook(AccountState state)
    {
        Clocks = new InactivityClocks(state);
        savedClocks = state.Clocks;
        Pending = state.Balance.Pending;
        Spendable = Points.Max(Points.Zero, state.Balance.Available);
        if (Spendable.IsPositive)
        {
            unfinishedQueues[InactivityRule.None] = null;
            foreach (var clock in state.Clocks.Where(clock => clock.Points.IsPositive))
            {
                unfinishedQueues[clock.Rule] = null;
            }
        }
    }

    public InactivityClocks Clocks { get; }

    public Points Spendable { get; private set; }

    public Points Pending { get; private set; }

    public IEnumerable<Lot> Known => known.Values;

    public IEnumerable<Lot> Live => known.Values.Where(lot => lot.State != LotState.Empty);

    public Lot this[Guid id] =>
        known.GetValueOrDefault(id) ?? throw new InvalidOperationException($"Lot {id} was not loaded.");

    public bool Has(Guid id) => known.ContainsKey(id);

    /// <summary>A lot that is already here is newer than the stored one, and stays.</summary>
    public void Include(IEnumerable<Lot> stored)
    {
        foreach (var lot in stored)
        {
            known.TryAdd(lot.Id, lot);
        }
    }

    public void IncludeHead(InactivityRule queue, IReadOnlyList<Lot> head, bool isWholeQueue)
    {
        Include(head);
        if (isWholeQueue)
        {
            unfinishedQueues.Remove(queue);
        }
        else if (unfinishedQueues.ContainsKey(queue))
        {
            unfinishedQueues[queue] = head[^1];
        }
    }

    /// <summary>The queues of which more must be loaded before so many points can be drawn.</summary>
    public List<InactivityRule> QueuesShortOf(Points points) =>
        [.. unfinishedQueues.Where(queue => LoadedHead(queue.Key, queue.Value) < points).Select(queue => queue.Key)];

    public DateTimeOffset? ExpiryOf(Lot lot) =>
        lot.Inactivity == InactivityRule.None ? lot.ExpiresAt : Clocks.ExpiryOf(lot.Inactivity);

    /// <summary>Takes available points in spending order.</summary>
    public List<LotShare> Draw(Points points)
    {
        if (QueuesShortOf(points).Count > 0)
        {
            throw new InvalidOperationException($"The lots for spending {points} points were not loaded.");
        }

        return Draw(points, known.Values);
    }

    /// <summary>Takes available points from the given lots alone, in spending order.</summary>
    public List<LotShare> Draw(Points points, IEnumerable<Lot> from)
    {
        List<LotShare> shares = [];
        using var line = from
            .Where(lot => lot.State == LotState.Available)
            .OrderBy(lot => lot.Rank(ExpiryOf(lot)))
            .GetEnumerator();
        while (points.IsPositive)
        {
            var lot = line.MoveNext() ? line.Current : throw new InvalidOperationException("The lots ran short.");
            var taken = Points.Min(points, lot.Remaining);
            shares.Add(Move(lot, -taken));
            points -= taken;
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
        InactivityRule? inactivity = lot.Inactivity == InactivityRule.None ? null : lot.Inactivity;
        return new LotShare(lot.Id, change, lot.Reference, lot.AvailableAt, ExpiryOf(lot), inactivity);
    }

    /// <summary>Every change to a lot comes through here, which keeps the totals right.</summary>
    public void Replace(Lot lot)
    {
        if (known.TryGetValue(lot.Id, out var before))
        {
            Count(before, -before.Remaining);
        }

        Count(lot, lot.Remaining);
        known[lot.Id] = lot;
        changed[lot.Id] = lot;
    }

    /// <summary>Takes every point out of every lot. All live lots must be loaded.</summary>
    public List<LotShare> TakeAll()
    {
        List<LotShare> shares =
            [.. Live.OrderBy(lot => lot.Rank(ExpiryOf(lot))).Select(lot => Move(lot, -lot.Remaining))];
        return Spendable + Pending == Points.Zero
            ? shares
            : throw new InvalidOperationException("Not all of the account's lots were loaded.");
    }

    /// <summary>The stored totals by expiry, brought up to date.</summary>
    public IEnumerable<ExpiringPoints> Expiring(IEnumerable<ExpiringPoints> stored) =>
        ExpirySchedule.Of(stored.Concat(ExpiringChanges()));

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

    private Points LoadedHead(InactivityRule queue, Lot? last) => last is null
        ? Points.Zero
        : Points.Sum(
            known.Values.Where(lot => lot.State == LotState.Available
                && lot.Inactivity == queue
                && lot.Rank(lot.ExpiresAt).CompareTo(last.Rank(last.ExpiresAt)) <= 0),
            lot => lot.Remaining);

    private void Count(Lot lot, Points change)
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
            Clocks.Count(lot.Inactivity, change);
        }
    }
}
