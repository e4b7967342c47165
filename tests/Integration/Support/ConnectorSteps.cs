using System.Text.Json.Nodes;

namespace LoyaltyPoints.Integration.Tests.Support;

internal static class ConnectorSteps
{
    public const string ItemsOnly = """{"earn":{"on":["item"]}}""";
    public const string Buyer = "buyer1@example.com";

    public static TheoryData<string> Platforms => ["shopify", "woocommerce"];

    /// <summary>Adds a connector that has no credentials.</summary>
    public static async Task<FakeShop> ConnectAsync(
        this Shop shop, string platform, string more = "{}", string id = "shop")
    {
        var settings = JsonNode.Parse(more)!;
        (settings["platform"], settings["secret"]) = (platform, FakeShop.SigningSecret);
        await shop.PutAsync($"/connectors/{id}", settings.ToJsonString()).Expect(200);
        return FakeShop.Of(platform);
    }

    public static Task<Reply> HasPointsAsync(this ApiClient shop, long points, string member = Buyer) =>
        shop.GetAsync($"/members/{Uri.EscapeDataString(member)}").Expect(200, $"balance.available={points}");

    public static Task<Reply> OrderAsync(this ApiClient shop, string id) =>
        shop.GetAsync($"/orders/{Uri.EscapeDataString(id)}");

    /// <summary>The same webhook, with some fields replaced.</summary>
    public static (string Topic, JsonObject Body) With(this (string Topic, JsonObject Body) webhook, string fields)
    {
        var body = webhook.Body.DeepClone().AsObject();
        foreach (var (name, value) in JsonNode.Parse(fields)!.AsObject())
        {
            body[name] = value?.DeepClone();
        }

        return (webhook.Topic, body);
    }

    /// <summary>The tenant's tables that have this text anywhere.</summary>
    public static Task<List<string>> TablesWithAsync(this Shop shop, string text) => shop.SqlAsync($"""
        select tablename::text from pg_tables where schemaname = current_schema
            and query_to_xml('select * from ' || quote_ident(tablename), false, false, '')::text ilike '%{text}%'
        """);
}
