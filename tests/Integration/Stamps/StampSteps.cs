namespace LoyaltyPoints.Integration.Tests.Stamps;

internal static class StampSteps
{
    public const string Coffee = """{"name":"Coffee card","stamps":5,"skus":["COFFEE"],"reward":"free"}""";
    public const string Visits = """{"stamps":2,"per":"purchase","minimumAmount":10,"reward":"free"}""";

    public static async Task<Shop> OpenCafeAsync(this ServiceFixture fixture, string card = Coffee) =>
        await (await fixture.OpenAsync()).AddCardAsync(card);

    /// <summary>The reward is out of stock, so that only stamps give it.</summary>
    public static async Task<Shop> AddCardAsync(this Shop shop, string card = Coffee)
    {
        const string reward =
            """{"name":"A coffee","points":300,"stock":0,"voucher":{"freeItem":{"skus":["COFFEE"]}}}""";
        await shop.PutAsync("/rewards/free", reward).Expect(200);
        await shop.PutAsync("/stamp-cards/card", card).Expect(200);
        return shop;
    }

    public static object[] Coffees(int quantity) => [new { sku = "COFFEE", quantity, amount = 3 * quantity }];

    public static Task DrinkAsync(this ApiClient shop, string member, string order, int quantity) =>
        shop.OrderAsync(order, new { member, lines = Coffees(quantity) });

    public static Task CancelAsync(this ApiClient shop, string order) =>
        shop.OrderAsync(order, new { status = "cancelled" });

    /// <summary>An order of one free coffee.</summary>
    public static Task TakeFreeAsync(this ApiClient shop, string order, string code) => shop.OrderAsync(
        order, $$"""{"member":"ann","codes":["{{code}}"],"lines":[{"sku":"COFFEE","amount":0}]}""");

    public static async Task<string> CodeAsync(this ApiClient shop, int index = 0) =>
        (await shop.GetAsync("/members/ann/vouchers")).Text($"items.{index}.code");

    /// <param name="vouchers">Their statuses, oldest first.</param>
    public static async Task StandsAsync(
        this ApiClient shop, string member, int stamps, int completed, string vouchers = "", int owed = 0)
    {
        await shop.GetAsync($"/members/{member}/stamp-cards").Expect(
            200, $"items.0.stamps={stamps}", $"items.0.completed={completed}", $"items.0.owed={owed}");
        var all = await shop.ListAsync($"/members/{member}/vouchers");
        Assert.Equal(vouchers, string.Join(' ', all.Select(voucher => voucher.Text("status"))));
    }
}
