using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Domain.Accounts;

// Points coming back: reversals, and the ends of holds.
public sealed partial class Account
{
    /// <param name="points">If null, all that has not been reversed yet.</param>
    public Result<LedgerEntry> Reverse(
        Redemption redemption, Points? points, OperationOrigin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        var (spend, wanted) = (redemption.Entry, points ?? redemption.Left);
        if (wanted > redemption.Left || !wanted.IsPositive)
        {
            return new Refusal(
                RefusalCode.ReversalExceedsRedemption,
                $"{redemption.Left} of the redemption's {-spend.Points} points are left to reverse.");
        }

        if (RefuseToAdd(wanted) is { } refusal)
        {
            return refusal;
        }

        // A capture's points were drawn by its hold, at a time that is not known here.
        DateTimeOffset? drawnAt = spend.Type == EntryType.Capture ? null : spend.TookEffectAt;
        var draft = new EntryDraft(EntryType.Reverse, now, origin, spend.Id);
        var explanation = new Explanation { Follows = spend.Reference };
        return Return(draft, explanation, wanted, [.. redemption.NextToReturn(wanted)], drawnAt, hold: null, now);
    }

    /// <param name="points">If null, the whole hold. What is not captured is released.</param>
    public Result<LedgerEntry> Capture(Guid holdId, Points? points, OperationOrigin origin, DateTimeOffset now)
    {
        var hold = FindOpenHold(holdId, now);

        // A member who closes their account meanwhile has still had what the hold paid for.
        if ((hold.Refusal ?? RefuseIfBlocked()) is { } refusal)
        {
            return refusal;
        }

        var held = hold.Value.Points;
        return points > held
            ? new Refusal(RefusalCode.CaptureExceedsHold, $"The hold is for {held} points, not {points}.")
            : CloseHold(hold.Value, points ?? held, new EntryDraft(EntryType.Capture, now, origin, holdId), now);
    }

    public Result<LedgerEntry> Release(Guid id, OperationOrigin origin, DateTimeOffset now) => FindOpenHold(id, now)
        .Map(hold => CloseHold(hold, Points.Zero, new EntryDraft(EntryType.Release, now, origin, id), now));

    private Result<Hold> FindOpenHold(Guid id, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        Require(holds.Knows(id) ? null : new LoadRequirements { Hold = id });
        return holds.Find(id) is { } hold
            ? hold
            : new Refusal(RefusalCode.HoldClosed, "The hold was already captured or released, or it has lapsed.");
    }

    private LedgerEntry CloseHold(Hold hold, Points captured, EntryDraft draft, DateTimeOffset now)
    {
        var explanation = new Explanation
        {
            Follows = hold.Reference,
            Captured = captured.IsPositive ? [.. hold.Shares.Slice(Points.Zero, captured)] : null,
            Held = -hold.Points,
        };
        List<LotShare> drawn = [.. hold.Shares.Slice(captured, hold.Points).Reverse()];
        return Return(draft, explanation, hold.Points - captured, drawn, hold.PlacedAt, hold, now);
    }

    /// <summary>Gives points back to the lots that they were drawn from, or to those that a replay finds.</summary>
    private LedgerEntry Return(
        EntryDraft draft, Explanation explanation, Points points, List<LotShare> drawn, DateTimeOffset? drawnAt,
        Hold? hold, DateTimeOffset now)
    {
        var lots = drawn.ConvertAll(share => share.Lot);
        if (points.IsPositive && reconciler.NeedsReplay(draft, now, parentAt: drawnAt))
        {
            var replay = ReplayWith(draft, points + explanation.Held.GetValueOrDefault(), explanation, now);
            return reconciler.Reconcile(draft, explanation, now, new(replay, points, lots, hold));
        }

        RequireLots(lots);
        journal.RecordActivity(draft);
        holds.Close(hold);
        return PostFilled(draft, explanation, inventory.GiveBack(drawn), asOf: draft.OccurredAt, now);
    }
}
