namespace LoyaltyPoints.Domain.Tests.Programs;

public sealed class TierTests
{
    [Theory]
    [InlineData(99, null, "Silver")]
    [InlineData(100, "Silver", "Gold")]
    [InlineData(500, "Gold", null)]
    public void Earning_up_to_a_threshold_reaches_its_tier(long points, string? level, string? next)
    {
        var ann = Shop().Ann;

        ann.Earn(points);

        Assert.Equal((level, next), (ann.Tier.Level?.Name, ann.Tier.Next?.Name));
    }

    [Fact]
    public void Earning_across_a_threshold_multiplies_only_the_next_purchase_even_a_backdated_one()
    {
        var ann = Shop().Ann;

        Assert.Equal(150, ann.Buy(150).Points.Value);
        Assert.Equal(20, ann.Buy(10, at: "2024-06-01").Points.Value);
    }

    [Fact]
    public void Spending_adjusting_transferring_and_expiry_leave_tier_credit_alone()
    {
        var shop = Shop();
        shop.Ann.Earn(120, expiresAt: "2025-02-01");
        shop.Bob.Earn(1);

        shop.Ann.Redeem(50);
        shop.Ann.Adjust(900);
        shop.Ann.Transfer(shop.Bob, 30);
        shop.Now = At("2025-03-01");

        Assert.Equal(new ModelBalance(900), shop.Ann.Balance);
        Assert.Equal((120, 1), (shop.Ann.Tier.Credit.Value, shop.Bob.Tier.Credit.Value));
    }

    [Theory]
    [InlineData("1", "2025-01-31T23:59:59-05:00", "Silver")]
    [InlineData("1", "2025-02-01T00:00:00-05:00", null)]
    [InlineData("12", "2025-12-31T23:59:59-05:00", "Silver")]
    [InlineData("12", "2026-01-01T00:00:00-05:00", null)]
    [InlineData("null", "2075-01-01", "Silver")]
    public void A_tier_ends_when_its_month_leaves_the_window_in_local_time(string window, string now, string? level)
    {
        var shop = Shop(window);
        shop.Ann.Earn(100);

        shop.Now = At(now);

        Assert.Equal(level, shop.Ann.Tier.Level?.Name);
    }

    [Fact]
    public void Refunding_a_purchase_from_before_the_window_leaves_the_window_alone()
    {
        var ann = Shop(window: "1").Ann;
        var old = ann.Buy(80, at: "2024-12-15");
        ann.Buy(100);

        Assert.Equal(-80, ann.Refund(old).Change());
        Assert.Equal("Silver", ann.Tier.Level?.Name);
    }

    [Theory]
    [InlineData("null", 200)]
    [InlineData("120", 120)]
    public void Earning_for_longer_than_any_window_keeps_credit_right_and_its_size_bounded(string window, long credit)
    {
        var shop = Shop(window);

        for (var month = 0; month < 200; month++)
        {
            shop.Now = shop.Now.AddMonths(1);
            shop.Ann.Earn(1);
        }

        Assert.Equal(credit, shop.Ann.Tier.Credit.Value);
        Assert.InRange(shop.Store.Accounts.Values.Single().TierCredit.Count, 120, TierRule.MaxWindowMonths + 2);
    }

    private static MemoryShop Shop(string window = "null") => new($$$"""
        {"timeZone":"America/New_York","tiers":{"windowMonths":{{{window}}},"levels":[
          {"name":"Gold","threshold":500,"multiplier":3},{"name":"Silver","threshold":100,"multiplier":2}]}}
        """);
}
