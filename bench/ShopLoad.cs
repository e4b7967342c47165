using LoyaltyPoints.Domain.Common;

namespace LoyaltyPoints.Bench;

/// <summary>Signed Shopify webhooks of 20 KB, each a new order of three lines by a customer who is a member.</summary>
internal static class ShopLoad
{
    private const string Price =
        """{"shop_money":{"amount":"10.00","currency_code":"USD"},"presentment_money":{"amount":"10.00"}}""";

    private static readonly string Lines = string.Join(',', Enumerable.Range(1, 3).Select(n => $$"""
        {"id":{{n}},"product_id":{{n}},"sku":"SKU-{{n}}","quantity":2,"price_set":{{Price}},"discount_allocations":[]}
        """));

    // Most of a real order is small fields that earn nothing, and they cost more to read than one long text would.
    private static readonly string Rest =
        string.Join(',', Enumerable.Repeat(Price, (20_000 - Lines.Length) / (Price.Length + 1)));

    /// <summary>Adds the connector, and makes each member its customer.</summary>
    public static async Task ConnectAsync(ApiClient shop, int members)
    {
        var settings = new { platform = "shopify", secret = FakeShop.SigningSecret, memberBy = "id" };
        await shop.PutAsync("/connectors/shop", settings).Expect(200);
        await Task.WhenAll(Enumerable.Range(0, members).Chunk(1 + (members / 32)).Select(async some =>
        {
            using var connection = await Connection.OpenAsync(shop);
            foreach (var member in some)
            {
                await connection.ExchangeAsync(Delivery($"first-{member}", $"m{member}"));
            }
        }));
    }

    public static Request Delivery(string id, string member)
    {
        var now = Instant.Format(DateTimeOffset.UtcNow);
        var body = $$"""
            {"id":"{{id}}","name":"{{id}}","created_at":"{{now}}","updated_at":"{{now}}","financial_status":"paid",
            "currency":"USD","customer":{"id":"{{member}}","email":"{{member}}@example.com","first_name":"Pat"},
            "line_items":[{{Lines}}],"refunds":[],"fulfillments":[{{Rest}}]}
            """;
        return new("POST /v1/connectors/shop/webhook", body, Entries: 1)
        {
            Headers = $"X-Shopify-Topic: orders/paid\r\nX-Shopify-Webhook-Id: {id}\r\n"
                + $"X-Shopify-Hmac-Sha256: {FakeShop.Sign(body)}\r\n",
        };
    }
}
