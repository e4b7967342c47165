using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Accounts.Reconciliation;
using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Domain.Accounts;

// What time does: lots expire, pending points become available, and holds lapse.
public sealed partial class Account
{
    /// <summary>The stored time covers what is not loaded, so this may be too early but is never too late.</summary>
    private DateTimeOffset? NextDueAt => ClosedAt is not null ? null : Instant.Earliest(
        journal.State.NextDueAt, Instant.Earliest(inventory.Lots.FirstDue?.At, holds.FirstToLapse?.ExpiresAt));

    public bool IsDue(DateTimeOffset time) => reconciler.IsWaiting ? !reconciler.IsLate(time, time) : NextDueAt <= time;

    /// <summary>
    /// Applies all that has fallen due, each thing at its own time and in order. The outcome is therefore the same
    /// whether this runs every second or once a year. The due lots and holds must be loaded.
    /// </summary>
    /// <param name="nextStoredDue">When the first stored lot or hold that was not loaded falls due.</param>
    public void CatchUp(DateTimeOffset now, DateTimeOffset? nextStoredDue)
    {
        var lapsing = holds.Open.FindAll(hold => hold.ExpiresAt <= now);
        RequireLots(LotsOfHolds(hold => hold.ExpiresAt <= now));
        if (reconciler.IsWaiting || lapsing.Exists(hold => reconciler.RequiresReplay(hold.PlacedAt)))
        {
            RequireHistory();
        }

        if (reconciler.IsWaiting)
        {
            reconciler.Finish(now);
        }

        foreach (var hold in lapsing)
        {
            LetLotsFallDue(hold.ExpiresAt, now);
            Close(hold, Points.Zero, new EntryDraft(EntryType.Lapse, hold.ExpiresAt, ParentId: hold.Id), now);
        }

        LetLotsFallDue(now, now);
        var nextDue = inventory.Lots.Clocks.All.Where(clock => clock.Points.IsPositive)
            .Select(clock => (DateTimeOffset?)clock.ExpiresAt)
            .Aggregate(nextStoredDue, Instant.Earliest);
        journal.Amend(state => state with { NextDueAt = nextDue });
    }

    /// <summary>The lots as they stood at an instant. Null where the entries alone tell that.</summary>
    internal PointsInventory? InventoryAt(DateTimeOffset at)
    {
        if (!reconciler.RequiresReplay(null))
        {
            return null;
        }

        RequireHistory();
        return reconciler.RunUntil(at).Purse;
    }

    /// <summary>How the account would stand, in time order, with an entry that has these points.</summary>
    private HistoryReplay Foresee(EntryDraft draft, Points points, Explanation explanation, DateTimeOffset now)
    {
        RequireHistory();
        var present = draft.Type == EntryType.Lapse ? draft.OccurredAt : now;
        return reconciler.Run(journal.Foresee(draft, points, explanation, now), present);
    }

    private void LetLotsFallDue(DateTimeOffset until, DateTimeOffset now)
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
