namespace LoyaltyPoints.Integration.Tests.Rewards;

public sealed class CurrencyTests(ServiceFixture fixture)
{
    private const string Yen = """{"currency":"JPY","pointValue":"1.5"}""";

    [Theory]
    [InlineData("JPY", "275.00", "275.50")]
    [InlineData("USD", "5.25", "5.255")]
    [InlineData("KWD", "5.255", "5.2555")]
    public async Task An_amount_in_a_setting_must_fit_the_currency_and_a_rate_need_not(
        string currency, string fits, string tooFine)
    {
        var shop = await fixture.OpenAsync();
        await shop.PutAsync("/program", new { currency, pointValue = tooFine, earn = new { per = tooFine } })
            .Expect(200);

        foreach (var (minimumAmount, status) in new[] { (tooFine, 400), (fits, 200) })
        {
            await PutAsync(shop, new { amountOff = minimumAmount }).Expect(status);
            await PutAsync(shop, new { percentOff = 5, minimumAmount }).Expect(status);
            await shop.PutAsync("/promotions/one", new { bonus = 1, minimumAmount }).Expect(status);
            await shop.PutAsync("/program", new { currency, earn = new { minimumAmount } }).Expect(status);
            await shop.PutAsync("/program", new { currency, bonuses = new { referral = new { minimumAmount } } })
                .Expect(status);
        }
    }

    [Fact]
    public async Task An_amount_that_an_earlier_release_stored_may_stay()
    {
        var shop = await fixture.OpenAsync(Yen);
        await PutAsync(shop, new { amountOff = 275 }).Expect(200);
        await shop.SqlAsync("""update rewards set voucher = '{"amountOff":"275.50","validDays":9}'""");

        await PutAsync(shop, new { amountOff = "275.5", validDays = 30 }).Expect(200);
        await shop.GetAsync("/storefront").Expect(200, "rewards.count=1");
    }

    [Theory]
    [InlineData("5.00", 1)]
    [InlineData("5.50", 0)]
    public async Task Before_any_points_a_reward_follows_a_new_currency_if_it_fits(string amountOff, int offered)
    {
        var shop = await fixture.OpenAsync();
        await PutAsync(shop, new { amountOff }).Expect(200);

        await shop.PutAsync("/program", Yen).Expect(200);

        await shop.GetAsync("/storefront").Expect(200, $"rewards.count={offered}");
    }

    [Fact]
    public async Task After_a_change_of_currency_no_amount_is_taken_for_one_in_the_new_currency()
    {
        var shop = await fixture.OpenAsync("{}");
        await PutAsync(shop, new { amountOff = 5 }).Expect(200);
        await shop.GiveAsync("ann", 1000, "a");
        await RedeemAsync("dollars").Expect(201);
        shop.Now = Times.At("2025-02-10");

        await shop.PutAsync("/program", Yen).Expect(200);

        await RedeemAsync("yen").Expect(422, "code=reward_unavailable");
        await PutAsync(shop, new { amountOff = 700 }).Expect(200);
        await RedeemAsync("yen").Expect(201, "voucher.currency=JPY");
        await shop.GetAsync("/reports/summary").Expect(200, "openVouchers.count=2", "openVouchers.value=850.0");
        await shop.GetAsync("/reports/liability")
            .Expect(200, "items.0.openVouchers.value=5", "items.1.openVouchers.value=850.0");

        Task<Reply> RedeemAsync(string reference) => shop.DoAsync("redeem", "ann", new { reward = "one", reference });
    }

    private static Task<Reply> PutAsync(Shop shop, object voucher) =>
        shop.PutAsync("/rewards/one", new { points = 100, voucher });
}
