using System.Text.Json.Nodes;
using LoyaltyPoints.Integration.Tests.Releases;

namespace LoyaltyPoints.Integration.Tests.Contract;

/// <summary>A route of the committed document, and a way to call it.</summary>
internal sealed record DocumentedRoute(string Method, string Path, JsonNode Node)
{
    public static JsonNode Document { get; } = OpenApiPromises.Document();

    public static IEnumerable<DocumentedRoute> All => Document["paths"]!.AsObject().SelectMany(
        path => path.Value!.AsObject(), (path, verb) => new DocumentedRoute(verb.Key, path.Key, verb.Value!));

    /// <summary>The schema and example of its body, if that is plain JSON.</summary>
    public JsonNode? Body => Node["requestBody"]?["content"]?["application/json"] is { } body
        && body["example"] is not null ? body : null;

    /// <summary>Calls it for the member "ann", who must exist, with her token where it needs one.</summary>
    public async Task<Reply> SendAsync(ApiClient shop, JsonNode? body)
    {
        var key = Path.Split('/')[2] switch
        {
            "me" => (await shop.PostAsync("/members/ann/token").Expect(200)).Text("token"),
            "tenants" => TestService.OperatorKey,
            _ => shop.Key,
        };
        var member = Path.Contains("/proof") ? "woocommerce:web:77" : "ann";
        var target = Path.Replace("{member}", member).Replace("{id}", "example");
        return await shop.WithKey(key)
            .SendAsync(HttpMethod.Parse(Method), target, body?.ToJsonString(), ("Idempotency-Key", "example"));
    }
}
