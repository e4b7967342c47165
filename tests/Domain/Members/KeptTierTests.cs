namespace LoyaltyPoints.Domain.Tests.Members;

public sealed class KeptTierTests
{
    private readonly MemoryShop shop = new("""
        {"tiers":{"windowMonths":2,"graceMonths":3,"levels":[
            {"name":"Silver","threshold":100,"multiplier":2},{"name":"Gold","threshold":500,"multiplier":3}]}}
        """);

    [Theory]
    [InlineData("2025-02-28", 3, null)]
    [InlineData("2025-03-01", 3, "2025-06-01")]
    [InlineData("2025-05-31", 3, "2025-06-01")]
    [InlineData("2025-06-01", 1, null)]
    public void Grace_keeps_a_tier_so_many_months_after_the_window_drops_it(string now, long rate, string? until)
    {
        shop.Ann.Earn(500);

        shop.Now = At(now);

        Assert.Equal(until is null ? null : At(until), shop.Ann.Tier.Until);
        Assert.Equal(rate, shop.Ann.Buy(1).Points.Value);
    }

    [Fact]
    public void Grace_makes_no_tier_of_months_that_never_shared_a_window()
    {
        shop.Ann.Earn(60);
        shop.Now = At("2025-03-01");

        shop.Ann.Earn(60);

        Assert.Equal(1, shop.Ann.Buy(1).Points.Value);
    }

    [Theory]
    [InlineData("Gold", 100, 1, 3)]
    [InlineData("Gold", 100, 0, 2)]
    [InlineData("Silver", 500, 1, 3)]
    [InlineData("Gone", 0, 1, 1)]
    public void A_tier_that_staff_set_is_a_floor_until_it_ends(string name, long credit, int secondsLeft, long rate)
    {
        shop.Ann.Buy(credit);

        shop.Ann.Set(its => its with { Tier = new() { Name = name, Until = shop.Now.AddSeconds(secondsLeft) } });

        Assert.Equal(rate, shop.Ann.Buy(1).Points.Value);
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(0, 2)]
    public void A_merge_keeps_the_higher_set_tier_that_still_holds(int secondsLeft, long rate)
    {
        shop.Ann.Set(its => its with { Tier = new() { Name = "Silver" } });
        shop.Bob.Set(its => its with { Tier = new() { Name = "Gold", Until = shop.Now.AddSeconds(secondsLeft) } });

        shop.Ann.Merge(shop.Bob);

        Assert.Equal(rate, shop.Ann.Buy(1).Points.Value);
    }

    [Fact]
    public void Of_one_tier_that_was_set_twice_a_merge_keeps_the_later_end()
    {
        shop.Ann.Set(its => its with { Tier = new() { Name = "Gold", Until = At("2025-02-01") } });
        shop.Bob.Set(its => its with { Tier = new() { Name = "Gold" } });

        shop.Ann.Merge(shop.Bob);
        shop.Now = At("2025-03-01");

        Assert.Equal(3, shop.Ann.Buy(1).Points.Value);
    }

    [Fact]
    public void Grace_counts_the_last_month_of_an_earlier_window()
    {
        shop.Ann.Earn(60);
        shop.Now = At("2025-02-01");
        shop.Ann.Earn(60);

        shop.Now = At("2025-03-01");

        Assert.Equal(2, shop.Ann.Buy(1).Points.Value);
    }
}
