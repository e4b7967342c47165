using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Domain.Tenancy;

/// <summary>Stores the list of tenants, which is the one thing they share.</summary>
public interface ITenantRepository
{
    /// <summary>Keeps others from changing the list until the transaction ends, and then reads one tenant.</summary>
    Task<Tenant?> LockAsync(ITransactionContext transaction, TenantId id, CancellationToken cancellation);

    Task<Tenant?> FindAsync(ITransactionContext? transaction, TenantId id, CancellationToken cancellation);

    Task<Tenant?> FindByHostAsync(ITransactionContext? transaction, HostName host, CancellationToken cancellation);

    /// <summary>Registers the transaction's own tenant and creates its storage.</summary>
    Task AddAsync(ITransactionContext transaction, Tenant tenant, CancellationToken cancellation);

    Task SaveHostsAsync(ITransactionContext transaction, Tenant tenant, CancellationToken cancellation);
}
