namespace LoyaltyPoints.Integration.Tests.Orders;

/// <summary>Caps, and promotions that a member gets only so often.</summary>
public sealed class LimitTests(ServiceFixture fixture)
{
    [Theory]
    [InlineData("day", "2025-01-09T23:00:00Z", "2025-01-10T23:00:00Z")]
    [InlineData("week", "2025-01-05T23:00:00Z", "2025-01-12T23:00:00Z")]
    [InlineData("month", "2024-12-31T23:00:00Z", "2025-01-31T23:00:00Z")]
    [InlineData("year", "2024-12-31T23:00:00Z", "2025-12-31T23:00:00Z")]
    public async Task A_cap_counts_each_period_of_the_zone_net_of_refunds_however_late(
        string per, string start, string next)
    {
        var shop = await fixture.OpenAsync(
            $$"""{"earn":{"cap":{"points":100,"per":"{{per}}"} },"timeZone":"Europe/Paris"}""");
        var (first, end) = (Times.At(start), Times.At(next));
        await shop.GiveAsync("ann", 500, "plain");
        await BuyAsync("a", 70, first, 70);
        shop.Now = end;

        await BuyAsync("next", 150, end, 100);
        await BuyAsync("last", 70, end.AddSeconds(-1), 30);
        await BuyAsync("before", 90, first.AddSeconds(-1), 90);
        await shop.ApplyAsync("refund", "ann", new { purchase = "a", amount = 25, reference = "f" });
        await shop.ApplyAsync("refund", "ann", new { amount = 10, reference = "unnamed" });
        await BuyAsync("last", 30, end.AddSeconds(-1), 30);
        await shop.ApplyAsync(
            "earn", "ann", new { amount = 60, reference = "earn", occurredAt = first }, "entry.points=25");
        await shop.PostAsync("/quote", new { member = "ann", amount = 5 }).Expect(200, "points=0");

        await shop.AssertLedgerAgreesAsync();

        Task BuyAsync(string id, int amount, DateTimeOffset placedAt, int points) =>
            shop.OrderAsync(id, new { member = "ann", amount, placedAt }, $"order.points={points}");
    }

    [Fact]
    public async Task A_new_cap_counts_what_both_of_two_merged_members_had_earned()
    {
        var shop = await fixture.OpenAsync();
        await shop.BuyAsync("ann", 30, "a");
        await shop.OrderAsync("b", new { member = "bob", amount = 40 });
        await shop.PutAsync("/program", """{"earn":{"cap":{"points":100,"per":"month"}}}""").Expect(200);
        await shop.BuyAsync("ann", 10, "c");
        await shop.ApplyAsync("merge", "ann", new { from = "bob", reference = "m" });

        await shop.OrderAsync("d", new { member = "bob", amount = 50 }, "change=20");
        await shop.OrderAsync("b", new { member = "bob", status = "cancelled" }, "change=-40");
        await shop.BuyAsync("ann", 50, "e", "entry.points=40");

        await shop.VerifyAsync();
    }

    [Fact]
    public async Task Only_a_first_purchase_gets_its_promotion_and_a_cancelled_one_was_the_first()
    {
        var shop = await fixture.OpenAsync();
        await shop.BuyAsync("old", 1, "before the promotion");
        await shop.GiveAsync("ann", 5, "no purchase");
        await shop.PutAsync("/promotions/welcome", new { firstPurchase = true, bonus = 50 }).Expect(200);
        await shop.OrderAsync("unpaid", new { member = "ann", amount = 10, status = "pending" });

        await shop.OrderAsync("o0", new { member = "old", amount = 10 }, "change=10");
        await shop.OrderAsync("o1", new { member = "ann", amount = 10 }, "change=60");
        await shop.OrderAsync("o1", new { member = "ann", status = "cancelled" }, "change=-60");
        await shop.OrderAsync("unpaid", new { member = "ann", amount = 10 }, "change=10");
        await shop.OrderAsync("o1", new { member = "ann", amount = 20 }, "change=70");
        await shop.BuyAsync("bob", 10, "b1", "entry.points=60");
        await shop.BuyAsync("bob", 10, "b2", "entry.points=10");
        await shop.OrderAsync("c1", """{"member":"cy","lines":[{"kind":"giftCard","amount":9}]}""", "change=0");
        await shop.BuyAsync("cy", 10, "c2", "entry.points=10");

        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task A_limit_counts_the_purchases_that_the_promotion_matched_also_before_it_was_set()
    {
        var shop = await fixture.OpenAsync();
        var offer = new { skus = (string[])["TEA"], bonus = 50, perMemberLimit = (int?)null };
        await shop.PutAsync("/promotions/tea", offer).Expect(200);
        await BuyAsync("o1", "tea", 60);
        await shop.PutAsync("/promotions/tea", offer with { perMemberLimit = 2 }).Expect(200);

        await BuyAsync("o2", "jam", 10);
        await BuyAsync("o3", "tea", 60);
        await BuyAsync("o2", "tea", 10);
        await BuyAsync("o3", "jam", 10);
        await BuyAsync("o4", "tea", 10);
        await BuyAsync("o3", "tea", 60);

        await shop.AssertLedgerAgreesAsync();

        Task BuyAsync(string id, string sku, int points) => shop.OrderAsync(
            id, new { member = "ann", lines = new[] { new { sku, amount = 10 } } }, $"order.points={points}");
    }

    [Fact]
    public async Task An_order_that_moves_counts_toward_its_new_members_limit()
    {
        var shop = await fixture.OpenAsync();
        await shop.PutAsync("/promotions/once", new { bonus = 50, perMemberLimit = 1 }).Expect(200);
        await shop.OrderAsync("o1", new { member = "ann", amount = 10 });

        await shop.OrderAsync("o1", new { member = "bob", amount = 10 }, "change=60");

        await shop.OrderAsync("o2", new { member = "bob", amount = 10 }, "change=10");
        await shop.AssertLedgerAgreesAsync();
    }
}
