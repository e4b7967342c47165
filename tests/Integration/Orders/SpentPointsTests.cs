namespace LoyaltyPoints.Integration.Tests.Orders;

/// <summary>Spent points follow the goods. Orders earn nothing here, so a balance shows only what came back.</summary>
public sealed class SpentPointsTests(ServiceFixture fixture)
{
    private const string Shipping = """{"kind":"shipping","amount":5}""";
    private const string ShippingBack = """{"kind":"shipping","amount":5,"refunded":5}""";

    private static readonly string[] Cart = ["cart"];

    [Theory]
    [InlineData(0, false, """{"amount":0},""" + ShippingBack)]
    [InlineData(900, true, """{"amount":0,"returned":1},""" + Shipping)]
    [InlineData(300, false, """{"amount":0,"quantity":3,"returned":1}""")]
    [InlineData(300, false, """{"amount":20},{"amount":10,"refunded":10},""" + ShippingBack)]
    [InlineData(899, false, """{"amount":30,"refunded":"29.99"}""")]
    [InlineData(900, true, """{"amount":30,"refunded":30},{"kind":"tax","amount":6},""" + Shipping)]
    [InlineData(675, false, """{"amount":30,"quantity":3,"refunded":30},{"amount":0}""")]
    [InlineData(90, false, """{"amount":90},{"amount":10,"refunded":10},{"amount":0}""")]
    [InlineData(0, false, Shipping)]
    [InlineData(900, true, ShippingBack)]
    public async Task They_come_back_with_the_items(int points, bool isWhole, string lines)
    {
        foreach (var price in (string[])["points", "kite", "coupon"])
        {
            var shop = await OpenAsync(price);

            await shop.OrderAsync("o1", $$"""{"member":"ann","redemptions":["cart"],"lines":[{{lines}}]}""");
            await shop.HasAsync("ann", price == "points" || isWhole ? points : 0);
            await shop.OrderAsync("o1", new { amount = 1 }, "balance.available=0");
            await shop.OrderAsync("o1", new { status = "cancelled" }, "balance.available=900");

            await shop.AssertLedgerAgreesAsync();
        }
    }

