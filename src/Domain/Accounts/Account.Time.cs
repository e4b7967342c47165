using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Accounts.Reconciliation;

namespace LoyaltyPoints.Domain.Accounts;

// What time does: lots expire, pending points become available, and holds lapse.
public sealed partial class Account
{
    /// <summary>Whether <see cref="CatchUp"/> must run. Deferred corrections wait while rows are backdated.</summary>
    public bool IsDue(DateTimeOffset time) =>
        AwaitsCorrections ? !reconciler.IsBackdated(time, time) : journal.NextDueAt <= time;

    /// <summary>
    /// Applies all that has fallen due, each thing at its own time and in order. The outcome is therefore the same
    /// whether this runs every second or once a year. The due lots and holds must be loaded.
    /// </summary>
    /// <param name="nextStoredDue">When the first stored lot or hold that was not loaded falls due.</param>
    public void CatchUp(DateTimeOffset now, DateTimeOffset? nextStoredDue)
    {
        var lapsing = holds.Open.FindAll(hold => hold.ExpiresAt <= now);
        RequireLots(LotsOfHolds(hold => hold.ExpiresAt <= now));
        if (AwaitsCorrections || lapsing.Exists(one => reconciler.NeedsReplay(LapseOf(one), now, null, one.PlacedAt)))
        {
            RequireHistory();
        }

        if (AwaitsCorrections)
        {
            reconciler.PostCorrections(now);
        }

        foreach (var hold in lapsing)
        {
            ProcessDueLots(hold.ExpiresAt, now);
            CloseHold(hold, Points.Zero, LapseOf(hold), now);
        }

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
