using System.Globalization;
using System.Text.Json.Nodes;
using Xunit.Sdk;

namespace LoyaltyPoints.Testing;

/// <summary>
/// Reads JSON by dotted paths. A path that leads nowhere fails the test, so a misspelt one cannot pass.
/// </summary>
public static class JsonAssertions
{
    private static readonly Lazy<string> OpenApi = new(() => File.ReadAllText(Checkout.File("docs/openapi.json")));

    /// <inheritdoc cref="Reply.Expect"/>
    public static async Task<Reply> Expect(this Task<Reply> reply, int status, params string[] expectations) =>
        (await reply).Expect(status, expectations);

    /// <inheritdoc cref="Reply.Expect"/>
    public static void Has(this JsonNode? json, params string[] expectations)
    {
        foreach (var expectation in expectations)
        {
            var path = expectation.Split('=')[0];
            if (expectation == $"{path}=absent")
            {
                AssertAbsent(json, path);
                continue;
            }

            var found = $"{path}={json.Text(path)}";
            Assert.True(expectation == found, $"Expected {expectation} but found {found} in {json?.ToJsonString()}");
        }
    }

    public static string Text(this JsonNode? json, string path) => json.At(path)?.ToString() ?? "null";

    public static long Number(this JsonNode? json, string path) =>
        long.Parse(json.Text(path), CultureInfo.InvariantCulture);

    /// <returns>Null only if the JSON has a null there.</returns>
    public static JsonNode? At(this JsonNode? json, string path) =>
        path.Split('.').Aggregate(json, (node, step) => node switch
        {
            JsonArray list when step == "count" => list.Count,
            JsonArray list when int.TryParse(step, out var index) && index < list.Count => list[index],
            JsonObject fields when fields.ContainsKey(step) => fields[step],
            _ => throw FailException.ForFailure($"There is no '{step}' of {path} in {json?.ToJsonString()}"),
        });

    /// <summary>For code that explores a reply. Null also if the path leads nowhere.</summary>
    public static JsonNode? Find(this JsonNode? json, string path) =>
        path.Split('.').Aggregate(json, (node, step) => node is JsonArray list
            ? list.ElementAtOrDefault(int.Parse(step, CultureInfo.InvariantCulture))
            : node?[step]);

    /// <inheritdoc cref="Find"/>
    public static string? FindText(this JsonNode? json, string path) => json.Find(path)?.ToString();

    /// <summary>A misspelt field is absent too, so the name must be one that the API has.</summary>
    private static void AssertAbsent(JsonNode? json, string path)
    {
        var dot = path.LastIndexOf('.');
        var name = path[(dot + 1)..];
        var parent = dot < 0 ? json : json.At(path[..dot]);
        Assert.True(OpenApi.Value.Contains($"\"{name}\": {{"), $"No reply of the API has a field '{name}'.");
        Assert.False(parent!.AsObject().ContainsKey(name), $"Expected no {path} in {json!.ToJsonString()}");
    }
}
