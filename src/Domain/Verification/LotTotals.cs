using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Domain.Verification;

/// <summary>
/// Compares each stored lot's size, terms and expired points with the entries. Merges move lots between accounts, so
/// one instance covers the whole tenant. A lot that agrees takes no memory.
/// </summary>
public sealed class LotTotals
{
    private readonly Dictionary<Guid, (Guid Account, decimal Issued, decimal Expired, long Terms)> differences = [];

    public IEnumerable<(Guid Lot, Guid Account)> Disagreeing => differences.Select(lot => (lot.Key, lot.Value.Account));

    public MergeTotals Merges { get; } = new();

    public void Subtract(Lot stored)
    {
        var terms = HashCode.Combine(stored.Sequence, stored.Reference, stored.EarnedAt) + Hash(LotTerms.Of(stored));
        Count(stored.Id, stored.AccountId, -(decimal)stored.Issued.Value, -(decimal)stored.Expired.Value, -terms);
    }

    internal void Issue(LedgerEntry entry, LotShare share, bool isNew)
    {
        var terms = HashCode.Combine(entry.Sequence, share.Reference, entry.OccurredAt) + Hash(LotTerms.Of(share));
        Count(share.Lot, entry.AccountId, share.Points.Value, 0, isNew ? terms : 0);
    }

    internal void Expire(Guid lot, Guid account, Points points) => Count(lot, account, 0, points.Value, 0);

    internal void Reschedule(ExpiryMove move, Guid account) =>
        Count(move.To.Lot, account, 0, 0, Hash(LotTerms.Of(move.To)) - Hash(LotTerms.Of(move.From)));

    private static long Hash(LotTerms terms) => HashCode.Combine(terms.AvailableAt, terms.ExpiresAt, terms.Inactivity);

    private void Count(Guid lot, Guid account, decimal issued, decimal expired, long terms)
    {
        var before = differences.GetValueOrDefault(lot);
        var after = (account, before.Issued + issued, before.Expired + expired, before.Terms + terms);
        differences[lot] = after;
        if (after is (_, 0, 0, 0))
        {
            differences.Remove(lot);
        }
    }
}
