namespace LoyaltyPoints.Application.Connectors;

/// <summary>A browser's request that a shop has passed on. Only its query is signed: no path, header or body.</summary>
/// <param name="Id">The connector's.</param>
public sealed record ProxyRequest(string Id, ILookup<string, string> Query);

/// <summary>Finds out which signed-in customer a shop's proxy speaks for.</summary>
internal sealed class ProxyAuthenticator(ConnectorFinder finder, ShopLookups lookups, TimeProvider clock)
{
    private static readonly Refusal Unsigned = new(
        RefusalCode.Unauthenticated,
        "The request is too old, or this connector's shop did not sign it with the client secret of its credentials.");

    private static readonly Refusal SignedOut = new(RefusalCode.Unauthenticated, "No customer is signed in.");

    private static readonly Refusal Unproven = new(
        RefusalCode.Forbidden, "The shop's legacy customer accounts let anyone register under any email address.");

    public async Task<Result<ProxyCustomer>> AuthenticateAsync(ProxyRequest request)
    {
        if (await finder.FindRecentAsync(request.Id) is not var (connector, platform, secrets, client))
        {
            return Connector.NotFound(request.Id);
        }

        if (client is null || platform.ReadProxyRequest(request.Query, secrets, clock.Now()) is not { } visitor)
        {
            return Unsigned;
        }

        if (visitor.CustomerId is not { } id || connector.AliasOf(new Buyer(id)) is not { } alias)
        {
            return SignedOut;
        }

        // An app has one secret for all the shops that it is installed in.
        var site = await lookups.SiteAsync(client);
        if (!string.Equals(visitor.Shop, site.Name, StringComparison.OrdinalIgnoreCase))
        {
            return Unsigned;
        }

        return site.ProvesEmails ? new ProxyCustomer(connector, client, site, id, alias) : Unproven;
    }
}

/// <param name="Id">The platform's own id for the customer.</param>
internal sealed record ProxyCustomer(Connector Connector, IShopClient Client, ShopSite Site, string Id, MemberId Alias);