    [Theory]
    [InlineData("points")]
    [InlineData("coupon")]
    public async Task Of_two_tries_at_paying_the_paid_one_decides(string price)
    {
        var shop = await OpenAsync(price);

        await TryAsync(shop, "one", "pending", 0);
        await TryAsync(shop, "two", "cancelled", 0);
        await TryAsync(shop, "two", "paid", 0);
        await TryAsync(shop, "one", "cancelled", 0);
        await TryAsync(shop, "one", "pending", 0);
        await TryAsync(shop, "two", "cancelled", 900);

        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task Of_a_reversal_by_hand_and_the_orders_share_the_greater_counts()
    {
        var shop = await OpenAsync("points");
        await shop.OrderAsync("o1", Refunded(1), "balance.available=100");

        await ReverseAsync(shop, 50, "first", 100);
        await ReverseAsync(shop, 200, "second", 250);
        await shop.OrderAsync("o1", Refunded(2), "balance.available=250");
        await shop.OrderAsync("o1", Refunded(3), "balance.available=300");
        await ReverseAsync(shop, null, "rest", 900);
        await shop.OrderAsync("o1", Refunded(0), "balance.available=900");

        await shop.AssertLedgerAgreesAsync();

        static object Refunded(int refunded) =>
            new { member = "ann", redemptions = Cart, lines = new[] { new { amount = 9, refunded } } };
    }

    [Theory]
    [InlineData(-1, 600)]
    [InlineData(1, 0)]
    public async Task Payment_undoes_a_reversal_from_before_it_however_late_word_of_it_comes(int minutes, int left)
    {
        var shop = await OpenAsync("points");
        var reversedAt = shop.Now = shop.Now.AddHours(1);
        await ReverseAsync(shop, 600, "payment-failed", 600);
        shop.Now = shop.Now.AddHours(1);

        await shop.OrderAsync("o1", new { member = "ann", amount = 9, redemptions = Cart }, "balance.available=0");
        await shop.OrderAsync(
            "o1", new { amount = 9, updatedAt = reversedAt.AddMinutes(minutes) }, $"balance.available={left}");

        await shop.AssertLedgerAgreesAsync();
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_voucher_that_a_till_used_under_its_receipt_comes_back_with_the_order(bool isTillFirst)
    {
        var shop = await OpenAsync("coupon");
        var code = (await shop.GetAsync("/members/ann/vouchers")).Items("items")[0].Text("code");
        var order = new { member = "ann", amount = 9, codes = new[] { code } };

        await (isTillFirst ? Task.CompletedTask : shop.OrderAsync("o1", order));
        await shop.PostAsync($"/vouchers/{code}/use", new { reference = "receipt" }).Expect(isTillFirst ? 200 : 422);
        await shop.OrderAsync("o1", order, "balance.available=0");
        await shop.OrderAsync("o1", new { status = "cancelled" }, "balance.available=900");

        await shop.GetAsync($"/vouchers/{code}").Expect(200, "status=cancelled");
    }

    [Theory]
    [InlineData("till", 900)]
    [InlineData("write", 0)]
    public async Task A_tills_order_ends_no_use_of_a_voucher_but_a_tills(string scope, int left)
    {
        var shop = await OpenAsync("coupon");
        var code = (await shop.GetAsync("/members/ann/vouchers")).Text("items.0.code");
        await (await shop.NewKeyAsync(scope)).PostAsync($"/vouchers/{code}/use", new { reference = "r" }).Expect(200);

        await (await shop.NewKeyAsync("till")).OrderAsync("x", new { status = "cancelled", codes = new[] { code } });

        await shop.HasAsync("ann", left);
    }

    [Fact]
    public async Task Two_tries_that_are_cancelled_at_once_give_the_points_back_once()
    {
        var shop = await OpenAsync("points");
        string[] tries = ["one", "two", "three", "four"];
        await Task.WhenAll(tries.Select(id => TryAsync(shop, id, "paid", 0)));

        await Task.WhenAll(tries.Select(id => shop.OrderAsync(id, new { member = id, status = "cancelled" })));

        await shop.HasAsync("ann", 900);
        await shop.AssertLedgerAgreesAsync();
    }

    [Theory]
    [InlineData("-1")]
    [InlineData("2")]
    public async Task No_more_is_returned_than_was_bought(string returned)
    {
        var shop = await fixture.OpenAsync();

        var reply = await shop.PutAsync("/orders/o1", $$"""{"lines":[{"amount":0,"returned":{{returned}}}]}""");

        Assert.Contains("must be from 0 to the line's quantity, 1", reply.Expect(400).Body);
    }

    private static Task<Reply> TryAsync(Shop shop, string id, string status, int left) => shop.OrderAsync(
        id, new { member = "ann", status, amount = 9, redemptions = Cart }, $"balance.available={left}");

    private static Task<Reply> ReverseAsync(Shop shop, int? points, string reference, int left) => shop.ApplyAsync(
        "reverse", "ann", new { redemption = "cart", points, reference }, $"balance.available={left}");

    private async Task<Shop> OpenAsync(string price)
    {
        var shop = await fixture.OpenAsync("""{"earn":{"on":["tip"]}}""");
        await shop.PutAsync("/rewards/kite", new { points = 900 }).Expect(200);
        await shop.PutAsync("/rewards/coupon", new { points = 900, voucher = new { amountOff = 5 } }).Expect(200);
        await shop.GiveAsync("ann", 900, "gift");
        await (price == "points"
            ? shop.SpendAsync("ann", 900, "cart")
            : shop.ApplyAsync("redeem", "ann", new { reward = price, reference = "cart" }));
        return shop;
    }
}
