using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Domain.Identity;

/// <summary>Stores the current tenant's keys.</summary>
public interface IKeyRepository
{
    Task<ApiKey?> FindByHashAsync(
        ITransactionContext? transaction, byte[] secretHash, CancellationToken cancellationToken);

    Task<ApiKey?> LockAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken);

    Task SaveAsync(ITransactionContext transaction, ApiKey key, CancellationToken cancellationToken);
}
