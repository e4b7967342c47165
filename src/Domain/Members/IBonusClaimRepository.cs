namespace LoyaltyPoints.Domain.Members;

/// <summary>Which emails and phones have had a bonus, as keyed digests so that they can outlive an erasure.</summary>
public interface IBonusClaimRepository
{
    /// <summary>Records them all. Of two transactions that claim the same one, the second waits.</summary>
    /// <returns>False if any of them was recorded before.</returns>
    Task<bool> ClaimAsync(
        ITransactionContext transaction, BonusKind bonus, IReadOnlyCollection<string> addresses,
        CancellationToken cancellationToken);
}
