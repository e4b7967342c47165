using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>A redeem or a capture: the lots that it drew on, and how much is still spent.</summary>
public sealed class Redemption
{
    private readonly IReadOnlyList<LotShare> drawn;
    private readonly List<LedgerEntry> followUps;

    public Redemption(LedgerEntry entry, IEnumerable<LedgerEntry> reversals)
    {
        var explanation = entry.Explain();
        drawn = explanation.Captured ?? explanation.Lots ?? [];
        Entry = entry;
        RewardId = explanation.Reward;
        Quantity = explanation.Quantity ?? 1;
        followUps = [.. reversals.OrderBy(one => one.RecordedAt).ThenBy(one => one.Sequence)];
        Left = -entry.Points - Points.Sum(followUps, reversal => reversal.Points);
    }

    public LedgerEntry Entry { get; }

    public string? RewardId { get; }

    public int Quantity { get; }

    /// <summary>The points that have not been reversed.</summary>
    public Points Left { get; }

    /// <summary>When the first of the points would be gone, if they came back and nothing else happened.</summary>
    public DateTimeOffset? FirstExpiry => drawn.Min(share => share.Inactivity is { } rule
        ? Instant.Latest(rule.ExpiryAfter(Entry.OccurredAt), share.ExpiresAt)
        : share.ExpiresAt);

    /// <summary>What <c>reverse</c> operations gave back since then. One that left nothing counts in full.</summary>
    internal Points ReversedByHand(DateTimeOffset? since)
    {
        var (left, byHand) = (-Entry.Points, Points.Zero);
        foreach (var followUp in followUps)
        {
            left -= followUp.Points;

            // An order's entries claim no reference.
            if (followUp.Fingerprint is not null && !(followUp.OccurredAt < since))
            {
                byHand = left.IsPositive ? Points.Min(byHand + followUp.Points, -Entry.Points) : -Entry.Points;
            }
        }

        return byHand;
    }

    /// <summary>Points were drawn soonest expiry first, so they go back from the end: latest expiry first.</summary>
    internal IEnumerable<LotShare> NextToReturn(Points points) => drawn.Slice(Left - points, Left).Reverse();
}
