using LoyaltyPoints.Application.Reporting;

namespace LoyaltyPoints.Integration.Tests.Reporting;

public sealed class UsualAmountTests(ServiceFixture fixture)
{
    [Theory]
    [InlineData("USD", 1_000)]
    [InlineData("JPY", 100_000)]
    [InlineData("HUF", 1_000_000)]
    public async Task A_shop_with_no_sales_in_its_currency_starts_by_that_currency(string currency, int limit)
    {
        var shop = await fixture.OpenAsync("""{"currency":"GBP"}""");
        await SellAsync(shop, "pounds", 20, 3);
        shop.Now = shop.Now.AddDays(1);
        await shop.PutAsync("/program", new { currency }).Expect(200);

        Assert.Equal(limit, await LimitAsync(shop));
    }

    [Fact]
    public async Task A_furniture_shop_is_known_by_its_second_sofa_however_many_candles_it_sells()
    {
        var shop = await fixture.OpenAsync();
        await shop.BuyAsync("ann", 2400, "sofa");
        Assert.Equal(1_000, await LimitAsync(shop));

        await shop.OrderAsync("bed", new { member = "bob", amount = 1800 });
        Assert.Equal(9_000, await LimitAsync(shop));

        await SellAsync(shop, "candle", 36, 9);
        await SellAsync(shop, "table", 2, 1500);
        Assert.Equal(7_500, await LimitAsync(shop));
    }

    [Fact]
    public async Task A_cafe_has_a_low_limit_that_mistakes_and_plain_points_do_not_raise()
    {
        var shop = await fixture.OpenAsync();
        await SellAsync(shop, "coffee", 19, 3.5m);
        Assert.Equal(1_000, await LimitAsync(shop));

        await shop.BuyAsync("ann", 123_456, "card");
        Assert.Equal(50, await LimitAsync(shop));

        await SellAsync(shop, "lunch", 3, 14.2m);
        await SellAsync(shop, "undone", 3, 420);
        for (var sale = 0; sale < 3; sale++)
        {
            await shop.ApplyAsync("refund", "ann", new { purchase = $"undone{sale}", reference = $"{sale}" });
            await shop.GiveAsync("ann", 9_000, $"gift{sale}");
        }

        Assert.Equal(71, await LimitAsync(shop));
    }

    private static async Task<decimal> LimitAsync(Shop shop) =>
        (await shop.HandleAsync(new GetUsualLimit())).Value.Value;

    private static Task<Reply> SellAsync(Shop shop, string name, int count, decimal amount)
    {
        var operations = Enumerable.Range(0, count)
            .Select(sale => new { operation = "earn", member = "ann", amount, reference = $"{name}{sale}" });
        return shop.PostAsync("/batch", new { atomic = true, operations }).Expect(200);
    }
}
