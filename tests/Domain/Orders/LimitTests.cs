namespace LoyaltyPoints.Domain.Tests.Orders;

public sealed class LimitTests
{
    private readonly MemoryShop shop = new(now: "2025-06-01");

    [Theory]
    [InlineData("day", "2024-02-14", "2024-02-15")]
    [InlineData("week", "2024-02-12", "2024-02-19")]
    [InlineData("month", "2024-02-01", "2024-03-01")]
    [InlineData("year", "2024-01-01", "2025-01-01")]
    public void A_cap_covers_its_period_in_the_programs_zone(string per, string first, string next)
    {
        shop.PutProgram($$$"""{"earn":{"cap":{"points":100,"per":"{{{per}}}"}},"timeZone":"Asia/Tokyo"}""");
        var (from, until) = (At($"{first}T00:00+09:00"), At($"{next}T00:00+09:00"));
        long Buy(DateTimeOffset at) => shop.Ann.Buy(60, $"{at:O}").Points.Value;

        Assert.Equal(
            [60, 60, 60, 40, 0],
            [Buy(from.AddSeconds(-1)), Buy(until), Buy(from), Buy(until.AddSeconds(-1)), Buy(At("2024-02-14T03:00"))]);
    }

    [Fact]
    public void A_cap_counts_earlier_purchases_net_of_refunds_and_no_plain_points()
    {
        shop.Ann.Earn(500);
        shop.Ann.Refund(shop.Ann.Buy(50), 20);
        shop.Ann.Refund(null, 10);
        shop.Orders.Put("o1", "ann", 25);
        shop.PutProgram("""{"earn":{"cap":{"points":100,"per":"month"}}}""");

        Assert.Equal(5, shop.Ann.Buy(5).Points.Value);
        shop.Orders.Put("o1", "ann", 10);

        Assert.Equal(55, shop.Orders.Put("o2", "ann", 80).Value.Points.Value);
        Assert.Equal(55, shop.Orders.Put("o2", "ann", 90).Value.Points.Value);
        Assert.Equal(0, shop.Ann.Buy(5).Points.Value);
    }

    [Fact]
    public void A_promotions_limit_counts_each_purchase_once_whatever_its_versions()
    {
        shop.PutPromotion("big", """{"bonus":100,"minimumAmount":"20","perMemberLimit":2}""");
        shop.Orders.Put("small", "ann", 1);
        shop.Orders.Put("o1", "ann", 20);
        shop.Orders.Put("o1", "ann", 5);
        shop.Orders.Put("o1", "ann", 30);

        Assert.Equal(120, shop.Ann.Buy(20).Points.Value);

        Assert.Equal(20, shop.Ann.Buy(20).Points.Value);
        Assert.Equal(20, shop.Orders.Put("small", "ann", 20).Value.Points.Value);
        Assert.Equal(140, shop.Orders.Put("o1", "ann", 40).Value.Points.Value);
    }

    [Fact]
    public void An_order_that_moves_counts_toward_its_new_members_limit()
    {
        shop.PutPromotion("once", """{"bonus":100,"perMemberLimit":1}""");
        shop.Orders.Put("o1", "ann", 1);

        shop.Orders.Put("o1", "bob", 1);

        Assert.Equal((101, 1), (shop.Bob.Total, shop.Bob.Buy(1).Points.Value));
    }

    [Fact]
    public void A_first_purchase_is_the_first_by_amount_refunded_or_not()
    {
        shop.PutPromotion("welcome", """{"bonus":100,"firstPurchase":true}""");
        shop.Ann.Earn(5);

        var first = shop.Ann.Buy(10);
        shop.Ann.Refund(first);

        Assert.Equal((110, 10), (first.Points.Value, shop.Ann.Buy(10).Points.Value));
    }

    [Fact]
    public void Merged_members_share_one_cap()
    {
        shop.PutProgram("""{"earn":{"cap":{"points":100,"per":"month"}}}""");
        shop.Ann.Buy(30);
        shop.Bob.Buy(50);

        shop.Ann.Merge(shop.Bob);

        Assert.Equal(20, shop.Ann.Buy(60).Points.Value);
    }

