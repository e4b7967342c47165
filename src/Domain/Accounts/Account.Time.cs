using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Accounts.Reconciliation;

namespace LoyaltyPoints.Domain.Accounts;

// What time does: lots expire, pending points become available, holds lapse, and the expiry rule changes.
public sealed partial class Account
{
    /// <summary>Nothing but a change of the expiry rule falls due before this.</summary>
    public DateTimeOffset? NextDueAt => journal.NextDueAt;

    /// <summary>Tells the account of the changes of the expiry rule. Call it before <see cref="IsDue"/>.</summary>
    /// <param name="saleAt">
    /// The time of a sale that is waiting. A change that cannot have altered the balance by then is left for later.
    /// </param>
    public void Follow(Rulebook rulebook, DateTimeOffset? saleAt = null)
    {
        (reconciler.Rulebook, reconciler.PostponedChange) = (rulebook, null);
        if (reconciler.NextChange?.At <= saleAt && !(NextDueAt <= saleAt) && !AwaitsCorrections
            && ChangesDueBy(saleAt.Value) is [var change] && !(change.FirstLossAt <= saleAt) && CanBeMovedBy(change))
        {
            reconciler.PostponedChange = change;
        }
    }

    /// <summary>Whether a change of the expiry rule has started, and has yet to reach it.</summary>
    public bool IsBehind(DateTimeOffset time) => reconciler.NextChange?.At <= time && ClosedAt is null;

    /// <summary>Whether <see cref="CatchUp"/> must run. Deferred corrections wait while rows are backdated.</summary>
    public bool IsDue(DateTimeOffset time) => AwaitsCorrections
        ? !reconciler.IsBackdated(time, time)
        : NextDueAt <= time || (reconciler.PostponedChange is null && IsBehind(time));

    /// <summary>
    /// Applies all that has fallen due, each thing at its own time and in order. The outcome is therefore the same
    /// whether this runs every second or once a year. The due lots and holds must be loaded.
    /// </summary>
    /// <param name="nextStoredDue">When the first stored lot or hold that was not loaded falls due.</param>
    public void CatchUp(DateTimeOffset now, DateTimeOffset? nextStoredDue)
    {
        var lapsing = holds.Open.FindAll(hold => hold.ExpiresAt <= now);
        RequireLots(LotsOfHolds(hold => hold.ExpiresAt <= now));
        var isMoved = ChangesDueBy(now).Exists(CanBeMovedBy);
        if (AwaitsCorrections || isMoved
            || lapsing.Exists(one => reconciler.NeedsReplay(LapseOf(one), now, null, one.PlacedAt)))
        {
            RequireHistory();
        }

        if (AwaitsCorrections)
        {
            reconciler.PostCorrections(now);
        }

        foreach (var hold in lapsing)
        {
            MakeChanges(hold.ExpiresAt, isMoved, now);
            ProcessDueLots(hold.ExpiresAt, now);
            CloseHold(hold, Points.Zero, LapseOf(hold), now);
        }

        MakeChanges(now, isMoved, now);
        ProcessDueLots(now, now);
        var nextDue = inventory.Lots.Clocks.All.Where(clock => clock.Points.IsPositive)
            .Select(clock => (DateTimeOffset?)clock.ExpiresAt)
            .Aggregate(nextStoredDue, Instant.Earliest);
        journal.Amend(state => state with { NextDueAt = nextDue });
    }

    /// <summary>The lots at a past instant. Null if the entries alone give them.</summary>
    internal PointsInventory? InventoryAt(DateTimeOffset at)
    {
        if (journal.State.Watermarks.ReplayReturnsUntil is null)
        {
            return null;
        }

        RequireHistory();
        return reconciler.ReplayUntil(at).Inventory;
    }

    private static EntryDraft LapseOf(Hold hold) => new(EntryType.Lapse, hold.ExpiresAt, ParentId: hold.Id);

    /// <summary>Replays the history with an operation that is not posted yet, and would have these points.</summary>
    private HistoryReplay ReplayWith(EntryDraft draft, Points points, Explanation explanation, DateTimeOffset now)
    {
        RequireHistory();
        var present = draft.Type == EntryType.Lapse ? draft.OccurredAt : now;
        return reconciler.Replay(present, journal.EventFor(draft, points, explanation, now));
    }

    private List<ExpiryChange> ChangesDueBy(DateTimeOffset time) =>
        IsBehind(time) ? [.. reconciler.ChangesAhead.TakeWhile(change => change.At <= time)] : [];

    /// <summary>False only where the totals show that a replay would find nothing to do.</summary>
    private bool CanBeMovedBy(ExpiryChange change) => AwaitsCorrections || (HasEntries
        && (journal.State.Watermarks.ChangedAt > change.At || NextDueAt is not null
            || (change.Reach == ExistingPoints.Apply && inventory.Lots.Spendable.IsPositive)));

    private void MakeChanges(DateTimeOffset until, bool isMoved, DateTimeOffset now)
    {
        while (IsBehind(until) && reconciler.NextChange is { } change)
        {
            ProcessDueLots(change.At, now);
            if (isMoved)
            {
                reconciler.MakeChange(change, now);
            }
            else
            {
                journal.NoteExpiryChange(change);
            }
        }
    }

    private void ProcessDueLots(DateTimeOffset until, DateTimeOffset now)
    {
        while (inventory.Lots.FirstDue is var (lot, at) && at <= until)
        {
            if (inventory.HasExpired(lot, at))
            {
                Expire(lot, at, now);
                continue;
            }

            if (inventory.MakeAvailable(lot, at) is { } repaid)
            {
                journal.Post(new EntryDraft(EntryType.Repay, at), new Explanation { Repaid = repaid }, now);
            }

            journal.NoteAvailability(at);
        }
    }

    private void Expire(Lot lot, DateTimeOffset at, DateTimeOffset now)
    {
        if (lot.Remaining.IsPositive)
        {
            journal.Post(
                new EntryDraft(EntryType.Expire, at), new Explanation { Lots = [inventory.Expire(lot.Id)] }, now);
        }
    }

    private void RequireCaughtUp(DateTimeOffset now)
    {
        if (IsDue(now) || ClosedAt is not null)
        {
            throw new InvalidOperationException("An operation needs an open account that has caught up with the time.");
        }
    }
}
