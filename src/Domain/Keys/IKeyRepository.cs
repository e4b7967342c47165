using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Domain.Keys;

/// <summary>Stores the current tenant's keys.</summary>
public interface IKeyRepository
{
    Task<ApiKey?> FindByHashAsync(ITransactionContext? transaction, byte[] secretHash, CancellationToken cancellation);

    Task<ApiKey?> LockAsync(ITransactionContext transaction, string id, CancellationToken cancellation);

    Task SaveAsync(ITransactionContext transaction, ApiKey key, CancellationToken cancellation);
}
