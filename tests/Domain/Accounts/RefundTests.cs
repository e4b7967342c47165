namespace LoyaltyPoints.Domain.Tests.Accounts;

public sealed class RefundTests
{
    private readonly MemoryShop shop = new();

    [Fact]
    public void Refunding_in_small_parts_takes_a_point_only_when_the_rest_would_not_earn_it()
    {
        var purchase = shop.Ann.Buy(2.5m);

        var taken = Enumerable.Range(0, 5).Select(_ => shop.Ann.Refund(purchase, 0.5m).Change());

        Assert.Equal([0, -1, 0, -1, 0], taken.ToList());
    }

    [Fact]
    public void Refunding_after_the_terms_changed_uses_the_rate_tier_and_promotion_of_the_purchase()
    {
        shop.PutProgram("""{"earn":{"points":2},"tiers":{"levels":[{"name":"All","threshold":0,"multiplier":3}]}}""");
        shop.PutPromotion("sale", """{"multiplier":5}""");
        var purchase = shop.Ann.Buy(10);
        shop.PutProgram("{}");
        shop.PutPromotion("sale", null);

        Assert.Equal(-30, shop.Ann.Refund(purchase, 1).Change());
    }

    [Theory]
    [InlineData("""{"bonus":9,"minimumAmount":50}""", 1, -10)]
    [InlineData("""{"bonus":9}""", 49, -49)]
    [InlineData("""{"bonus":9}""", 50, -59)]
    public void Refunding_takes_a_bonus_below_its_minimum_or_with_the_last_part(string offer, int part, long change)
    {
        shop.PutPromotion("gift", offer);

        Assert.Equal(change, shop.Ann.Refund(shop.Ann.Buy(50), part).Change());
    }

    [Fact]
    public void Refunding_takes_from_its_own_lot_before_one_that_expires_sooner()
    {
        shop.Ann.Earn(40, expiresAt: "2025-02-01");
        var purchase = shop.Ann.Buy(15);

        Assert.Equal([(purchase.Id, -15)], shop.Ann.Refund(purchase).Moved());
    }

    [Fact]
    public void Refunding_counts_expired_points_once_at_no_cost_and_then_takes_others()
    {
        var purchase = shop.Ann.Earn(new Purchase { Amount = new(50), ExpiresAt = At("2025-02-01") }).Value;
        var other = shop.Ann.Earn(100);
        shop.Ann.Redeem(20);
        shop.Now = At("2025-03-01");

        Assert.Equal(0, shop.Ann.Refund(purchase, 25).Change());
        Assert.Equal([(other.Id, -20)], shop.Ann.Refund(purchase).Moved());
        Assert.Equal(100, shop.Ann.Tier.Credit.Value);
    }

    [Theory]
    [InlineData("2025-01-10T13:00Z", -12)]
    [InlineData("2025-01-11", 0)]
    public void Refunding_spent_points_follows_the_shortfall_rule_of_its_own_time(string at, long available)
    {
        var purchase = shop.Ann.Buy(30);
        shop.Ann.Redeem(12);
        shop.Now = At("2025-01-11");
        shop.PutProgram("""{"shortfall":"forgive"}""");

        shop.Ann.Refund(purchase, at: At(at));

        Assert.Equal((new ModelBalance(available), Points.Zero), (shop.Ann.Balance, shop.Ann.Tier.Credit));
    }

    [Fact]
    public void Refunding_with_no_purchase_named_uses_the_plain_rule_of_its_own_time()
    {
        shop.Ann.Earn(100);
        shop.PutProgram("""{"earn":{"points":4},"tiers":{"levels":[{"name":"All","threshold":0,"multiplier":3}]}}""");
        shop.PutPromotion("sale", """{"multiplier":5}""");

        Assert.Equal(-40, shop.Ann.Refund(null, 10).Change());
        Assert.Equal(-10, shop.Ann.Refund(null, 10, At("2025-01-01")).Change());
    }

    [Fact]
    public void Refunding_more_than_is_left_or_when_nothing_is_left_is_refused()
    {
        var purchase = shop.Ann.Buy(30);
        shop.Ann.Refund(purchase, 10);

        Assert.Equal(RefusalCode.RefundExceedsPurchase, shop.Ann.Refund(purchase, 20.0001m).Refusal?.Code);
        Assert.Equal(-20, shop.Ann.Refund(purchase, 20).Change());
        Assert.Equal(RefusalCode.RefundExceedsPurchase, shop.Ann.Refund(purchase).Refusal?.Code);
    }

    [Fact]
    public void Refunding_plain_points_works_only_whole()
    {
        var purchase = shop.Ann.Earn(30);

        Assert.Equal(RefusalCode.RefundExceedsPurchase, shop.Ann.Refund(purchase, 1).Refusal?.Code);
        Assert.Equal(-30, shop.Ann.Refund(purchase).Change());
    }

    [Fact]
    public void Refunding_takes_what_came_back_to_its_lot_and_sets_off_only_the_rest()
    {
        shop.PutProgram("""{"expiry":{"kind":"inactivity","days":3}}""");
        var purchase = shop.Ann.Buy(30);
        var spend = shop.Ann.Redeem(10).Value;
        shop.Now = At("2025-02-01");
        _ = (shop.Ann.Buy(7), shop.Ann.Reverse(spend));

        Assert.Equal((-10, 0), (shop.Ann.Refund(purchase, 15).Change(), shop.Ann.Refund(purchase).Change()));
    }

    [Fact]
    public void Refunding_points_of_a_purchase_that_earned_on_an_amount_is_refused() => Assert.Equal(
        RefusalCode.RefundExceedsPurchase, shop.Ann.Refund(shop.Ann.Buy(10), points: 1).Refusal?.Code);
}
