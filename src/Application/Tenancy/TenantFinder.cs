namespace LoyaltyPoints.Application.Tenancy;

/// <summary>Finds a tenant by host or id, with a short cache.</summary>
public sealed class TenantFinder(ITenantRepository tenants, TimeProvider clock)
{
    private readonly LookupCache<string, Tenant> byHost = new(clock, async host =>
        HostName.Parse(host) is { } name ? await tenants.FindByHostAsync(null, name, CancellationToken.None) : null);

    private readonly LookupCache<TenantId, Tenant> byId = new(
        clock, id => tenants.FindAsync(null, id, CancellationToken.None));

    public ValueTask<Tenant?> ByHostAsync(string host) => byHost.GetAsync(host.ToLowerInvariant());

    public ValueTask<Tenant?> ByIdAsync(TenantId id) => byId.GetAsync(id);

    internal void ClearCache() => byHost.Clear();
}
