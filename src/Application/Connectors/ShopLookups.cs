namespace LoyaltyPoints.Application.Connectors;

/// <summary>
/// What a shop is asked while someone waits. The answers are cached, so that page views cannot use up the shop's rate
/// limit. A connector gets a new client when it is saved, and so fresh answers.
/// </summary>
internal sealed class ShopLookups(TimeProvider clock)
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(5), SiteLifetime = TimeSpan.FromMinutes(5);

    private readonly LookupCache<IShopClient, ShopSite> sites =
        new(clock, async client => await AskAsync(client.GetSiteAsync), SiteLifetime);

    private readonly LookupCache<(IShopClient Client, string Id), Buyer> customers =
        new(clock, async key => await AskAsync(token => key.Client.GetCustomerAsync(key.Id, token)));

    public async Task<ShopSite> SiteAsync(IShopClient client) => (await sites.GetAsync(client))!;

    public async Task<Buyer> CustomerAsync(IShopClient client, string id) => (await customers.GetAsync((client, id)))!;

    private static async Task<T> AskAsync<T>(Func<CancellationToken, Task<T>> call)
    {
        using var timeout = new CancellationTokenSource(Timeout);
        try
        {
            return await call(timeout.Token);
        }
        catch (Exception fault) when (fault is ShopException || timeout.IsCancellationRequested)
        {
            // The shop's own words are for staff, and a shopper reads this.
            throw new UnavailableException("The shop's API did not answer. Test the connector's connection.", fault);
        }
    }
}
