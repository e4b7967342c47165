using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Verification;

/// <summary>
/// What entries say each lot was issued and lost to expiry, less what the stored lots say. A merge takes a lot's story
/// across accounts, so this is kept for the whole tenant; a lot that agrees takes up no room.
/// </summary>
public sealed class LotTotals
{
    private readonly Dictionary<Guid, (Guid Account, decimal Issued, decimal Expired)> differences = [];

    public IEnumerable<(Guid Lot, Guid Account)> Disagreeing => differences.Select(lot => (lot.Key, lot.Value.Account));

    public void Subtract(Lot stored) => Count(stored.Id, stored.AccountId, stored.Issued, stored.Expired, sign: -1);

    internal void Count(Guid lot, Guid account, Points issued, Points expired, int sign = 1)
    {
        var before = differences.GetValueOrDefault(lot);
        var after =
            (account, before.Issued + (sign * (decimal)issued.Value), before.Expired + (sign * (decimal)expired.Value));
        differences[lot] = after;
        if (after is (_, 0, 0))
        {
            differences.Remove(lot);
        }
    }
}
