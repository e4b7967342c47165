using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Accounts;

// What follows whenever points arrive in lots, however they came.
public sealed partial class Account
{
    /// <summary>
    /// Posts an entry that filled lots. Points that are now available pay the debt first; points whose expiry has
    /// passed never become available, and expire at once by an entry of their own.
    /// </summary>
    /// <param name="judgedAt">
    /// The account's present. It is earlier than <paramref name="now"/> while catching up.
    /// </param>
    private LedgerEntry PostCredit(
        Draft draft, Explanation explanation, List<LotShare> filled, DateTimeOffset judgedAt, DateTimeOffset now)
    {
        var repaid = debt.IsPositive
            ? Repay(filled.Select(share => lots[share.Lot]).Where(lot => !(lots.ExpiryOf(lot) <= judgedAt)))
            : null;
        var entry = Post(draft, explanation with { Lots = filled.Count > 0 ? filled : null, Repaid = repaid }, now);
        foreach (var share in filled)
        {
            var lot = lots[share.Lot];
            if (lots.ExpiryOf(lot) is { } expiry && expiry <= judgedAt)
            {
                // Returned points cannot have expired before they came back.
                Expire(lot, Instant.Latest(expiry, draft.OccurredAt), now);
            }
            else
            {
                Watch(lot);
            }
        }

        return entry;
    }

    private List<LotShare>? Repay(IEnumerable<Lot> from)
    {
        List<Lot> available = [.. from.Where(lot => lot.State == LotState.Available)];
        var paid = Points.Min(debt, Points.Sum(available, lot => lot.Remaining));
        debt -= paid;
        return paid.IsPositive ? lots.Draw(paid, available) : null;
    }

    /// <summary>Puts drawn points back. A lot from before a merge joins this account as it is refilled.</summary>
    private List<LotShare> GiveBack(IEnumerable<LotShare> drawn) =>
        [.. drawn.Select(share => lots.Move(lots[share.Lot] with { AccountId = Id }, -share.Points))];
}
