namespace LoyaltyPoints.Integration.Tests.Accounts;

public sealed class HoldTests(ServiceFixture fixture)
{
    private static readonly object Cart = new { hold = "cart", reference = "close" };

    [Fact]
    public async Task Capturing_part_of_a_hold_frees_the_rest_and_closes_it()
    {
        var shop = await ShopWithHoldAsync();

        await shop.ApplyAsync(
            "capture", "kim", new { hold = "cart", points = 25, reference = "paid" },
            "entry.points=-25", "balance.available=65", "balance.held=0");

        await shop.DoAsync("release", "kim", Cart).Expect(422, "code=hold_closed");
    }

    [Fact]
    public async Task Capturing_a_hold_at_the_instant_it_lapses_is_too_late()
    {
        var shop = await ShopWithHoldAsync();

        shop.Now = shop.Now.AddMinutes(15);

        await shop.GetAsync("/members/kim").Expect(200, "balance.available=90", "balance.held=0");
        await shop.DoAsync("capture", "kim", Cart).Expect(422, "code=hold_closed");
    }

    [Fact]
    public async Task A_hold_is_listed_until_it_is_closed_or_lapses()
    {
        var shop = await ShopWithHoldAsync();
        await shop.ApplyAsync("hold", "kim", new { points = 5, reference = "b", expiresAt = shop.Now.AddDays(1) });
        await shop.ApplyAsync("hold", "kim", new { points = 7, reference = "c" });
        await shop.ApplyAsync("release", "kim", new { hold = "c", reference = "c" });

        await shop.GetAsync("/members/kim/holds").Expect(
            200, "items.count=2", "items.0.reference=cart", "items.0.points=60",
            "items.0.expiresAt=2025-01-10T12:15:00Z", "next=null");
        shop.Now = shop.Now.AddMinutes(15);
        await shop.GetAsync("/members/kim/holds").Expect(200, "items.count=1", "items.0.reference=b");
        await shop.GetAsync("/members/nobody/holds").Expect(404, "code=member_not_found");
    }

    [Fact]
    public async Task Holds_follow_a_merge_and_a_page_goes_on_after_its_last_hold_was_closed()
    {
        var shop = await ShopWithHoldAsync();
        await shop.GiveAsync("lee", 10, "lee");
        await shop.ApplyAsync("hold", "lee", new { points = 10, reference = "b" });
        await shop.ApplyAsync("hold", "kim", new { points = 5, reference = "c" });
        await shop.ApplyAsync("merge", "kim", new { from = "lee", reference = "merge" });

        var first = await shop.GetAsync("/members/lee/holds?limit=1").Expect(200, "items.0.reference=cart");
        await shop.ApplyAsync("release", "kim", Cart);

        await shop.GetAsync($"/members/kim/holds?after={first.Text("next")}")
            .Expect(200, "items.count=2", "items.0.reference=b", "items.1.reference=c");
    }

    [Fact]
    public async Task A_till_lists_only_the_holds_that_tills_placed()
    {
        var shop = await ShopWithHoldAsync();
        var (till, other) = (await shop.NewKeyAsync("till"), await shop.NewKeyAsync("till"));
        await other.ApplyAsync("hold", "kim", new { points = 5, reference = "lane-2" });

        await till.GetAsync("/members/kim/holds").Expect(200, "items.count=1", "items.0.reference=lane-2");
        await (await shop.NewKeyAsync("till", "read")).GetAsync("/members/kim/holds").Expect(200, "items.count=2");
    }

    [Theory]
    [InlineData("capture")]
    [InlineData("release")]
    public async Task A_till_closes_only_the_holds_that_tills_placed(string operation)
    {
        var shop = await ShopWithHoldAsync();
        var (till, other) = (await shop.NewKeyAsync("till"), await shop.NewKeyAsync("till"));
        await other.ApplyAsync("hold", "kim", new { points = 5, reference = "lane-2" });

        await till.DoAsync(operation, "kim", new { hold = "cart", reference = "a" }).Expect(403, "code=forbidden");
        await till.ApplyAsync(operation, "kim", new { hold = "lane-2", reference = "b" }, "balance.held=60");
        await shop.ApplyAsync(operation, "kim", new { hold = "cart", reference = "a" }, "balance.held=0");
    }

    [Fact]
    public async Task A_till_reads_the_limits_in_force_and_nothing_else_of_the_program()
    {
        var shop = await fixture.OpenAsync();
        var till = await shop.NewKeyAsync("till");
        await till.GetAsync("/program/redeem").Expect(200, "minimumPoints=null", "maximumPoints=null");

        await shop.PutAsync("/program", new { redeem = new { minimumPoints = 10, maximumPoints = 500 } }).Expect(200);
        await shop.PutAsync("/program", new { effectiveFrom = shop.Now.AddDays(1) }).Expect(200);

        Assert.Equal("""{"minimumPoints":10,"maximumPoints":500}""", (await till.GetAsync("/program/redeem")).Body);
    }

    private async Task<Shop> ShopWithHoldAsync()
    {
        var shop = await fixture.OpenAsync();
        await shop.GiveAsync("kim", 90, "welcome");
        await shop.ApplyAsync(
            "hold", "kim", new { points = 60, reference = "cart" },
            "entry.points=0", "balance.available=30", "balance.held=60");
        return shop;
    }
}
