using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Connectors.Plugin;

/// <summary>Finds whether a key is that of a connector's plugin. The answer may be a few seconds old.</summary>
public sealed record IdentifyPlugin(string Connector, string Key) : IRequest<Result<Caller>>
{
    public override string ToString() => nameof(IdentifyPlugin);
}

/// <summary>A plugin's key is kept with its connector's secrets, as a hash, and so ends with them.</summary>
internal sealed class PluginKeys(ConnectorFinder finder) : IRequestHandler<IdentifyPlugin, Result<Caller>>
{
    private static readonly Refusal WrongKey = new(RefusalCode.Unauthenticated, "That is not the plugin's key.");

    public static string HashOf(string key) => Convert.ToHexStringLower(KeySecret.Hash(key));

    public async Task<Result<Caller>> Handle(IdentifyPlugin query, CancellationToken cancellationToken)
    {
        // Another instance may just have made the key, so a miss is looked up afresh.
        var hash = HashOf(query.Key);
        var shop = await finder.FindRecentAsync(query.Connector);
        if (shop?.Secrets.PluginKeyHash != hash)
        {
            shop = await finder.FindAsync(query.Connector, cancellationToken);
        }

        return shop?.Secrets.PluginKeyHash == hash
            ? new Caller(shop.Connector.ToActor(), [], IsOperator: false)
            : WrongKey;
    }
}
