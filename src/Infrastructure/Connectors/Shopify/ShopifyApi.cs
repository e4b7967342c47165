using System.Net;
using LoyaltyPoints.Application.Connectors;

namespace LoyaltyPoints.Infrastructure.Connectors.Shopify;

/// <summary>Sends documents to the Admin API, with a token that it renews when Shopify no longer takes it.</summary>
internal sealed class ShopifyApi(ShopHttp http, Uri shop, ShopSecrets secrets)
{
    public const string Version = "2026-10";

    private static readonly TimeSpan RenewBefore = TimeSpan.FromMinutes(1);

    private readonly ShopCredentials credentials = secrets.Credentials!;
    private Grant? grant;

    public static bool HasError(ShopJson reply, string code) =>
        reply["errors"].Items.Any(error => error["extensions"]["code"].Text == code);

    /// <summary>The paths of the fields that an order can do without, and that the app may not read.</summary>
    public static IEnumerable<string?[]> HiddenFields(ShopJson reply) => reply["errors"].Items.Where(IsHiddenField)
        .Select(error => error["path"].Items.Select(step => step.Text).ToArray());

    /// <summary>The reply's data. Any error in it is thrown, but for a hidden field, which is null.</summary>
    public async Task<ShopJson> QueryAsync(string query, object variables, CancellationToken cancellationToken) =>
        DataOf(await SendAsync(query, variables, cancellationToken));

    public ShopJson DataOf(ShopJson reply) =>
        reply["errors"].Items.All(IsHiddenField) && reply["data"].IsObject
            ? reply["data"]
            : throw Refusal(reply["errors"], isFinal: HasError(reply, "ACCESS_DENIED"));

    public ShopException Refusal(ShopJson errors, bool isFinal) =>
        new($"Shopify says: {Quote(errors)}") { IsFinal = isFinal };

    public async Task<ShopJson> SendAsync(string query, object variables, CancellationToken cancellationToken)
    {
        var reply = await PostAsync();
        if (reply.Status == HttpStatusCode.Unauthorized && credentials.Token is null)
        {
            grant = null;
            reply = await PostAsync();
        }

        return reply.IsSuccess ? reply.Body : throw reply.Failure(Quote(reply.Body["errors"]));

        async Task<ShopReply> PostAsync()
        {
            var token = credentials.Token ?? await TokenAsync(cancellationToken);
            return await http.SendAsync(
                () => new(HttpMethod.Post, new Uri(shop, $"admin/api/{Version}/graphql.json"))
                {
                    Content = ShopHttp.Content(new { query, variables }),
                    Headers = { { "X-Shopify-Access-Token", token } },
                },
                PauseFor,
                cancellationToken);
        }
    }

    /// <summary>
    /// Scopes and plans decide what an app sees of customers and products. No field of an order's money is optional.
    /// </summary>
    private static bool IsHiddenField(ShopJson error) => error["extensions"]["code"].Text is null or "ACCESS_DENIED"
        && error["path"].Items.Skip(1).Any(step => step.Text is "customer" or "email" or "product");

    /// <summary>A throttled query is answered with 200, and says how fast its allowance comes back.</summary>
    private static TimeSpan? PauseFor(ShopJson reply)
    {
        var cost = reply["extensions"]["cost"];
        var bucket = cost["throttleStatus"];
        return !HasError(reply, "THROTTLED") ? null : TimeSpan.FromSeconds((double)Math.Clamp(
            (cost["requestedQueryCost"].Number - bucket["currentlyAvailable"].Number)
                / Math.Max(1, bucket["restoreRate"].Number ?? 0) ?? 1,
            0.1m,
            60));
    }

    private async Task<string> TokenAsync(CancellationToken cancellationToken)
    {
        if (grant is { } known && DateTimeOffset.UtcNow < known.RenewAt)
        {
            return known.Token;
        }

        var body =
            new { client_id = credentials.Key, client_secret = credentials.Secret, grant_type = "client_credentials" };
        var reply = await http.SendAsync(
            () => new(HttpMethod.Post, new Uri(shop, "admin/oauth/access_token")) { Content = ShopHttp.Content(body) },
            null,
            cancellationToken);
        if (!reply.IsSuccess || reply.Body["access_token"].Raw is not { Length: > 0 } token)
        {
            // Credentials can be mended, so this is no reason to give up on what they were needed for.
            var words = Quote(reply.Body["error_description"].Or(reply.Body["error"]));
            throw new ShopException($"Shopify gave no token. {reply.Failure(words).Message}")
            {
                RejectsCredentials = (int)reply.Status is 400 or 401 or 403,
            };
        }

        var lifetime = TimeSpan.FromSeconds((double)Math.Clamp(reply.Body["expires_in"].Number ?? 3600, 0, 86400));
        grant = new Grant(
            token, DateTimeOffset.UtcNow + lifetime - (lifetime > 2 * RenewBefore ? RenewBefore : default));
        return token;
    }

    private string Quote(ShopJson errors) => ShopHttp.Quote(
        errors.Raw ?? string.Join(" ", errors.Items.Select(error => error["message"].Raw).Distinct()),
        credentials.Secret,
        credentials.Token,
        grant?.Token,
        secrets.Signing);

    private sealed record Grant(string Token, DateTimeOffset RenewAt);
}
