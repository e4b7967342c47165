namespace LoyaltyPoints.Domain.Members;

/// <summary>Which emails and phones have had a bonus, as keyed digests so that they can outlive an erasure.</summary>
public interface IBonusClaimRepository
{
    /// <summary>Records them all. Of two transactions that claim the same one, the second waits.</summary>
    /// <returns>False if any of them was recorded before.</returns>
    Task<bool> ClaimAsync(
        ITransactionContext transaction, BonusKind bonus, IReadOnlyCollection<string> addresses,
        CancellationToken cancellationToken);

    /// <summary>The most times that any of them has had an action. Another transaction that asks then waits.</summary>
    Task<int> LockTimesAsync(
        ITransactionContext transaction, string action, IReadOnlyCollection<string> addresses,
        CancellationToken cancellationToken);

    /// <summary>Records that each has had the action at least so many times.</summary>
    Task RaiseTimesAsync(
        ITransactionContext transaction, string action, IReadOnlyCollection<string> addresses, int times,
        CancellationToken cancellationToken);

    /// <summary>Records that each has had the action once less.</summary>
    Task LowerTimesAsync(
        ITransactionContext transaction, string action, IReadOnlyCollection<string> addresses,
        CancellationToken cancellationToken);
}
