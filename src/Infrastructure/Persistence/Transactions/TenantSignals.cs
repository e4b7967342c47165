using System.Collections.Concurrent;

namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

/// <summary>The tenants that this process wrote to, for the scheduler. A lost signal only delays jobs.</summary>
internal sealed class TenantSignals
{
    private readonly ConcurrentDictionary<TenantId, bool> woken = new();

    public ICollection<TenantId> Woken => woken.Keys;

    public void Wake(TenantId tenant) => woken.TryAdd(tenant, true);

    public void Clear(TenantId tenant) => woken.TryRemove(tenant, out _);
}
