namespace LoyaltyPoints.Integration.Tests.Releases;

/// <summary>Orders/0.2.0.steps tells what the dump holds.</summary>
public sealed class OrderUpgradeTests(ServiceFixture fixture)
{
    [Fact]
    public async Task Orders_of_the_last_release_verify_keep_what_they_gave_and_follow_todays_rules()
    {
        await using var service = await fixture.RestoreAsync("Orders/0.2.0");
        var shop = await service.VerifiedShopAsync("Orders/0.2.0", "2027-02-01");
        shop.Now = DateTimeOffset.UtcNow > shop.Now ? DateTimeOffset.UtcNow : shop.Now;

        await shop.OrderAsync("a2", new { amount = 600 }, "balance.available=1000");
        await shop.OrderAsync("a1", new { status = "cancelled" }, "balance.available=500");

        const string MugKept = """ "lines":[{"amount":0},{"kind":"shipping","amount":5,"refunded":5}] """;
        await shop.OrderAsync("b1", $$"""{{{MugKept}},"source":"one"}""", "balance.available=1000");
        await shop.OrderAsync("b1", $$"""{{{MugKept}},"source":"two"}""", "balance.available=1000");
        await shop.OrderAsync("b1", new { amount = 5 }, "balance.available=5");
        await shop.OrderAsync("c1", new { amount = 20 }, "balance.available=120");

        await shop.OrderAsync("d1", new { status = "cancelled" }, "balance.available=10");
        await shop.OrderAsync("d2", new { status = "cancelled" }, "balance.available=100");
        await shop.ApplyAsync("redeem", "ed", new { points = 60, reference = "eds-cart" }, "balance.available=100");

        await shop.PutAsync("/orders/W-1", new { member = "eve", amount = 1 }).Expect(409);
        await shop.PutAsync("/orders/h1", new { member = "eve", amount = 1 }).Expect(409);
        await shop.DeleteAsync("/connectors/web").Expect(204);
        var store = await shop.ConnectAsync("woocommerce");
        foreach (var (id, total, email) in new[] { (1, 60, "flo@example.com"), (2, 42, "deleted@site.invalid") })
        {
            await store.SendAsync(shop, "order.updated", $$"""
                {"id":{{id}},"status":"processing","date_created_gmt":"2025-03-01T10:00:00",
                 "date_modified_gmt":"2026-03-01T10:00:00","billing":{"email":"{{email}}"},
                 "line_items":[{"id":1,"total":"{{total}}"}]}
                """).Expect(200, "outcome=applied");
        }

        await shop.HasAsync("flo@example.com", 60);
        await shop.HasAsync("gus@example.com", 42);
        await shop.HasAsync("deleted@site.invalid", 0);
        await shop.VerifyAsync();
    }
}