    [Fact]
    public void A_promotion_for_some_goods_does_not_match_a_bare_amount()
    {
        shop.PutPromotion("tea", """{"bonus":100,"skus":["TEA"]}""");
        shop.PutPromotion("all", """{"bonus":7,"skus":[],"categories":[]}""");

        Assert.Equal(17, shop.Ann.Buy(10).Points.Value);
    }

    [Fact]
    public void A_yearly_cap_starts_again_after_a_common_year()
    {
        shop.PutProgram("""{"earn":{"cap":{"points":100,"per":"year"}}}""");
        shop.Ann.Buy(60, "2024-01-01");

        Assert.Equal(60, shop.Ann.Buy(60, "2023-12-31").Points.Value);
    }

    [Fact]
    public void A_cap_counts_an_orders_later_versions_in_the_period_in_which_it_was_placed()
    {
        shop.Orders.Put("o1", "ann", 10);
        shop.Now = At("2025-07-01");
        shop.Orders.Put("o1", "ann", 40);
        shop.Orders.Put("o1", "ann", 30);
        shop.PutProgram("""{"earn":{"cap":{"points":50,"per":"month"}},"effectiveFrom":"2025-01-01T00:00:00Z"}""");

        Assert.Equal((20, 50), (shop.Ann.Buy(60, "2025-06-02").Points.Value, shop.Ann.Buy(60).Points.Value));
    }

    [Fact]
    public void A_cap_counts_a_refund_that_did_not_note_when_its_purchase_was_made()
    {
        var refund = shop.Ann.Refund(shop.Ann.Buy(50), 20).Value;
        shop.Store.Ledger[^1] = refund with { ExplanationJson = refund.ExplanationJson.Replace("purchasedAt", "x") };
        shop.PutProgram("""{"earn":{"cap":{"points":100,"per":"month"}}}""");

        Assert.Equal(70, shop.Ann.Buy(200).Points.Value);
    }

    [Fact]
    public void An_order_keeps_each_promotion_that_it_has_met_and_a_line_that_went_back_meets_none()
    {
        shop.PutPromotion("mug", """{"bonus":100,"skus":["MUG"],"perMemberLimit":1}""");
        shop.PutPromotion("tea", """{"bonus":5,"skus":["TEA"],"perMemberLimit":1}""");
        long Put(string id, string lines) => shop.Orders.Put(id, "ann", $$"""{"lines":{{lines}}}""").Value.Points.Value;

        Assert.Equal(
            [110, 15, 10, 110],
            [
                Put("o1", """[{"sku":"MUG","amount":10}]"""),
                Put("o1", """[{"sku":"MUG","amount":10,"refunded":10},{"sku":"TEA","amount":10}]"""),
                Put("o2", """[{"sku":"TEA","amount":10}]"""),
                Put("o1", """[{"sku":"MUG","amount":10}]"""),
            ]);
    }

    [Fact]
    public void An_order_that_comes_back_to_a_member_counts_toward_their_limit_once()
    {
        shop.PutPromotion("twice", """{"bonus":5,"minimumAmount":"20","perMemberLimit":2}""");
        _ = (shop.Orders.Put("o1", "ann", 20), shop.Orders.Put("o1", "bob", 20), shop.Orders.Put("o1", "ann", 20));
        _ = (shop.Orders.Put("o2", "ann", 10), shop.Orders.Put("o2", "bob", 20));

        Assert.Equal(25, shop.Ann.Buy(20).Points.Value);
    }

    [Fact]
    public void An_order_that_moves_counts_toward_its_new_members_cap()
    {
        shop.PutProgram("""{"earn":{"cap":{"points":50,"per":"month"}}}""");
        shop.Now = At("2025-06-10");
        _ = (shop.Orders.Put("o1", "bob", 40), shop.Orders.Put("o1", "ann", 40));

        Assert.Equal(10, shop.Ann.Buy(30).Points.Value);
    }
}
