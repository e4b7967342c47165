using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Ledger;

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

        // A capture's points went out with its hold, some time before.
        var requiresReplay = reconciler.RequiresReplay(spend.Type == EntryType.Capture ? null : spend.TookEffectAt);
        var draft = new EntryDraft(EntryType.Reverse, now, origin, spend.Id);
        var explanation = new Explanation { Follows = spend.Reference };
        return Return(draft, explanation, wanted, [.. redemption.NextToReturn(wanted)], null, requiresReplay, now);
    }

    /// <param name="points">If null, the whole hold. What is not captured is released.</param>
    public Result<LedgerEntry> Capture(Guid holdId, Points? points, OperationOrigin origin, DateTimeOffset now)
    {
        var hold = FindOpen(holdId, now);
        return (hold.Refusal ?? RefuseIfBlocked()) is { } refusal ? refusal
            : points > hold.Value.Points
                ? new Refusal(
                    RefusalCode.CaptureExceedsHold, $"The hold is for {hold.Value.Points} points, not {points}.")
            : Close(
                hold.Value, points ?? hold.Value.Points, new EntryDraft(EntryType.Capture, now, origin, holdId), now);
    }

    public Result<LedgerEntry> Release(Guid holdId, OperationOrigin origin, DateTimeOffset now) => FindOpen(holdId, now)
        .Map(hold => Close(hold, Points.Zero, new EntryDraft(EntryType.Release, now, origin, holdId), now));

    private Result<Hold> FindOpen(Guid id, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        Require(holds.Knows(id) ? null : new LoadRequirements { Hold = id });
        return holds.Find(id) is { } hold
            ? hold
            : new Refusal(RefusalCode.HoldClosed, "The hold was already captured or released, or it has lapsed.");
    }

    private LedgerEntry Close(Hold hold, Points captured, EntryDraft draft, DateTimeOffset now)
    {
        var explanation = new Explanation
        {
            Follows = hold.Reference,
            Captured = captured.IsPositive ? [.. hold.Shares.Slice(Points.Zero, captured)] : null,
            Held = -hold.Points,
        };
        List<LotShare> drawn = [.. hold.Shares.Slice(captured, hold.Points).Reverse()];
        var requiresReplay = drawn.Count > 0 && reconciler.RequiresReplay(hold.PlacedAt);
        return Return(draft, explanation, hold.Points - captured, drawn, hold, requiresReplay, now);
    }

    /// <summary>
    /// Points go back to the lots that they were drawn from, unless a refund or late news since has tangled them up.
    /// </summary>
    private LedgerEntry Return(
        EntryDraft draft,
        Explanation explanation,
        Points points,
        List<LotShare> drawn,
        Hold? hold,
        bool requiresReplay,
        DateTimeOffset now)
    {
        var lots = drawn.ConvertAll(share => share.Lot);
        if (requiresReplay || (draft.Type == EntryType.Reverse && reconciler.IsLate(draft.OccurredAt, now)))
        {
            var right = Foresee(draft, points + explanation.Held.GetValueOrDefault(), explanation, now);
            return reconciler.Post(draft, explanation with { Retraced = true }, right, points, lots, End, now);
        }

        RequireLots(lots);
        End();
        return PostFilled(draft, explanation, inventory.GiveBack(drawn), judgedAt: draft.OccurredAt, now);

        void End()
        {
            RecordActivity(draft);
            if (hold is not null)
            {
                holds.Drop(hold);
            }
        }
    }
}
