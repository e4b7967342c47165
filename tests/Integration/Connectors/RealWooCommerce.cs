using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using LoyaltyPoints.Infrastructure.Connectors;
using LoyaltyPoints.Infrastructure.Connectors.WooCommerce;

namespace LoyaltyPoints.Integration.Tests.Connectors;

/// <summary>A real shop, worked through its APIs as staff and buyers would. What is made in it is deleted.</summary>
internal sealed class RealWooCommerce : IAsyncDisposable
{
    public const string Setting = "LOYALTY_TEST_WOOCOMMERCE";

    private readonly Stack<string> made = [];
    private readonly ShopHttp http;
    private readonly WooCommerceApi api;

    /// <param name="address">The shop's, with a consumer key and secret as user and password.</param>
    public RealWooCommerce(Uri address)
    {
        Url = new UriBuilder(address) { UserName = "", Password = "" }.Uri.AbsoluteUri.TrimEnd('/');
        (Key, Secret) = (address.UserInfo.Split(':')[0], address.UserInfo.Split(':')[1]);
        Networks = [.. Dns.GetHostAddresses(address.DnsSafeHost)
            .Select(each => new IPNetwork(each, 8 * each.GetAddressBytes().Length))];
        http = new ShopHttp(new() { WebhookNetworks = Networks }, TimeProvider.System);
        api = new WooCommerceApi(http, new($"{Url}/"), new("unused", new() { Key = Key, Secret = Secret }));
    }

    public string Url { get; }

    public string Key { get; }

    public string Secret { get; }

    /// <summary>What the service must be allowed to call.</summary>
    public IReadOnlyList<IPNetwork> Networks { get; }

    public async Task<JsonNode> CreateAsync(string list, object body)
    {
        var created = await SendAsync(HttpMethod.Post, list, body);
        DeleteLater($"{list}/{created.Text("id")}");
        return created;
    }

    public void DeleteLater(string path) => made.Push(path);

    public async Task<JsonNode> SendAsync(
        HttpMethod method, string path, object? body = null, params (string, string)[] query)
    {
        var reply = await api.SendAsync(method, path, query, body, CancellationToken.None);
        return reply.IsSuccess ? JsonNode.Parse(reply.Body.Json.GetRawText())! : throw api.Failure(reply);
    }

    public async Task<List<JsonNode>> ListAsync(string list, params (string, string)[] query)
    {
        var page = await SendAsync(HttpMethod.Get, list, null, [.. query, ("per_page", "100")]);
        return [.. page.AsArray().OfType<JsonNode>()];
    }

    /// <summary>Fills a new cart through the Store API, enters the codes in turn, and gives the cart.</summary>
    public async Task<JsonNode> FillCartAsync(long product, params string[] codes)
    {
        using var buyer = new HttpClient(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false });
        var cart = $"{Url}/wp-json/wc/store/v1/cart";
        using var opened = await buyer.GetAsync(cart);
        buyer.DefaultRequestHeaders.Add("Cart-Token", opened.Headers.GetValues("Cart-Token"));
        using var added = await buyer.PostAsync($"{cart}/add-item?id={product}&quantity=1", null);
        added.EnsureSuccessStatusCode();
        foreach (var code in codes)
        {
            using var entered = await buyer.PostAsync($"{cart}/apply-coupon?code={code}", null);
        }

        return (await buyer.GetFromJsonAsync<JsonNode>(cart))!;
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var path in made)
        {
            await api.SendAsync(HttpMethod.Delete, path, [("force", "true")], null, CancellationToken.None);
        }

        http.Dispose();
    }
}
