using System.Collections.Concurrent;
using LoyaltyPoints.Domain.Tenancy;

namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

/// <summary>
/// Tells the scheduler which tenants this process has written to. A lost signal only delays their work.
/// </summary>
internal sealed class TenantSignals
{
    private readonly ConcurrentDictionary<TenantId, bool> woken = new();

    public ICollection<TenantId> Woken => woken.Keys;

    public void Wake(TenantId tenant) => woken.TryAdd(tenant, true);

    public void Clear(TenantId tenant) => woken.TryRemove(tenant, out _);
}
