using System.Net;
using System.Security.Cryptography;
using System.Text;
using LoyaltyPoints.Application.Connectors;

using Query = System.Collections.Generic.IEnumerable<(string Name, string Value)>;

namespace LoyaltyPoints.Infrastructure.Connectors.WooCommerce;

/// <summary>Calls the REST API, and finds out which authentication method the shop accepts.</summary>
internal sealed class WooCommerceApi(ShopHttp http, Uri shop, ShopSecrets secrets)
{
    private const string Root = "wp-json/wc/v3/";

    private readonly string key = secrets.Credentials!.Key!;
    private readonly string secret = secrets.Credentials.Secret!;

    /// <summary>
    /// The methods to try, in order. Without TLS the secret itself is never sent, except to loopback, where a proxy may
    /// have told WordPress that the connection is secure.
    /// </summary>
    private Auth[] authMethods = shop.Scheme == Uri.UriSchemeHttps ? [Auth.Header]
        : shop.IsLoopback ? [Auth.Signature, Auth.Header]
        : [Auth.Signature];

    /// <summary>Whether the route is sent as a parameter, which plain permalinks need and the plugin allows.</summary>
    private bool sendsRouteInQuery;

    private enum Auth
    {
        Header,
        Parameters,
        Signature,
    }

    /// <summary>Whether the shop's host was found to drop the header, which leaves only the URL.</summary>
    public bool SendsSecretInUrl => authMethods is [Auth.Parameters];

    /// <summary>One-legged OAuth 1.0a (RFC 5849).</summary>
    public static string Sign(HttpMethod method, Uri address, Query query, string secret)
    {
        var text = $"{method}&{Uri.EscapeDataString(address.AbsoluteUri)}&{Uri.EscapeDataString(Join(query))}";
        return Convert.ToBase64String(
            HMACSHA256.HashData(Encoding.UTF8.GetBytes($"{secret}&"), Encoding.UTF8.GetBytes(text)));
    }

    public async Task<ShopReply> SendAsync(
        HttpMethod method, string path, Query query, object? body, CancellationToken cancellationToken)
    {
        var candidates = authMethods;
        ShopReply? first = null;
        foreach (var auth in candidates)
        {
            var reply = await http.SendAsync(
                () => Request(method, path, query, body, auth, secret), null, cancellationToken);
            if (secrets.PluginKeyHash is not null && !sendsRouteInQuery && HasNoApi(reply))
            {
                sendsRouteInQuery = true;
                return await SendAsync(method, path, query, body, cancellationToken);
            }

            if (reply.Status != HttpStatusCode.Unauthorized)
            {
                authMethods = reply.IsSuccess ? [auth, .. candidates.Except([auth])] : candidates;
                return reply;
            }

            first ??= reply;
        }

        if (candidates is [Auth.Header] && !KnowsKey(first!) && await DropsHeaderAsync(cancellationToken))
        {
            authMethods = [Auth.Parameters];
            return await SendAsync(method, path, query, body, cancellationToken);
        }

        return first!;
    }

    public Task<ShopReply> GetAsync(string path, Query query, CancellationToken cancellationToken) =>
        SendAsync(HttpMethod.Get, path, query, null, cancellationToken);

    /// <summary>Makes the next call try the header and the path again, in case the shop has been fixed.</summary>
    public void ForgetWorkarounds()
    {
        sendsRouteInQuery = false;
        if (SendsSecretInUrl)
        {
            authMethods = [Auth.Header];
        }
    }

    public ShopException Failure(ShopReply reply) => HasNoApi(reply)
        ? new ShopException(
            $"The shop's API is not at that address ({(int)reply.Status}). In WordPress, under Settings, Permalinks, "
            + "choose anything but Plain. If that is so already, check the address.")
        : reply.Failure(ShopHttp.Redact(reply.Body["message"].Raw, key, secret, Basic(secret), secrets.Signing));

    /// <summary>WooCommerce gives this code only for a key that it received. Otherwise it says "cannot view".</summary>
    private static bool KnowsKey(ShopReply reply) =>
        reply.Body["code"].Text == "woocommerce_rest_authentication_error";

    private static string Join(Query query) => string.Join('&', query
        .OrderBy(pair => pair.Name, StringComparer.Ordinal)
        .Select(pair => $"{pair.Name}={Uri.EscapeDataString(pair.Value)}"));

    /// <summary>With plain permalinks WordPress takes the path for a page's, and redirects to add a slash.</summary>
    private bool HasNoApi(ShopReply reply) => (int)reply.Status switch
    {
        200 or 404 => reply.Body.IsMissing,
        301 => reply.Headers.Location is { } target && new Uri(shop, Root).IsBaseOf(new Uri(shop, target)),
        _ => false,
    };

    /// <summary>URLs end up in servers' logs, so this uses a dummy secret to test whether only the URL works.</summary>
    private async Task<bool> DropsHeaderAsync(CancellationToken cancellationToken)
    {
        return !await GetsThroughAsync(Auth.Header) && await GetsThroughAsync(Auth.Parameters);

        async Task<bool> GetsThroughAsync(Auth auth) => KnowsKey(await http.SendAsync(
            () => Request(HttpMethod.Get, "orders", [], null, auth, "not-the-secret"), null, cancellationToken));
    }

    private string Basic(string password) => Convert.ToBase64String(Encoding.UTF8.GetBytes($"{key}:{password}"));

    private HttpRequestMessage Request(
        HttpMethod method, string path, Query query, object? body, Auth auth, string password)
    {
        var address = new Uri(shop, $"{Root}{path}");
        if (sendsRouteInQuery)
        {
            (address, query) = (new Uri(shop, "index.php"), [.. query, ("rest_route", $"/wc/v3/{path}")]);
        }

        if (auth == Auth.Parameters)
        {
            query = [.. query, ("consumer_key", key), ("consumer_secret", password)];
        }
        else if (auth == Auth.Signature)
        {
            query =
            [
                .. query,
                ("oauth_consumer_key", key),
                ("oauth_nonce", RandomNumberGenerator.GetHexString(32)),
                ("oauth_signature_method", "HMAC-SHA256"),
                ("oauth_timestamp", $"{DateTimeOffset.UtcNow.ToUnixTimeSeconds()}"),
            ];
            query = [.. query, ("oauth_signature", Sign(method, address, query, password))];
        }

        return new HttpRequestMessage(method, $"{address.AbsoluteUri}?{Join(query)}".TrimEnd('?'))
        {
            Content = ShopHttp.Content(body),
            Headers = { Authorization = auth == Auth.Header ? new("Basic", Basic(password)) : null },
        };
    }
}
