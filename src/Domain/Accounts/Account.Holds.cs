using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Refusals;
using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Accounts;

// Holds. Held points are out of their lots, which is why they do not expire.
public sealed partial class Account
{
    // A closed hold stays as null, so that loading its stored row cannot open it again.
    private readonly Dictionary<Guid, Hold?> holds = [];
    private readonly HashSet<Guid> changedHolds = [];

    private static Refusal HoldClosed =>
        new(RefusalCode.HoldClosed, "The hold was already captured or released, or it has lapsed.");

    private IEnumerable<Hold> OpenHolds => holds.Values.OfType<Hold>();

    public Result<LedgerEntry> PlaceHold(Points points, DateTimeOffset? expiresAt, Origin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        if (expiresAt <= now)
        {
            return Refusal.Invalid("expiresAt", "must be in the future");
        }

        if (RefuseToSpend(points) is { } refusal)
        {
            return refusal;
        }

        var draft = new Draft(EntryType.Hold, now, origin);
        var hold = new Hold(draft.Id, Id, origin.Reference, expiresAt ?? now + Hold.DefaultDuration, lots.Draw(points));
        Keep(hold);
        return Post(draft, new Explanation { HoldExpiresAt = hold.ExpiresAt, Lots = hold.Shares }, now);
    }

    /// <param name="points">If null, the whole hold. What is not captured is released.</param>
    public Result<LedgerEntry> Capture(Guid holdId, Points? points, Origin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        if (holds.GetValueOrDefault(holdId) is not { } hold)
        {
            return HoldClosed;
        }

        if (points > hold.Points)
        {
            return new Refusal(RefusalCode.CaptureExceedsHold, $"The hold is for {hold.Points} points, not {points}.");
        }

        lots.Clocks.RecordActivity(now);
        return Close(hold, points ?? hold.Points, new Draft(EntryType.Capture, now, origin, hold.Id), now);
    }

    public Result<LedgerEntry> Release(Guid holdId, Origin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        return holds.GetValueOrDefault(holdId) is { } hold
            ? Close(hold, Points.Zero, new Draft(EntryType.Release, now, origin, hold.Id), now)
            : HoldClosed;
    }

    private LedgerEntry Close(Hold hold, Points captured, Draft draft, DateTimeOffset now)
    {
        Drop(hold);
        var explanation = new Explanation
        {
            Follows = hold.Reference,
            Captured = captured.IsPositive ? [.. hold.Shares.Slice(Points.Zero, captured)] : null,
        };
        var returned = GiveBack(hold.Shares.Slice(captured, hold.Points).Reverse());
        return PostCredit(draft, explanation, returned, judgedAt: draft.OccurredAt, now);
    }

    private void Keep(Hold hold)
    {
        held += hold.Points;
        holds[hold.Id] = hold;
        changedHolds.Add(hold.Id);
        nextDueAt = Instant.Earliest(nextDueAt, hold.ExpiresAt);
    }

    private void Drop(Hold hold)
    {
        held -= hold.Points;
        holds[hold.Id] = null;
        changedHolds.Add(hold.Id);
    }

    private KeyValuePair<Guid, Hold?>[] TakeHoldChanges()
    {
        if (changedHolds.Count == 0)
        {
            return [];
        }

        KeyValuePair<Guid, Hold?>[] changes = [.. changedHolds.Select(id => KeyValuePair.Create(id, holds[id]))];
        changedHolds.Clear();
        return changes;
    }
}
