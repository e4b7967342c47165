using System.Net;
using LoyaltyPoints.Application.Connectors;

namespace LoyaltyPoints.Infrastructure.Connectors.Shopify;

/// <summary>Sends GraphQL to the Admin API, and renews the access token when it expires or is rejected.</summary>
internal sealed class ShopifyApi(ShopHttp http, Uri shop, ShopSecrets secrets)
{
    public const string Version = "2026-10";

    private static readonly TimeSpan RenewBefore = TimeSpan.FromMinutes(1);

    private readonly ShopCredentials credentials = secrets.Credentials!;
    private AccessToken? accessToken;

    public static bool HasError(ShopJson reply, string code) =>
        reply["errors"].Items.Any(error => error["extensions"]["code"].Text == code);

    /// <summary>The paths of an order's optional fields that the app may not read.</summary>
    public static IEnumerable<string?[]> HiddenFields(ShopJson reply) => reply["errors"].Items.Where(IsHiddenField)
        .Select(error => error["path"].Items.Select(step => step.Text).ToArray());

    /// <summary>The reply's data. Throws for any error except a hidden field, which reads as null.</summary>
    public async Task<ShopJson> QueryAsync(string query, object variables, CancellationToken cancellationToken) =>
        DataOf(await SendAsync(query, variables, cancellationToken));

    public ShopJson DataOf(ShopJson reply) =>
        reply["errors"].Items.All(IsHiddenField) && reply["data"].IsObject
            ? reply["data"]
            : throw Failure(reply["errors"], isFinal: HasError(reply, "ACCESS_DENIED"));

    public ShopException Failure(ShopJson errors, bool isFinal) =>
        new($"Shopify says: {Redact(errors)}") { IsFinal = isFinal };

    public async Task<ShopJson> SendAsync(string query, object variables, CancellationToken cancellationToken)
    {
        var reply = await PostAsync();
        if (reply.Status == HttpStatusCode.Unauthorized && credentials.Token is null)
        {
            accessToken = null;
            reply = await PostAsync();
        }

        return reply.IsSuccess ? reply.Body : throw reply.Failure(Redact(reply.Body["errors"]));

        async Task<ShopReply> PostAsync()
        {
            var token = credentials.Token ?? await TokenAsync(cancellationToken);
            return await http.SendAsync(
                () => new(HttpMethod.Post, new Uri(shop, $"admin/api/{Version}/graphql.json"))
                {
                    Content = ShopHttp.Content(new { query, variables }),
                    Headers = { { "X-Shopify-Access-Token", token } },
                },
                ThrottleOf,
                cancellationToken);
        }
    }

    /// <summary>
    /// Scopes and plans decide what an app sees of customers and products. No field of an order's money is optional.
    /// </summary>
    private static bool IsHiddenField(ShopJson error) => error["extensions"]["code"].Text is null or "ACCESS_DENIED"
        && error["path"].Items.Skip(1).Any(step => step.Text is "customer" or "email" or "product");

    /// <summary>A throttled query is answered with 200, and says how fast the rate limit refills.</summary>
    private static TimeSpan? ThrottleOf(ShopJson reply)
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
        if (accessToken is { } cached && DateTimeOffset.UtcNow < cached.RenewAt)
        {
            return cached.Token;
        }

        var body =
            new { client_id = credentials.Key, client_secret = credentials.Secret, grant_type = "client_credentials" };
        var reply = await http.SendAsync(
            () => new(HttpMethod.Post, new Uri(shop, "admin/oauth/access_token")) { Content = ShopHttp.Content(body) },
            null,
            cancellationToken);
        if (!reply.IsSuccess || reply.Body["access_token"].Raw is not { Length: > 0 } token)
        {
            // Not final: staff can correct the credentials, and the job then succeeds.
            var message = Redact(reply.Body["error_description"].Or(reply.Body["error"]));
            throw new ShopException($"Shopify gave no token. {reply.Failure(message).Message}")
            {
                RejectsCredentials = (int)reply.Status is 400 or 401 or 403,
            };
        }

        var lifetime = TimeSpan.FromSeconds((double)Math.Clamp(reply.Body["expires_in"].Number ?? 3600, 0, 86400));
        accessToken = new AccessToken(
            token, DateTimeOffset.UtcNow + lifetime - (lifetime > 2 * RenewBefore ? RenewBefore : default));
        return token;
    }

    private string Redact(ShopJson errors) => ShopHttp.Redact(
        errors.Raw ?? string.Join(" ", errors.Items.Select(error => error["message"].Raw).Distinct()),
        credentials.Secret,
        credentials.Token,
        accessToken?.Token,
        secrets.Signing);

    private sealed record AccessToken(string Token, DateTimeOffset RenewAt);
}
