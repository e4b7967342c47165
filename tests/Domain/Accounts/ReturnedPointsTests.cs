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

        Assert.Equal(new Funds(9), shop.Ann.Balance);
    }

    [Fact]
    public void Reversing_after_a_forgiven_refund_pays_the_refund()
    {
        var ann = new MemoryShop(Forgiving).Ann;
        var purchase = ann.Buy(70);
        var spend = ann.Redeem(70).Value;
        ann.Refund(purchase);

        ann.Reverse(spend);

        Assert.Equal(new Funds(0), ann.Balance);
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

        Assert.Equal(new Funds(0), shop.Ann.Balance);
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

        Assert.Equal(new Funds(0), shop.Ann.Balance);
    }

    [Fact]
    public void A_refund_that_names_no_purchase_is_forgiven_only_beyond_pending_points()
    {
        var ann = new MemoryShop("""{"shortfall":"forgive","pendingDays":3}""").Ann;
        ann.Buy(70);

        Assert.Equal(-70, ann.Refund(null, 90).Change());
        Assert.Equal(new Funds(-70, Pending: 70), ann.Balance);
    }

    [Fact]
    public void An_earn_of_plain_points_is_refunded_in_parts_up_to_what_is_left()
    {
        var ann = new MemoryShop().Ann;
        var purchase = ann.Earn(70);

        Assert.Equal(-30, ann.Refund(purchase, points: 30).Change());
        Assert.Equal(RefusalCode.RefundExceedsPurchase, ann.Refund(purchase, points: 41).Refusal?.Code);
    }
}
