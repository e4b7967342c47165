namespace LoyaltyPoints.Integration.Tests.Contract;

public sealed class TypeScriptTests(ServiceFixture fixture)
{
    [Fact]
    public async Task Generated_types_fit_the_cases_the_documents_examples_and_real_replies()
    {
        List<string> source = [await File.ReadAllTextAsync(Checkout.File("tests/Integration/Contract/types.ts"))];
        source.AddRange(DocumentedRoute.All.SelectMany(Examples));
        var replies = await RepliesAsync();
        Assert.True(replies.Count > 40, $"Only {replies.Count} routes answered.");

        await NpmPackages.CompileAsync(Checkout.File("docs/openapi.json"), string.Join('\n', [.. source, .. replies]));
    }

    private static IEnumerable<string> Examples(DocumentedRoute route) =>
        from message in route.Node["responses"]!.AsObject()
            .Select(reply => (Place: $"['responses'][{reply.Key}]", Node: reply.Value))
            .Append((Place: "['requestBody']", Node: route.Node["requestBody"]))
        from media in message.Node?["content"]?.AsObject() ?? []
        where media.Value!["example"] is not null
        select Check(route, message.Place, media.Key, media.Value!["example"]!.ToJsonString());

    private static string Check(DocumentedRoute route, string place, string contentType, string json) =>
        $"({json}) satisfies operations['{route.Node["operationId"]}']{place}['content']['{contentType}'];";

    /// <summary>Sends the examples, and reads what they made. It leaves the tenants, which all tests share.</summary>
    private async Task<List<string>> RepliesAsync()
    {
        var shop = await fixture.NewShopAsync();
        await shop.GiveAsync("ann", 500, "welcome");
        var routes = DocumentedRoute.All.Where(route => !route.Path.StartsWith("/v1/tenants", StringComparison.Ordinal))
            .ToList();
        var reads = routes.Where(route => route.Method == "get");
        List<string> checks = [];
        foreach (var route in routes.Where(route => route.Body is not null).Concat(reads))
        {
            var reply = await route.SendAsync(shop, route.Body?["example"]);
            if (reply is { Status: 200 or 201, Json: { } json })
            {
                checks.Add(Check(route, $"['responses'][{reply.Status}]", "application/json", json.ToJsonString()));
            }
        }

        return checks;
    }
}
