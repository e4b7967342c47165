using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Where each connected shop's customers visit it, and whether its proxy can sign them in.</summary>
public sealed record ListShopSites : IRequest<Result<IReadOnlyList<ShopSiteView>>>;

/// <param name="Origin">Null if it is not known.</param>
/// <param name="Problem">Why the proxy signs nobody in, in words.</param>
public sealed record ShopSiteView(string Connector, string? Origin, bool HasProxy, string? Problem = null);

internal sealed class ListShopSitesHandler(IListQueries<Connector> list, ConnectorFinder finder, ShopLookups lookups)
    : IRequestHandler<ListShopSites, Result<IReadOnlyList<ShopSiteView>>>
{
    private const string NoSecret = "It needs the app's client ID and client secret, since that secret signs.";

    private const string LegacyAccounts = "The shop uses legacy customer accounts, where anyone can register under "
        + "any email address. Upgrade them in the shop's admin, under Settings, Customer accounts.";

    public async Task<Result<IReadOnlyList<ShopSiteView>>> Handle(
        ListShopSites query, CancellationToken cancellationToken)
    {
        var connectors = await list.ListAsync(null, PageRequest.Longest, cancellationToken);
        return await Task.WhenAll(connectors.Items.Select(connector => ViewAsync(connector, cancellationToken)));
    }

    private async Task<ShopSiteView> ViewAsync(Connector connector, CancellationToken cancellationToken)
    {
        var origin = connector.Url is { } url ? PageLinks.OriginOf(new Uri(url)) : null;
        var view = new ShopSiteView(connector.Id, origin, finder.Platforms[connector.Platform].HasProxy);
        if (!view.HasProxy)
        {
            return view;
        }

        try
        {
            if (await finder.FindAsync(connector.Id, cancellationToken)
                is not { Client: { } client, Secrets.Credentials.Secret: not null })
            {
                return view with { Problem = NoSecret };
            }

            var site = await lookups.SiteAsync(client);
            return view with
            {
                Origin = PageLinks.OriginOf(site.Url),
                Problem = site.ProvesEmails ? null : LegacyAccounts,
            };
        }
        catch (UnavailableException fault)
        {
            return view with { Problem = fault.Message };
        }
    }
}
