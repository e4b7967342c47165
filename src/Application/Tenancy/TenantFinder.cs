using LoyaltyPoints.Domain.Tenancy;

namespace LoyaltyPoints.Application.Tenancy;

/// <summary>Finds the tenant that a door was told of.</summary>
public sealed class TenantFinder(ITenantRepository tenants, TimeProvider clock)
{
    private readonly BriefCache<string, Tenant> byHost = new(clock);
    private readonly BriefCache<TenantId, Tenant> byId = new(clock);

    public ValueTask<Tenant?> ByHostAsync(string host) => byHost.GetAsync(host.ToLowerInvariant(), async () =>
        HostName.Parse(host) is { } name ? await tenants.FindByHostAsync(null, name, CancellationToken.None) : null);

    public ValueTask<Tenant?> ByIdAsync(TenantId id) =>
        byId.GetAsync(id, () => tenants.FindAsync(null, id, CancellationToken.None));

    internal void Forget() => byHost.Clear();
}
