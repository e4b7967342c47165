using System.Globalization;
using System.Text.Json.Nodes;

namespace LoyaltyPoints.Testing;

/// <summary>An HTTP reply. A path into its JSON is dotted, with list indexes; "count" is a list's length.</summary>
public sealed record Reply(int Status, string Body, JsonNode? Json, IReadOnlyDictionary<string, string> Headers)
{
    public string Text(string path) => Json.Text(path);

    public long Number(string path) => Json.Number(path);

    public List<JsonNode> Items(string path = "items") => [.. Json.At(path)!.AsArray().OfType<JsonNode>()];

    /// <param name="facts">Each is "path=value".</param>
    public Reply Expect(int status, params string[] facts)
    {
        Assert.True(Status == status, $"Expected {status} but got {Status}: {Body}");
        Json.Has(facts);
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

public static class JsonFacts
{
    /// <inheritdoc cref="Reply.Expect"/>
    public static async Task<Reply> Expect(this Task<Reply> reply, int status, params string[] facts) =>
        (await reply).Expect(status, facts);

    /// <inheritdoc cref="Reply.Expect"/>
    public static void Has(this JsonNode? json, params string[] facts)
    {
        foreach (var fact in facts)
        {
            var path = fact.Split('=')[0];
            var found = $"{path}={json.Text(path)}";
            Assert.True(fact == found, $"Expected {fact} but found {found} in {json?.ToJsonString()}");
        }
    }

    public static string Text(this JsonNode? json, string path) => json.At(path)?.ToString() ?? "null";

    public static long Number(this JsonNode? json, string path) =>
        long.Parse(json.Text(path), CultureInfo.InvariantCulture);

    public static JsonNode? At(this JsonNode? json, string path) =>
        path.Split('.').Aggregate(json, (node, step) => node switch
        {
            JsonArray list when step == "count" => list.Count,
            JsonArray list => list.ElementAtOrDefault(int.Parse(step, CultureInfo.InvariantCulture)),
            _ => node?[step],
        });
}
