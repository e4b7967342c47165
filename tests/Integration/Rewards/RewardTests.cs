namespace LoyaltyPoints.Integration.Tests.Rewards;

public sealed class RewardTests(ServiceFixture fixture)
{
    private const string Unavailable = "code=reward_unavailable";

    [Fact]
    public async Task Redeeming_the_last_in_stock_leaves_none_for_the_next_member()
    {
        var shop = await ShopWithKiteAsync(new { points = 30, stock = 1 });

        await ClaimAsync(shop, "kim", "first").Expect(201, "entry.points=-30", "balance.available=70");

        await ClaimAsync(shop, "lee", "second").Expect(422, Unavailable);
    }

    [Fact]
    public async Task Redeeming_again_or_without_enough_points_takes_no_stock()
    {
        var shop = await ShopWithKiteAsync(new { points = 60, stock = 5 });
        await ClaimAsync(shop, "kim", "first").Expect(201);

        await ClaimAsync(shop, "kim", "first").Expect(200);
        await ClaimAsync(shop, "kim", "second").Expect(422, "code=insufficient_points");

        await shop.GetAsync("/rewards/kite").Expect(200, "stock=4");
    }

    [Fact]
    public async Task Redeeming_at_the_members_limit_is_refused_also_after_a_merge_or_a_new_price()
    {
        var shop = await ShopWithKiteAsync(new { points = 10, perMemberLimit = 2 });
        await ClaimAsync(shop, "kim", "first").Expect(201);
        await ClaimAsync(shop, "kim", "second").Expect(201);
        await ClaimAsync(shop, "kim", "third").Expect(422, Unavailable);
        await ClaimAsync(shop, "lee", "third").Expect(201);

        await shop.ApplyAsync("merge", "lee", new { from = "kim", reference = "same" });
        await shop.PutAsync("/rewards/kite", new { points = 5, perMemberLimit = 3 }).Expect(200);

        await ClaimAsync(shop, "lee", "fourth").Expect(422, Unavailable);
    }

    [Fact]
    public async Task Reversing_frees_the_stock_and_the_limit_only_with_the_last_point()
    {
        var shop = await ShopWithKiteAsync(new { points = 30, stock = 1, perMemberLimit = 1 });
        await ClaimAsync(shop, "kim", "first").Expect(201);

        await shop.ApplyAsync("reverse", "kim", new { redemption = "first", points = 29, reference = "most" });
        await shop.GetAsync("/rewards/kite").Expect(200, "stock=0");
        await shop.ApplyAsync("reverse", "kim", new { redemption = "first", reference = "rest" });

        await ClaimAsync(shop, "kim", "second").Expect(201);
    }

    [Fact]
    public async Task A_deleted_reward_cannot_be_redeemed_but_can_be_reversed()
    {
        var shop = await ShopWithKiteAsync(new { points = 30 });
        await ClaimAsync(shop, "kim", "first").Expect(201);

        await shop.DeleteAsync("/rewards/kite").Expect(204);

        await ClaimAsync(shop, "kim", "second").Expect(404, "code=reward_not_found");
        await shop.ApplyAsync("reverse", "kim", new { redemption = "first", reference = "back" }, "entry.points=30");
    }

    [Fact]
    public async Task An_atomic_batch_that_outruns_the_stock_takes_none_of_it()
    {
        var shop = await ShopWithKiteAsync(new { points = 10, stock = 2 });
        var operations = Enumerable.Range(1, 3)
            .Select(number => new { operation = "redeem", member = "kim", reward = "kite", reference = $"{number}" });

        await shop.PostAsync("/batch", new { atomic = true, operations }).Expect(422, Unavailable, "index=2");

        await shop.GetAsync("/rewards/kite").Expect(200, "stock=2");
    }

    private static Task<Reply> ClaimAsync(Shop shop, string member, string reference) =>
        shop.DoAsync("redeem", member, new { reward = "kite", reference });

    private async Task<Shop> ShopWithKiteAsync(object kite)
    {
        var shop = await fixture.OpenAsync();
        await shop.PutAsync("/rewards/kite", kite).Expect(200);
        await shop.GiveAsync("kim", 100, "kim");
        await shop.GiveAsync("lee", 100, "lee");
        return shop;
    }
}
