using System.Text.Json.Nodes;

namespace LoyaltyPoints.Testing;

/// <summary>An HTTP reply. A path into its JSON is dotted, with list indexes; "count" is a list's length.</summary>
public sealed record Reply(int Status, string Body, JsonNode? Json, IReadOnlyDictionary<string, string> Headers)
{
    public string Text(string path) => Json.Text(path);

    public long Number(string path) => Json.Number(path);

    public List<JsonNode> Items(string path = "items") => [.. Json.At(path)!.AsArray().OfType<JsonNode>()];

    /// <param name="expectations">
    /// Each is "path=value". The value is "absent" for a field that must be left out.
    /// </param>
    public Reply Expect(int status, params string[] expectations)
    {
        Assert.True(Status == status, $"Expected {status} but got {Status}: {Body}");
        Json.Has(expectations);
        return this;
    }

    internal static async Task<Reply> OfAsync(HttpResponseMessage response)
    {
        var body = await response.Content.ReadAsStringAsync();
        var isJson = response.Content.Headers.ContentType?.MediaType
            is "application/json" or "application/problem+json";
        var headers = response.Headers.Concat(response.Content.Headers)
            .ToDictionary(
                header => header.Key, header => string.Join(", ", header.Value), StringComparer.OrdinalIgnoreCase);
        return new Reply(
            (int)response.StatusCode, body, isJson && body.Length > 0 ? JsonNode.Parse(body) : null, headers);
    }
}
