namespace LoyaltyPoints.Integration.Tests.Accounts;

public sealed class EarningTests(ServiceFixture fixture)
{
    [Fact]
    public async Task Earning_on_amounts_that_a_float_cannot_hold_is_exact()
    {
        var shop = await fixture.OpenAsync("""{"earn":{"points":100}}""");

        await shop.BuyAsync("kim", 4.35m, "tea", "entry.points=435");
        await shop.BuyAsync("kim", 0.57m, "gum", "entry.points=57");
    }

    [Fact]
    public async Task Earning_by_whole_steps_gives_nothing_for_part_of_one_but_is_recorded()
    {
        var shop = await fixture.OpenAsync("""{"earn":{"points":8,"per":"1.25","wholeSteps":true}}""");

        await shop.PostAsync("/quote", new { member = "kim", amount = "3.70" }).Expect(200, "points=16");
        await shop.BuyAsync("kim", 3.70m, "tea", "entry.points=16");
        await shop.BuyAsync("kim", 1.24m, "gum", "entry.points=0");

        Assert.Equal(2, await shop.CountAsync("ledger"));
    }

    [Fact]
    public async Task Earning_reaches_a_tier_whatever_was_spent_and_it_applies_from_the_next_purchase()
    {
        var shop = await fixture.OpenAsync(
            """{"tiers":{"levels":[{"name":"Jade","threshold":400,"multiplier":"1.25"}]}}""");
        await shop.BuyAsync("kim", 350, "coat");
        await shop.SpendAsync("kim", 300, "voucher");
        await shop.GetAsync("/members/kim").Expect(200, "tier=null", "nextTier.name=Jade", "nextTier.pointsToGo=50");

        await shop.BuyAsync("kim", 80, "hat", "entry.points=80");

        await shop.GetAsync("/members/kim").Expect(200, "tier=Jade", "nextTier=null", "balance.available=130");
        await shop.BuyAsync("kim", 7.90m, "socks", "entry.points=9");
    }

    [Fact]
    public async Task Earning_under_promotions_takes_the_best_multiplier_and_adds_a_bonus_that_a_refund_can_lose()
    {
        var shop = await fixture.OpenAsync();
        await shop.PutAsync("/promotions/week", new { from = shop.Now.AddDays(-1), multiplier = 2 }).Expect(200);
        await shop.PutAsync("/promotions/books", """{"multiplier":4,"tags":["book"]}""").Expect(200);
        await shop.PutAsync("/promotions/basket", new { bonus = 25, minimumAmount = 60 }).Expect(200);

        await shop.ApplyAsync(
            "earn", "kim", new { amount = 9, reference = "old", occurredAt = shop.Now.AddDays(-2) }, "entry.points=9");
        await shop.ApplyAsync(
            "earn", "kim", """{"amount":60,"reference":"atlas","tags":["book"]}""", "entry.points=265");
        await shop.ApplyAsync(
            "refund", "kim", new { purchase = "atlas", amount = 2, reference = "a" }, "entry.points=-33");
    }

    [Fact]
    public async Task Quoting_counts_the_members_tier_and_the_promotions_and_writes_nothing()
    {
        var shop = await fixture.OpenAsync("""{"tiers":{"levels":[{"name":"Jade","threshold":10,"multiplier":3}]}}""");
        await shop.PutAsync("/promotions/books", """{"bonus":5,"tags":["book"]}""").Expect(200);
        await shop.GiveAsync("kim", 10, "welcome");

        await shop.PostAsync("/quote", """{"member":"kim","amount":7,"tags":["book"]}""").Expect(
            200, "points=26", "programVersion=1", "terms.tier.name=Jade", "earning.bonus=5");
        await shop.PostAsync("/quote", new { member = "stranger", amount = 7 }).Expect(200, "points=7");

        Assert.Equal((1, 1), (await shop.CountAsync("ledger"), await shop.CountAsync("accounts")));
    }

    [Fact]
    public async Task Quoting_with_no_amount_or_in_another_currency_is_refused()
    {
        var shop = await fixture.OpenAsync();

        await shop.PostAsync("/quote", new { member = "kim" }).Expect(400, "errors.amount.0=is required");
        await shop.PostAsync("/quote", new { amount = 7, currency = "SEK" }).Expect(422, "code=currency_mismatch");
    }
}
