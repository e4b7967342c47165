namespace LoyaltyPoints.Domain.Rewards;

public interface IRewardRepository
{
    Task<Reward?> FindAsync(ITransactionContext? transaction, string id, CancellationToken cancellationToken);

    /// <summary>Reads a reward once in a transaction, and locks nothing. For a caller that takes no stock.</summary>
    Task<Reward?> ReadOnceAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken);

    /// <summary>Lock the account first, to avoid deadlocks.</summary>
    Task<Reward?> LockAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken);

    Task SaveAsync(ITransactionContext transaction, Reward reward, CancellationToken cancellationToken);

    Task DeleteAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken);

    Task<long> CountClaimsAsync(
        ITransactionContext transaction, string id, IReadOnlyList<Guid> accountIds,
        CancellationToken cancellationToken);

    Task AddClaimAsync(ITransactionContext transaction, RewardClaim claim, CancellationToken cancellationToken);

    Task RemoveClaimAsync(ITransactionContext transaction, Guid entryId, CancellationToken cancellationToken);
}
