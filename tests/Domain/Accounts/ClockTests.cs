using LoyaltyPoints.Domain.Tests.Laws;

namespace LoyaltyPoints.Domain.Tests.Accounts;

/// <summary>Tills and instances whose clocks differ a little, around noon on 10 January 2025.</summary>
public sealed class ClockTests
{
    [Fact]
    public void An_operation_that_a_fast_clock_dated_ahead_counts_from_when_it_was_recorded()
    {
        var shop = new MemoryShop();
        shop.Ann.Earn(10, at: "2025-01-10T12:02Z");
        shop.Ann.Redeem(10);

        shop.Ann.Earn(5, at: "2025-01-02");

        Assert.Equal(new ModelBalance(5), shop.Ann.Balance);
        WhatIf.AssertChangesNothing(shop);
    }

    [Theory]
    [InlineData("ann", "bob")]
    [InlineData("bob", "ann")]
    public void A_merge_by_an_instance_whose_clock_is_behind_still_takes_in_all_points(string survivor, string other)
    {
        var shop = new MemoryShop("""{"expiry":{"kind":"rolling","days":30}}""");
        shop.Bob.Earn(10);
        shop.Now = shop.Now.AddMinutes(-1);
        _ = (shop.Ann.Earn(20), shop[survivor].Merge(shop[other]));

        shop.Ann.Earn(5, at: "2025-01-02");

        Assert.Equal(new ModelBalance(35), shop.Ann.Balance);
        WhatIf.AssertChangesNothing(shop);
    }

    [Fact]
    public void A_refund_that_a_fast_clock_dated_ahead_is_worked_out_with_the_backdated_operation_before_it()
    {
        var ann = new MemoryShop().Ann;
        var purchase = ann.Buy(10);
        _ = (ann.Earn(20, expiresAt: "2025-02-01", at: "2025-01-02"), ann.Redeem(5, At("2025-01-05")));

        ann.Refund(purchase, at: At("2025-01-10T12:02Z"));

        Assert.Equal([(15, At("2025-02-01"))], ann.Expiring);
    }

    [Theory]
    [InlineData("hold")]
    [InlineData("redeem")]
    [InlineData("redeem of an hour ago")]
    [InlineData("hold of a merged member")]
    public void Points_come_back_to_the_lot_that_a_backdated_operation_gave_them_though_its_clock_was_behind(
        string kind)
    {
        var shop = new MemoryShop();
        var (ann, isHold) = (shop.Ann, kind.StartsWith("hold", StringComparison.Ordinal));
        ann.Earn(10, expiresAt: "2025-03-01", at: "2025-01-05");
        var taking = isHold ? ann.Hold(10) : ann.Redeem(10, kind == "redeem" ? null : shop.Now.AddHours(-1));
        shop.Now = shop.Now.AddSeconds(-1);
        _ = kind == "hold of a merged member" ? (shop.Bob.Buy(0), shop.Bob.Merge(ann)) : default;
        ann.Earn(10, expiresAt: "2025-02-01", at: "2025-01-02");
        shop.Now = shop.Now.AddMinutes(1);

        _ = isHold ? ann.Release(taking.Value) : ann.Reverse(taking.Value);

        Assert.Equal([(10, At("2025-02-01")), (10, At("2025-03-01"))], ann.Expiring);
    }

    [Fact]
    public void A_release_whose_clock_is_behind_a_redeem_leaves_that_redeem_to_be_reversed_to_the_right_lot()
    {
        var shop = new MemoryShop();
        var (ann, checks) = (shop.Ann, new StoreChecks(shop.Store));
        _ = (shop.Orders.Put("o1", "ann", 10), shop.Orders.Put("o1", "ann", 40), ann.Buy(10, at: "2025-01-05"));
        var hold = ann.Hold(10).Value;
        shop.Now = shop.Now.AddMinutes(2);
        var spend = ann.Redeem(10).Value;
        shop.Now = shop.Now.AddMinutes(-1);

        _ = (ann.Release(hold), ann.Reverse(spend));

        Assert.Equal(new ModelBalance(50), ann.Balance);
        checks.AssertSound(shop.Now);
    }
}
