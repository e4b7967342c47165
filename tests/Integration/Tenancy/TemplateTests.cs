using LoyaltyPoints.Application.Tenancy.Templates;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Integration.Tests.Tenancy;

public sealed class TemplateTests(ServiceFixture fixture)
{
    [Theory]
    [InlineData("DE", "EUR", "de", 1, "5,00 € Rabatt")]
    [InlineData("JP", "JPY", "en", 100, "¥500 off")]
    [InlineData("US", "USD", "en", 1, "$5.00 off")]
    public async Task Money_off_suits_the_country(
        string country, string currency, string language, int unit, string name)
    {
        var shop = await OpenAsync(ShopTemplate.MoneyOff, country);

        await shop.GetAsync("/program").Expect(200, $"currency={currency}", $"region={country}", "version=1");
        await shop.GetAsync("/member-page").Expect(200, "name=Bean There", $"language={language}");
        await shop.BuyAsync("ann", 100 * unit, "a", "entry.points=100");
        var reward = await shop.GetAsync($"/rewards/{5 * unit}-off").Expect(200, "points=100");
        Assert.Equal(name, reward.Text("name").Replace('\u00a0', ' '));
        await shop.ApplyAsync(
            "redeem", "ann", new { reward = $"{5 * unit}-off", reference = "r" }, $"voucher.amountOff={5 * unit}");
    }

    [Fact]
    public async Task Vip_tiers_count_spend_at_the_currencys_scale()
    {
        var shop = await OpenAsync(ShopTemplate.VipTiers, "HU");

        await shop.BuyAsync("ann", 250_000, "a", "entry.points=250");

        await shop.GetAsync("/members/ann").Expect(200, "tier=Silver", "nextTier.spendToGo=500000");
    }

    [Fact]
    public async Task The_tenth_coffee_is_free()
    {
        var shop = await OpenAsync(ShopTemplate.StampCard, "FR");

        for (var coffee = 1; coffee <= 9; coffee++)
        {
            await shop.BuyAsync("ann", 3, $"coffee-{coffee}");
        }

        await (await shop.AsMemberAsync("ann")).GetAsync("/me")
            .Expect(200, "vouchers.count=1", "vouchers.0.name=Un café offert");
    }

    [Fact]
    public async Task Of_several_at_once_only_one_is_applied()
    {
        var shop = await fixture.OpenAsync();

        var results = await Task.WhenAll(
            Enum.GetValues<ShopTemplate>().Select(template => shop.HandleAsync(Command(template, "DE"))));

        Assert.Single(results, result => !result.IsRefused);
        await shop.GetAsync("/program").Expect(200, "version=1");
    }

    [Theory]
    [InlineData("/program", "{}")]
    [InlineData("/promotions/double", """{"multiplier":2}""")]
    [InlineData("/rewards/5-off", """{"points":1}""")]
    [InlineData("/member-page", """{"name":"Mine"}""")]
    [InlineData("/orders/1", """{"member":"ann","amount":1}""")]
    public async Task A_shop_that_has_begun_is_left_alone(string path, string body)
    {
        var shop = await fixture.OpenAsync();
        await shop.PutAsync(path, body).Expect(200);
        var before = await shop.DumpAsync();

        var result = await shop.HandleAsync(Command(ShopTemplate.MoneyOff, "DE"));

        Assert.Equal(ApplyTemplate.AlreadySetUp, result.Refusal);
        Assert.Equal(before, await shop.DumpAsync());
    }

    private static ApplyTemplate Command(ShopTemplate template, string country) =>
        new() { Template = template, Name = "Bean There", Country = country, TimeZone = Zone.Utc };

    private async Task<Shop> OpenAsync(ShopTemplate template, string country)
    {
        var shop = await fixture.OpenAsync();
        Assert.Null((await shop.HandleAsync(Command(template, country))).Refusal);
        return shop;
    }
}
