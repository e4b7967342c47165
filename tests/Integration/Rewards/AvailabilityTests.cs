namespace LoyaltyPoints.Integration.Tests.Rewards;

public sealed class AvailabilityTests(ServiceFixture fixture)
{
    private const string Unavailable = "code=reward_unavailable";

    private const string Tiers =
        """{"tiers":{"levels":[{"name":"Silver","threshold":100},{"name":"Gold","threshold":500}]}}""";

    [Fact]
    public async Task A_reward_for_a_tier_follows_the_tier_that_the_member_has_now()
    {
        var shop = await fixture.OpenAsync(Tiers);
        await shop.PutAsync("/rewards/one", """{"points":10,"tiers":["silver"]}""").Expect(200);
        await shop.GiveAsync("ann", 99, "a");
        var ann = shop.WithKey((await shop.PostAsync("/members/ann/token")).Text("token"));
        await RedeemAsync(shop, "1").Expect(422, Unavailable);
        await ann.GetAsync("/me").Expect(
            200, "rewards.count=0", "lockedRewards.0.description=Ask for it at the till · Only for Silver");

        await shop.GiveAsync("ann", 1, "b");
        await RedeemAsync(shop, "1").Expect(201);
        await ann.GetAsync("/me").Expect(200, "rewards.count=1", "lockedRewards.count=0");

        shop.Now = shop.Now.AddMinutes(1);
        await shop.PutAsync("/members/ann", """{"tier":{"name":"Gold"}}""").Expect(200);
        await RedeemAsync(shop, "2", ShopSteps.Start).Expect(422, Unavailable);
        await RedeemAsync(shop, "1").Expect(200);
        await ann.GetAsync("/me").Expect(200, "rewards.count=0", "lockedRewards.count=0");
    }

    [Fact]
    public async Task A_reward_whose_tier_is_renamed_is_for_nobody()
    {
        var shop = await fixture.OpenAsync(Tiers);
        await shop.PutAsync("/rewards/one", """{"points":10,"tiers":["Gold"]}""").Expect(200);
        await shop.GiveAsync("ann", 500, "a");
        await shop.GetAsync("/storefront").Expect(200, "rewards.count=1");

        await shop.PutAsync("/program", Tiers.Replace("Gold", "Star")).Expect(200);

        await RedeemAsync(shop, "1").Expect(422, Unavailable);
        await shop.GetAsync("/storefront").Expect(200, "rewards.count=0");
    }

    [Fact]
    public async Task A_reward_is_on_offer_from_its_start_to_just_before_its_end_whatever_the_redeems_date()
    {
        var shop = await fixture.OpenAsync();
        var (from, until) = (Times.At("2025-02-01"), Times.At("2025-03-01"));
        await shop.PutAsync("/rewards/one", new { points = 10, from = until, until }).Expect(400);
        await shop.PutAsync("/rewards/one", new { points = 10, from, until }).Expect(200);
        await shop.GiveAsync("ann", 100, "a");

        shop.Now = from.AddSeconds(-1);
        await RedeemAsync(shop, "1", "2025-02-01T00:01:00Z").Expect(422, Unavailable);
        await shop.GetAsync("/storefront").Expect(200, "rewards.count=0");
        shop.Now = from;
        await RedeemAsync(shop, "1", ShopSteps.Start).Expect(422, Unavailable);
        await RedeemAsync(shop, "1").Expect(201);
        await shop.GetAsync("/storefront").Expect(200, "rewards.count=1");
        shop.Now = until;
        await RedeemAsync(shop, "2", "2025-02-15T00:00:00Z").Expect(422, Unavailable);
        await RedeemAsync(shop, "1").Expect(200);
        await shop.GetAsync("/storefront").Expect(200, "rewards.count=0");
    }

    private static Task<Reply> RedeemAsync(Shop shop, string reference, string? occurredAt = null) =>
        shop.DoAsync("redeem", "ann", new { reward = "one", reference, occurredAt });
}
