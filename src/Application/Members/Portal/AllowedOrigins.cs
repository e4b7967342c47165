namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>Which sites' scripts may call the member API. Another instance follows a change within seconds.</summary>
public sealed class AllowedOrigins(IPageSettingsRepository settings, TimeProvider clock)
{
    private readonly LookupCache<TenantId, PageSettings> cache =
        new(clock, async _ => await settings.GetAsync(null, CancellationToken.None));

    public async ValueTask<IReadOnlyList<string>> GetAsync() => (await cache.GetAsync(CurrentTenant.Id))!.Origins;

    internal void ClearCache() => cache.Clear();
}
