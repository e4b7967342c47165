using System.Collections.Concurrent;
using System.Text.Json;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Finds a connector with its platform, its secrets and its shop's client.</summary>
internal sealed class ConnectorFinder
{
    public const string UndecryptableSecrets =
        "Its secrets were encrypted with a key that this instance lacks. The operator must "
        + "set LOYALTY_SECRET_KEY to that key, or the secrets must be given again.";

    // A client caches its access token, so it is reused until the connector's secrets change.
    private readonly ConcurrentDictionary<(TenantId, string), ConnectedShop> shops = new();
    private readonly LookupCache<(TenantId Tenant, string Id), ConnectedShop> recent;
    private readonly IConnectorRepository connectors;
    private readonly ISecretProtector protector;

    public ConnectorFinder(
        IConnectorRepository connectors, IEnumerable<IShopPlatform> platforms, ISecretProtector protector,
        TimeProvider clock)
    {
        this.connectors = connectors;
        this.protector = protector;
        Platforms = platforms.ToDictionary(platform => platform.Guide.Name);
        recent = new(clock, key => FindAsync(key.Id, CancellationToken.None));
    }

    public Dictionary<string, IShopPlatform> Platforms { get; }

    public ValueTask<ConnectedShop?> FindRecentAsync(string id) => recent.GetAsync((CurrentTenant.Id, id));

    public async Task<ConnectedShop?> FindAsync(string id, CancellationToken cancellationToken)
    {
        var key = (CurrentTenant.Id, id);
        if (!PlainText.IsLabel(id, int.MaxValue)
            || await connectors.FindAsync(null, id, cancellationToken) is not { } found)
        {
            shops.TryRemove(key, out _);
            return null;
        }

        if (shops.TryGetValue(key, out var known) && known.Connector.SealedSecrets == found.SealedSecrets)
        {
            return known with { Connector = found };
        }

        var platform = Platforms[found.Platform];
        var secrets = Open(found)
            ?? throw new UnavailableException($"The connector '{id}' cannot work. {UndecryptableSecrets}");
        var client = secrets.Credentials is null ? null : platform.Connect(new($"{found.Url!.TrimEnd('/')}/"), secrets);
        return shops[key] = new ConnectedShop(found, platform, secrets, client);
    }

    public void Forget() => recent.Clear();

    public string Seal(string id, ShopSecrets secrets) =>
        protector.Seal(JsonSerializer.Serialize(secrets), OwnerOf(id));

    public ShopSecrets? Open(Connector connector) =>
        protector.Open(connector.SealedSecrets, OwnerOf(connector.Id)) is { } json
        ? JsonSerializer.Deserialize<ShopSecrets>(json)
        : null;

    private static string OwnerOf(string id) => $"{CurrentTenant.Id}/{id}";
}

/// <param name="Client">Null without credentials.</param>
internal sealed record ConnectedShop(
    Connector Connector, IShopPlatform Platform, ShopSecrets Secrets, IShopClient? Client);
