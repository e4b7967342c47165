namespace LoyaltyPoints.Domain.Identity;

public interface IKeyRepository
{
    Task<ApiKey?> FindByHashAsync(
        ITransactionContext? transaction, byte[] secretHash, CancellationToken cancellationToken);

    Task<ApiKey?> LockAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken);

    Task SaveAsync(ITransactionContext transaction, ApiKey key, CancellationToken cancellationToken);
}
