namespace LoyaltyPoints.Domain.Tenancy;

/// <summary>Stores the list of tenants, which is outside their own schemas.</summary>
public interface ITenantRepository
{
    /// <summary>Keeps others from changing the list until the transaction ends, and then reads one tenant.</summary>
    Task<Tenant?> LockAsync(ITransactionContext transaction, TenantId id, CancellationToken cancellationToken);

    Task<Tenant?> FindAsync(ITransactionContext? transaction, TenantId id, CancellationToken cancellationToken);

    Task<Tenant?> FindByHostAsync(ITransactionContext? transaction, HostName host, CancellationToken cancellationToken);

    /// <summary>Registers the transaction's own tenant and creates its storage.</summary>
    Task AddAsync(ITransactionContext transaction, Tenant tenant, CancellationToken cancellationToken);

    Task SaveHostsAsync(ITransactionContext transaction, Tenant tenant, CancellationToken cancellationToken);
}
