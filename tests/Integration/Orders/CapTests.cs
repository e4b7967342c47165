namespace LoyaltyPoints.Integration.Tests.Orders;

/// <summary>In a period, a member has the lesser of the cap and what their purchases now earn without it.</summary>
public sealed class CapTests(ServiceFixture fixture)
{
    private const string Cap = """ "earn":{"cap":{"points":500,"per":"year"}} """;

    [Theory]
    [InlineData("""{"member":"ann","amount":"0.50"}""")]
    [InlineData("""{"member":"ann","amount":500,"status":"cancelled"}""")]
    [InlineData("""{"member":"bob","amount":500}""")]
    public async Task Orders_that_are_edited_upward_reinstated_or_moved_share_one_cap(string between)
    {
        var shop = await OpenAsync();
        string[] ids = ["a", "b", "c"];
        foreach (var id in ids)
        {
            await shop.OrderAsync(id, new { member = "ann", amount = 500 });
            await shop.OrderAsync(id, between);
        }

        foreach (var id in ids)
        {
            await shop.OrderAsync(id, new { member = "ann", amount = 500 }, "balance.available=500");
        }

        await shop.AssertLedgerAgreesAsync();
    }

    [Theory]
    [InlineData("order", "order", 400)]
    [InlineData("order", "earn", 400)]
    [InlineData("earn", "order", 500)]
    [InlineData("earn", "earn", 500)]
    public async Task What_one_purchase_loses_goes_to_those_that_were_cut_short(string first, string later, int amount)
    {
        var shop = await OpenAsync(""" "pendingDays":1,"expiry":{"kind":"rolling","days":30}, """);
        await BuyAsync(shop, first, "a", amount);
        await BuyAsync(shop, later, "b", 300);
        await BuyAsync(shop, later, "c", 300);
        shop.Now = shop.Now.AddDays(10);

        await RefundAsync(shop, "a", null, 500);
        await shop.GetAsync("/orders/c").Expect(later == "order" ? 200 : 404);
        await RefundAsync(shop, "b", 150, 450);
        await RefundAsync(shop, "c", 100, 350);

        await shop.AssertLedgerAgreesAsync();
        shop.Now = shop.Now.AddDays(22);
        await shop.HasAsync("ann", 0);
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task The_entry_says_which_purchase_made_room()
    {
        var shop = await OpenAsync();
        await BuyAsync(shop, "order", "a", 500);
        await BuyAsync(shop, "earn", "b", 300);

        await shop.OrderAsync("a", new { status = "cancelled" }, "change=-200");

        var ledger = await shop.GetAsync("/members/ann/ledger").Expect(200);
        Assert.Contains(
            "Earned 300 points more for purchase b. The cap had held them back, and has room now that purchase a",
            ledger.Body);
    }

    [Theory]
    [InlineData("debt")]
    [InlineData("forgive")]
    public async Task Points_that_were_spent_are_neither_owed_nor_given_twice(string shortfall)
    {
        var shop = await OpenAsync($""" "shortfall":"{shortfall}", """);
        await BuyAsync(shop, "order", "a", 500);
        await BuyAsync(shop, "order", "b", 500);
        await shop.SpendAsync("ann", 500, "all");
        await shop.PutAsync("/members/ann", new { blocked = true }).Expect(200);

        await shop.OrderAsync("a", new { status = "cancelled" }, "change=0", "balance.available=0");

        await shop.GetAsync("/orders/b").Expect(200, "points=500");
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task An_order_takes_over_an_earn_with_what_it_was_topped_up_by()
    {
        var shop = await OpenAsync();
        await BuyAsync(shop, "earn", "a", 500);
        await BuyAsync(shop, "earn", "b", 300);
        await RefundAsync(shop, "a", 200, 500);

        await shop.OrderAsync("b", new { amount = 300 }, "order.points=200", "order.member=ann", "change=0");
        await shop.OrderAsync("b", new { status = "cancelled" }, "balance.available=300");

        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task A_merge_takes_nothing_and_a_loss_after_it_is_made_up_only_to_the_cap()
    {
        var shop = await OpenAsync();
        await BuyAsync(shop, "order", "a", 400);
        await BuyAsync(shop, "order", "b", 400);
        await shop.OrderAsync("c", new { member = "bob", amount = 300 });
        await shop.ApplyAsync("merge", "ann", new { from = "bob", reference = "m" }, "balance.available=800");

        await shop.OrderAsync("c", new { amount = 350 }, "balance.available=800");
        await shop.OrderAsync("a", new { status = "cancelled" }, "balance.available=500");

        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task Another_periods_purchases_get_nothing()
    {
        var shop = await OpenAsync();
        await BuyAsync(shop, "order", "old", 900);
        shop.Now = shop.Now.AddYears(1);
        await BuyAsync(shop, "order", "new", 900);

        await RefundAsync(shop, "new", null, 500);
    }

    private static Task<Reply> BuyAsync(Shop shop, string entryPoint, string id, int amount) => entryPoint == "order"
        ? shop.OrderAsync(id, new { member = "ann", amount })
        : shop.BuyAsync("ann", amount, id);

    private static Task<Reply> RefundAsync(Shop shop, string purchase, int? amount, int left) => shop.ApplyAsync(
        "refund", "ann", new { purchase, amount, reference = $"of-{purchase}" }, $"balance.available={left}");

    private Task<Shop> OpenAsync(string more = "") => fixture.OpenAsync($"{{{more}{Cap}}}");
}
