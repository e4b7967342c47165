namespace LoyaltyPoints.Domain.Tests.Accounts;

public sealed class InactivityTests
{
    private readonly MemoryShop shop = new("""{"expiry":{"kind":"inactivity","months":1}}""");

    public InactivityTests() => shop.Ann.Earn(50);

    [Theory]
    [InlineData("earn", true)]
    [InlineData("earn nothing", true)]
    [InlineData("redeem", true)]
    [InlineData("capture", true)]
    [InlineData("send", true)]
    [InlineData("hold", false)]
    [InlineData("adjust", false)]
    [InlineData("refund", false)]
    [InlineData("receive", false)]
    public void Only_earning_or_spending_puts_expiry_off(string deed, bool isActivity)
    {
        var (ann, bob) = (shop.Ann, shop.Bob);
        shop.Now = At("2025-01-31");
        bob.Earn(5);

        var done = deed switch
        {
            "earn" => ann.Buy(1),
            "earn nothing" => ann.Buy(0),
            "redeem" => ann.Redeem(1),
            "capture" => ann.Capture(ann.Hold(1).Value),
            "send" => ann.Transfer(bob, 1),
            "hold" => ann.Hold(1),
            "adjust" => ann.Adjust(1),
            "refund" => ann.Refund(null, 1),
            _ => bob.Transfer(ann, 1),
        };

        Assert.False(done.IsRefused);
        Assert.Equal(At(isActivity ? "2025-03-01" : "2025-02-11"), ann.Expiring[0].At);
    }

    [Fact]
    public void Earning_at_the_instant_of_expiry_is_too_late_for_the_old_points()
    {
        shop.Now = At("2025-02-11");

        shop.Ann.Earn(3);

        Assert.Equal([(3, At("2025-03-12"))], shop.Ann.Expiring);
    }

    [Fact]
    public void Earning_backdated_does_not_bring_expiry_forward()
    {
        shop.Ann.Earn(3, at: "2024-12-20");

        Assert.Equal([(53, At("2025-02-11"))], shop.Ann.Expiring);
    }

    [Fact]
    public void Changing_the_period_leaves_each_lot_under_its_own_rule()
    {
        shop.Now = At("2025-01-15");
        shop.PutProgram("""{"expiry":{"kind":"inactivity","days":3}}""");

        shop.Ann.Earn(3);

        Assert.Equal([(3, At("2025-01-19")), (50, At("2025-02-16"))], shop.Ann.Expiring);
    }

    [Fact]
    public void Adjusting_a_dormant_member_restarts_the_clock()
    {
        shop.Now = At("2025-06-05");

        shop.Ann.Adjust(8);

        Assert.Equal([(8, At("2025-07-06"))], shop.Ann.Expiring);
    }

    [Fact]
    public void Merging_a_member_with_a_restarted_clock_extends_all_points_also_in_a_read_of_the_past()
    {
        shop.Bob.Earn(1, at: "2024-01-01");
        shop.Now = At("2025-01-20");
        shop.Bob.Adjust(8);

        shop.Ann.Merge(shop.Bob);

        Assert.Equal([(58, At("2025-02-21"))], shop.Ann.Expiring);
        Assert.Equal(shop.Ann.Expiring, shop.Ann.HistoryAt(shop.Now)!.Expiring.ToPairs());
    }

    [Fact]
    public void Transferred_points_follow_the_activity_of_their_receiver()
    {
        shop.Now = At("2025-01-25");
        shop.Bob.Buy(0);

        shop.Ann.Transfer(shop.Bob, 20);
        shop.Bob.Buy(0);

        Assert.Equal([(20, At("2025-02-26"))], shop.Bob.Expiring);
    }

    [Fact]
    public void Adjusting_at_the_instant_of_expiry_restarts_the_clock()
    {
        shop.Now = At("2025-02-11");

        shop.Ann.Adjust(8);

        Assert.Equal([(8, At("2025-03-12"))], shop.Ann.Expiring);
    }

    [Fact]
    public void A_lot_that_was_stored_with_no_rule_has_none() =>
        Assert.Equal(InactivityRule.None, InactivityRule.Restore(InactivityRule.None.ToString()));
}
