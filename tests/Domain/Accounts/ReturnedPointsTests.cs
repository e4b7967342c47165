using LoyaltyPoints.Domain.Tests.Laws;

namespace LoyaltyPoints.Domain.Tests.Accounts;

/// <summary>Points that come back after a refund or to a debt.</summary>
public sealed class ReturnedPointsTests
{
    private const string Forgiving = """{"shortfall":"forgive"}""";

    [Theory]
    [InlineData("release")]
    [InlineData("lapse")]
    [InlineData("capture")]
    public void A_hold_that_ends_after_a_forgiven_refund_makes_no_points_and_no_debt(string end)
    {
        var shop = new MemoryShop(Forgiving);
        var purchase = shop.Ann.Buy(70);
        var hold = shop.Ann.Hold(70).Value;
        shop.Ann.Refund(purchase);

        shop.Now = shop.Now.AddMinutes(end == "lapse" ? 15 : 1);
        _ = end == "release" ? shop.Ann.Release(hold) : end == "capture" ? shop.Ann.Capture(hold) : null;
        shop.Ann.Buy(9);

        Assert.Equal(new ModelBalance(9), shop.Ann.Balance);
    }

    [Fact]
    public void Reversing_after_a_forgiven_refund_pays_the_refund()
    {
        var ann = new MemoryShop(Forgiving).Ann;
        var purchase = ann.Buy(70);
        var spend = ann.Redeem(70).Value;
        ann.Refund(purchase);

        ann.Reverse(spend);

        Assert.Equal(new ModelBalance(0), ann.Balance);
        Assert.Equal((EntryType.Refund, -70), (ann.Entries[^1].Type, ann.Entries[^1].Points.Value));
    }

    [Fact]
    public void Reversing_cancels_the_debt_of_a_refund_though_the_time_of_the_lot_has_passed()
    {
        var shop = new MemoryShop();
        var purchase = shop.Ann.Earn(70, expiresAt: "2025-02-01");
        var spend = shop.Ann.Redeem(70).Value;
        shop.Ann.Refund(purchase);
        shop.Now = At("2025-03-01");

        shop.Ann.Reverse(spend);

        Assert.Equal(new ModelBalance(0), shop.Ann.Balance);
    }

    [Fact]
    public void After_a_merge_the_older_debt_is_paid_first_and_reversing_cancels_the_newer()
    {
        var shop = new MemoryShop();
        shop.Ann.Buy(0);
        shop.Bob.Buy(0);
        shop.Bob.Redeem(10, overdraw: true);
        shop.Now = At("2025-01-11");
        var newer = shop.Ann.Redeem(10, overdraw: true).Value;
        shop.Ann.Merge(shop.Bob);
        shop.Ann.Earn(10, expiresAt: "2025-02-01");
        shop.Now = At("2025-03-01");

        shop.Ann.Reverse(newer);

        Assert.Equal(new ModelBalance(0), shop.Ann.Balance);
    }

    [Fact]
    public void A_refund_that_names_no_purchase_is_forgiven_only_beyond_pending_points()
    {
        var ann = new MemoryShop("""{"shortfall":"forgive","pendingDays":3}""").Ann;
        ann.Buy(70);

        Assert.Equal(-70, ann.Refund(null, 90).Change());
        Assert.Equal(new ModelBalance(-70, Pending: 70), ann.Balance);
    }

    [Fact]
    public void An_earn_of_plain_points_is_refunded_in_parts_up_to_what_is_left()
    {
        var ann = new MemoryShop().Ann;
        var purchase = ann.Earn(70);

        Assert.Equal(-30, ann.Refund(purchase, points: 30).Change());
        Assert.Equal(RefusalCode.RefundExceedsPurchase, ann.Refund(purchase, points: 41).Refusal?.Code);
    }

    [Fact]
    public void Reversing_a_capture_pays_a_refund_that_was_forgiven_while_its_points_were_held()
    {
        var shop = new MemoryShop(Forgiving);
        var purchase = shop.Ann.Buy(70);
        var hold = shop.Ann.Hold(70).Value;
        shop.Ann.Refund(purchase);
        shop.Now = shop.Now.AddMinutes(1);

        shop.Ann.Reverse(shop.Ann.Capture(hold).Value);

        Assert.Equal(new ModelBalance(0), shop.Ann.Balance);
    }

