using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Accounts;

// What time does: lots expire, pending points become available, and holds lapse.
public sealed partial class Account
{
    // The order among things that happen at one instant.
    private enum Due
    {
        Expiry,
        Availability,
        Lapse,
    }

    public bool IsDue(DateTimeOffset time) => nextDueAt <= time;

    /// <summary>
    /// Applies all that has fallen due, each thing at its own time and in order. The outcome is therefore the same
    /// whether this runs every second or once a year. The due lots and holds must be loaded.
    /// </summary>
    /// <param name="nextStoredDue">When the first stored lot or hold that was not loaded falls due.</param>
    public void CatchUp(DateTimeOffset now, DateTimeOffset? nextStoredDue)
    {
        var agenda = new PriorityQueue<(Due, Guid), (DateTimeOffset At, Due, DateTimeOffset, long, Guid)>();
        lots.Live.ToList().ForEach(Plan);
        foreach (var hold in OpenHolds)
        {
            agenda.Enqueue((Due.Lapse, hold.Id), (hold.ExpiresAt, Due.Lapse, default, 0, hold.Id));
        }

        while (agenda.TryDequeue(out var item, out var when) && when.At <= now)
        {
            switch (item)
            {
                case (Due.Expiry, var id):
                    Expire(lots[id], when.At, now);
                    break;
                case (Due.Availability, var id):
                    MakeAvailable(lots[id], when.At, now);
                    break;
                case (Due.Lapse, var id) when holds[id] is { } hold:
                    Close(hold, Points.Zero, new Draft(EntryType.Lapse, when.At, ParentId: id), now);
                    hold.Shares.Select(share => lots[share.Lot]).Where(IsLive).ToList().ForEach(Plan);
                    break;
            }
        }

        nextDueAt = OpenHolds.Select(hold => (DateTimeOffset?)hold.ExpiresAt)
            .Concat(lots.Clocks.All.Where(clock => clock.Points.IsPositive)
            .Select(clock => (DateTimeOffset?)clock.ExpiresAt))
            .Aggregate(nextStoredDue, Instant.Earliest);
        lots.Live.ToList().ForEach(Watch);

        static bool IsLive(Lot lot) => lot.State != LotState.Empty;

        void Plan(Lot lot)
        {
            if (lots.ExpiryOf(lot) is { } expiry)
            {
                agenda.Enqueue((Due.Expiry, lot.Id), (expiry, Due.Expiry, lot.EarnedAt, lot.Sequence, lot.Id));
            }

            if (lot is { State: LotState.Pending, AvailableAt: { } at })
            {
                agenda.Enqueue((Due.Availability, lot.Id), (at, Due.Availability, lot.EarnedAt, lot.Sequence, lot.Id));
            }
        }
    }

    private void Expire(Lot lot, DateTimeOffset at, DateTimeOffset now)
    {
        if (lot.Remaining.IsPositive)
        {
            var share = lots.Move(lot with { Expired = lot.Expired + lot.Remaining }, -lot.Remaining);
            Post(new Draft(EntryType.Expire, at), new Explanation { Lots = [share] }, now);
        }
    }

    /// <summary>The total stays as it is, so this needs an entry only when the points go toward a debt.</summary>
    private void MakeAvailable(Lot lot, DateTimeOffset at, DateTimeOffset now)
    {
        if (lot.State != LotState.Pending)
        {
            return;
        }

        lots.Replace(lot with { State = LotState.Available });
        if (Repay([lots[lot.Id]]) is { } repaid)
        {
            Post(new Draft(EntryType.Repay, at), new Explanation { Repaid = repaid }, now);
        }
        else
        {
            state = state with { Balance = Balance };
        }
    }

    private void Watch(Lot lot)
    {
        if (lot.State != LotState.Empty)
        {
            var availability = lot.State == LotState.Pending ? lot.AvailableAt : null;
            nextDueAt = Instant.Earliest(nextDueAt, Instant.Earliest(availability, lots.ExpiryOf(lot)));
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
