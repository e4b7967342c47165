using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>A redeem or a capture, as the ledger tells it: what it drew, and how much of that is still spent.</summary>
public sealed class Redemption
{
    private readonly IReadOnlyList<LotShare> drawn;

    public Redemption(LedgerEntry entry, IEnumerable<LedgerEntry> reversals)
    {
        var explanation = entry.Explain();
        drawn = explanation.Captured ?? explanation.Lots ?? [];
        Entry = entry;
        RewardId = explanation.Reward;
        Left = -entry.Points - Points.Sum(reversals, reversal => reversal.Points);
    }

    public LedgerEntry Entry { get; }

    public string? RewardId { get; }

    /// <summary>The points that have not been reversed.</summary>
    public Points Left { get; }

    /// <summary>The lots that a reversal of so many points, or of all that are left, refills.</summary>
    public IEnumerable<Guid> LotsToRefill(Points? points) =>
        NextToReturn(Points.Min(points ?? Left, Left)).Select(share => share.Lot);

    /// <summary>Points were drawn soonest expiry first, so they go back from the end: latest expiry first.</summary>
    internal IEnumerable<LotShare> NextToReturn(Points points) => drawn.Slice(Left - points, Left).Reverse();
}