    [Fact]
    public void Points_of_several_lots_pay_no_more_than_the_refund_forgave()
    {
        var ann = new MemoryShop(Forgiving).Ann;
        _ = (ann.Buy(6), ann.Buy(40));
        var spend = ann.Redeem(46).Value;
        ann.Refund(null, 10);

        ann.Reverse(spend);

        Assert.Equal(new ModelBalance(36), ann.Balance);
    }

    [Fact]
    public void A_refund_takes_other_lots_points_back_if_some_of_its_own_return()
    {
        var ann = new MemoryShop().Ann;
        var purchase = ann.Earn(30, expiresAt: "2025-02-01");
        var spend = ann.Redeem(20).Value;
        ann.Earn(50, expiresAt: "2025-03-01");
        ann.Refund(purchase);

        ann.Reverse(spend);

        Assert.Equal([(50, At("2025-03-01"))], ann.Expiring);
    }

    [Fact]
    public void Returned_points_that_expire_soonest_pay_a_debt_first()
    {
        var shop = new MemoryShop();
        _ = (shop.Ann.Earn(10, expiresAt: "2025-02-01"), shop.Ann.Earn(10, expiresAt: "2025-03-01"));
        var hold = shop.Ann.Hold(20).Value;
        shop.Ann.Refund(null, 10);

        shop.Ann.Release(hold);

        Assert.Equal([(10, At("2025-03-01"))], shop.Ann.Expiring);
    }

    [Fact]
    public void A_capture_is_still_activity_when_its_points_come_back_after_a_refund()
    {
        var shop = new MemoryShop("""{"expiry":{"kind":"inactivity","days":3}}""");
        _ = (shop.Ann.Buy(40), shop.Ann.Refund(null, 10));
        var hold = shop.Ann.Hold(10, At("2025-01-13")).Value;
        shop.Now = At("2025-01-11");

        shop.Ann.Reverse(shop.Ann.Capture(hold).Value);

        Assert.Equal([(30, At("2025-01-15"))], shop.Ann.Expiring);
    }

    [Fact]
    public void Pending_points_that_an_earlier_debt_waits_for_do_not_cover_a_refund_too()
    {
        var ann = new MemoryShop("""{"shortfall":"forgive","pendingDays":3}""").Ann;
        _ = (ann.Buy(70), ann.Refund(null, 50));

        Assert.Equal(-20, ann.Refund(null, 50).Change());
        ann.Earn(5, at: "2025-01-09");
        Assert.Equal(new ModelBalance(-70, Pending: 75), ann.Balance);
    }

    [Fact]
    public void What_a_late_refund_forgave_is_no_debt_for_later_points_to_pay()
    {
        var ann = new MemoryShop("""{"shortfall":"forgive","expiry":{"kind":"inactivity","days":6}}""").Ann;
        ann.Buy(10);
        ann.Reverse(ann.Redeem(10, At("2025-01-07"), overdraw: true).Value);

        ann.Refund(null, 20, At("2025-01-02"));

        Assert.Equal([(10, At("2025-01-17"))], ann.Expiring);
    }

    [Fact]
    public void A_reversal_of_a_debt_that_other_points_paid_is_taken_for_a_forgiven_refund()
    {
        var ann = new MemoryShop(Forgiving).Ann;
        var spend = ann.Redeem(10, overdraw: true).Value;
        _ = (ann.Refund(null, 10), ann.Earn(10, at: "2025-01-05"));

        ann.Reverse(spend);

        Assert.Equal(new ModelBalance(0), ann.Balance);
    }

    [Fact]
    public void Holds_from_before_and_after_a_late_earn_overfill_no_lot_though_nothing_expires()
    {
        var shop = new MemoryShop();
        var (ann, checks) = (shop.Ann, new StoreChecks(shop.Store));
        ann.Buy(10);
        var first = ann.Hold(10).Value;
        ann.Buy(10, at: "2025-01-05");
        shop.Now = shop.Now.AddMinutes(1);
        var second = ann.Hold(10).Value;

        _ = (ann.Release(first), ann.Release(second));

        Assert.Equal(new ModelBalance(20), ann.Balance);
        checks.AssertSound(shop.Now);
    }
}
