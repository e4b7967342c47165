using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Refusals;
using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Accounts;

// Redemptions and their reversal.
public sealed partial class Account
{
    public Result<LedgerEntry> Redeem(Points points, string? rewardId, Origin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        if (RefuseToSpend(points) is { } refusal)
        {
            return refusal;
        }

        var drawn = lots.Draw(points);
        lots.Clocks.RecordActivity(now);
        return Post(new Draft(EntryType.Redeem, now, origin), new Explanation { Reward = rewardId, Lots = drawn }, now);
    }

    /// <param name="points">If null, all that has not been reversed yet.</param>
    public Result<LedgerEntry> Reverse(Redemption redemption, Points? points, Origin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        var wanted = points ?? redemption.Left;
        if (wanted > redemption.Left || !wanted.IsPositive)
        {
            return new Refusal(
                RefusalCode.ReversalExceedsRedemption,
                $"{redemption.Left} of the redemption's {-redemption.Entry.Points} points are left to reverse.");
        }

        if (RefuseToAdd(wanted) is { } refusal)
        {
            return refusal;
        }

        var draft = new Draft(EntryType.Reverse, now, origin, redemption.Entry.Id);
        var explanation = new Explanation { Follows = redemption.Entry.Reference };
        return PostCredit(draft, explanation, GiveBack(redemption.NextToReturn(wanted)), now, now);
    }

    private Refusal? RefuseToSpend(Points points) => points > Balance.Available
        ? new Refusal(RefusalCode.InsufficientPoints, $"This takes {points} points; {Balance.Available} are available.")
        : null;
}
