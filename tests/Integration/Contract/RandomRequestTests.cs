using System.Text.Json.Nodes;

namespace LoyaltyPoints.Integration.Tests.Contract;

/// <summary>Sends every route of the document its own example, with values swapped for awkward ones.</summary>
public sealed class RandomRequestTests(ServiceFixture fixture)
{
    private const int RequestsEach = 50;

    private static readonly string[] Values =
    [
        "null", "true", "0", "1", "-1", "12", "0.0001", "1e400", "1000000000000",
        "9223372036854775807", "-9223372036854775808",
        "[]", "[null]", "[[]]", "{}", """{"kind":"inactivity","days":36600}""",
        """{"levels":[null]}""", "\"\"", "\" \"",
        "\"ann\"", "\"bob\"", "\"order-1001\"", "\"cart-55\"", "\"\\u0000\"",
        "\"\\ud800\"", "\"'; --\"", "\"1000000000000\"",
        "\"9999-12-31T23:59:59Z\"", "\"1900-01-01T00:00:00+14:00\"",
        "\"0001-01-01\"", "\"9000-12-31\"", "\"1900-01-01\"",
        "\"Pacific/Kiritimati\"", "\"day\"", "\"csv\"", $"\"{new string('é', 300)}\"",
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task No_request_gives_a_server_error_and_the_ledger_stays_sound(int seed)
    {
        var random = new Random(seed);
        var shop = await fixture.NewShopAsync();
        var client = shop.WithKey(TestService.OperatorKey);
        var document = (await client.SendAsync(HttpMethod.Get, "/openapi/v1.json")).Json!;
        var routes = document["paths"]!.AsObject()
            .SelectMany(
                path => path.Value!.AsObject().Select(route => (path.Key, Method: route.Key, Route: route.Value!)))
            .ToArray();
        var requests = routes.SelectMany(route => Enumerable.Repeat(route, RequestsEach)).ToArray();
        random.Shuffle(requests);

        foreach (var (path, method, route) in requests)
        {
            var (target, body) = (Target(path, route, random), Body(document, route, random));
            var reply = await client.SendAsync(HttpMethod.Parse(method), target, body);
            Assert.True(
                reply.Status < 500,
                $"{method} {target} {body} gave {reply.Status}: {fixture.Service.Log.LastOrDefault()}");
        }

        await shop.VerifyAsync();
    }

    private static string Target(string path, JsonNode route, Random random)
    {
        path += '?';
        foreach (var parameter in route["parameters"]?.AsArray() ?? [])
        {
            var (name, odd) = (parameter.Text("name"), Uri.EscapeDataString(random.GetItems(Values, 1)[0].Trim('"')));
            odd = random.Next(15) == 0 ? random.GetItems(["%00", "%ff", "%2F", "%"], 1)[0] : odd;
            path = parameter.Text("in") == "path"
                ? path.Replace($"{{{name}}}", random.Next(4) == 0 ? odd : random.Next(2) == 0 ? "ann" : "bob")
                : path + (random.Next(3) == 0 ? $"{name}={odd}&" : "");
        }

        return path;
    }

    private static string? Body(JsonNode document, JsonNode route, Random random)
    {
        if (route["requestBody"]?["content"]?.AsObject().First().Value is not { } content)
        {
            return null;
        }

        var body = content["example"]?.DeepClone().AsObject() ?? [];
        var schema = content.FindText("schema.$ref")?.Split('/')[^1];
        string[] known =
            [.. document.Find($"components.schemas.{schema}.properties")?.AsObject().Select(field => field.Key)
                ?? ["x"]];
        if (body.ContainsKey("reference") && random.Next(3) > 0)
        {
            body["reference"] = $"r{random.Next()}";
        }

        // A marker stands in for the value, since some cannot be held as JSON nodes.
        var inner = body.Select(field => field.Value is JsonArray and [var first, ..] ? first : field.Value)
            .OfType<JsonObject>()
            .ToArray();
        var target = inner.Length > 0 && random.Next(2) == 0 ? random.GetItems(inner, 1)[0] : body;
        target[random.GetItems(target == body ? known : [.. target.Select(field => field.Key)], 1)[0]] = "MARKER";
        var text = body.ToJsonString().Replace("\"MARKER\"", random.GetItems(Values, 1)[0]);
        return random.Next(20) == 0 ? text[..random.Next(text.Length)] : text;
    }
}
