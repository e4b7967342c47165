using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Domain.Tests.Orders;

public sealed class SettlementTests
{
    private readonly MemoryShop shop = new("""{"expiry":{"kind":"rolling","days":30}}""");

    private MemoryOrders Orders => shop.Orders;

    [Fact]
    public void Each_version_moves_only_the_difference_and_a_first_that_earns_nothing_is_recorded()
    {
        var (placedAt, later) = (shop.Now, shop.Now.AddDays(1));
        Orders.Put("o1", "ann", 0.5m);
        shop.Now = later;

        Orders.Put("o1", "ann", 40);
        Orders.Put("o1", "ann", 40.5m);
        Orders.Put("o1", "ann", 25);
        Orders.Put("o1", "ann", 30);

        Assert.Equal(
            [
                (EntryType.Earn, 0, placedAt), (EntryType.Earn, 40, placedAt),
                (EntryType.Refund, -15, later), (EntryType.Earn, 5, later),
            ],
            shop.Ann.Entries.Select(entry => entry.InBrief()));
        Assert.Equal([(30, At("2025-02-10"))], shop.Ann.Expiring);
    }

    [Theory]
    [InlineData("debt", -40)]
    [InlineData("forgive", 0)]
    public void Cancelling_and_reinstating_a_spent_order_makes_no_points_and_loses_none(string shortfall, long between)
    {
        shop.PutProgram($$"""{"shortfall":"{{shortfall}}"}""");
        Orders.Put("o1", "ann", 50);
        shop.Ann.Redeem(40);

        Orders.Put("o1", "ann", 50, "cancelled");
        Assert.Equal(between, shop.Ann.Total);
        Orders.Put("o1", "ann", 50);

        Assert.Equal(10, shop.Ann.Total);
    }

    [Fact]
    public void Terms_are_fixed_when_it_first_earns_and_go_with_it_to_another_member()
    {
        shop.PutProgram("""{"tiers":{"levels":[{"name":"Gold","threshold":10,"multiplier":2}]}}""");
        Orders.Put("o1", "ann", 10, "pending");
        shop.Ann.Earn(10);
        Orders.Put("o1", "ann", 10);
        shop.PutProgram("""{"earn":{"points":7}}""");

        Orders.Put("o1", "bob", 15);

        Assert.Equal((10, 30), (shop.Ann.Total, shop.Bob.Total));
        Assert.Equal((10, 30), (shop.Ann.Tier.Credit.Value, shop.Bob.Tier.Credit.Value));
    }

    [Fact]
    public void After_its_members_have_merged_it_goes_on_from_the_holding_with_points()
    {
        Orders.Put("o1", "ann", 10);
        Orders.Put("o1", "bob", 20);
        shop.Ann.Merge(shop.Bob);

        Orders.Put("o1", "ann", 25);

        Assert.Equal((25, 25), (shop.Ann.Total, Orders["o1"].Points.Value));
    }

    [Fact]
    public void A_blocked_members_orders_lose_points_and_gain_none_until_unblocked()
    {
        Orders.Put("o1", "ann", 30);
        shop.Ann.Set(its => its with { IsBlocked = true });

        Orders.Put("o1", "ann", 20);
        Orders.Put("o1", "ann", 50);
        Orders.Put("o2", "ann", 7);
        Assert.Equal((20, 20), (shop.Ann.Total, Orders["o1"].Points.Value));
        shop.Ann.Set(its => its with { IsBlocked = false });
        Orders.Put("o1", "ann", 50);
        Orders.Put("o2", "ann", 7);

        Assert.Equal(57, shop.Ann.Total);
        Assert.DoesNotContain(Orders.All, order => order.State.IsWithheld);
    }

    [Fact]
    public void A_version_that_earns_more_than_one_operation_may_is_refused()
    {
        shop.PutProgram("""{"earn":{"points":1000}}""");
        var most = Points.MaxPerOperation.Value / 1000m;

        Assert.Equal(RefusalCode.LimitExceeded, Orders.Put("o1", "ann", most + 0.001m).Refusal?.Code);
        Assert.Equal(Points.MaxPerOperation, Orders.Put("o1", "ann", most).Value.Points);
    }

    [Fact]
    public void Taking_over_an_earn_keeps_its_terms_its_expiry_and_its_refunds()
    {
        shop.PutPromotion("extra", """{"bonus":5,"perMemberLimit":1}""");
        var earn = shop.Ann.Earn(new Purchase { Amount = new(100), ExpiresAt = At("2025-06-01") }).Value;
        var id = earn.Reference!.Value.Value;
        shop.Ann.Refund(earn, 10);
        shop.Ann.Refund(earn, 20);
        shop.PutProgram("""{"earn":{"points":7}}""");

        Assert.Equal(75, Orders.Put(id, "ann", 100).Value.Points.Value);
        Assert.Equal(75, shop.Ann.Total);
        Orders.Put(id, "bob", 100, refunded: 40);

        Assert.Equal((0, 65), (shop.Ann.Total, shop.Bob.Total));
        Assert.Equal([(65, At("2025-06-01"))], shop.Bob.Expiring);
    }

    [Theory]
    [InlineData(0, 0, 100)]
    [InlineData(0, 10, 66)]
    [InlineData(20, 3, 80)]
    [InlineData(20, 10, 66)]
    public void Plain_points_that_it_took_over_go_back_by_the_greater_refund(long points, int money, long kept)
    {
        var earn = shop.Ann.Earn(100);
        _ = points > 0 ? shop.Ann.Refund(earn, points: points) : null;

        Orders.Put(earn.Reference!.Value.Value, "ann", 30, refunded: money);

        Assert.Equal(kept, shop.Ann.Total);
    }

    [Fact]
    public void Plain_points_are_refunded_by_points_up_to_what_is_left_or_whole()
    {
        var id = shop.Ann.Earn(100).Reference!.Value.Value;
        Orders.Put(id, "ann", 0);

        Orders.Refund(id, points: 30);
        Orders.Refund(id, points: 20);
        Assert.Equal(RefusalCode.RefundExceedsPurchase, Orders.Refund(id, points: 51).Refusal?.Code);
        Assert.Equal(50, shop.Ann.Total);
        Assert.False(Orders[id].Refund(null, new(50)).IsRefused);
        Orders.Refund(id);

        Assert.Equal(0, shop.Ann.Total);
    }

    [Theory]
    [InlineData(0, 0, 70)]
    [InlineData(20, 0, 70)]
    [InlineData(20, 5, 70)]
    [InlineData(20, 25, 55)]
    public void Of_its_own_refunds_and_those_that_named_it_the_greater_total_counts(int line, int bare, long kept)
    {
        Orders.Put("o1", "ann", 100);
        Orders.Refund("o1", 10);
        Orders.Refund("o1", 20);

        Orders.Put("o1", "ann", $$"""{"lines":[{"amount":100,"refunded":{{line}}}],"refunded":{{bare}}}""");

        Assert.Equal(kept, shop.Ann.Total);
    }

    [Fact]
    public void Refunds_that_name_it_stop_at_its_total()
    {
        Orders.Put("o1", "ann", 100);
        Orders.Refund("o1", 60);

        Assert.Equal(RefusalCode.RefundExceedsPurchase, Orders.Refund("o1", 41).Refusal?.Code);
        Assert.Equal(RefusalCode.RefundExceedsPurchase, Orders.Refund("o1", points: 1).Refusal?.Code);
        Assert.Equal(0, Orders.Refund("o1", 40).Value.Points.Value);
        Assert.Equal(RefusalCode.RefundExceedsPurchase, Orders.Refund("o1").Refusal?.Code);
    }

    [Theory]
    [InlineData("paid", 10, 9, 0, 1)]
    [InlineData("paid", 10, 10, 1, 0)]
    [InlineData("paid", 0, 0, 0, 0)]
    [InlineData("pending", 10, 0, 0, 0)]
    [InlineData("cancelled", 10, 0, 1, 0)]
    public void Nothing_is_bought_while_it_is_cancelled_or_wholly_refunded(
        string status, int amount, int refunded, int undone, int bought)
    {
        var version = $$"""
            {"status":"{{status}}","lines":[{"amount":{{amount}}}],"refunded":{{refunded}}}
            """;

        var order = Orders.Put("o1", null, version).Value;

        Assert.Equal((undone, bought), (order.IsUndone ? 1 : 0, order.AmountBought(shop.Rulebook).Value));
    }

    [Fact]
    public void What_was_bought_is_the_lines_that_count() => Assert.Equal(
        new Money(10),
        Orders.Put("o1", "ann", """{"lines":[{"amount":10},{"kind":"giftCard","amount":5}]}""").Value
            .AmountBought(shop.Rulebook));

    [Theory]
    [InlineData(-1, 0, false, true)]
    [InlineData(0, 0, false, false)]
    [InlineData(null, -1, true, true)]
    [InlineData(null, 0, true, false)]
    [InlineData(null, -1, false, false)]
    public void A_version_is_stale_only_if_it_is_older_by_the_shops_clock(int? sent, int now, bool dated, bool isStale)
    {
        var order = Orders.Put("o1", null, 1).Value with { State = new() { IsDated = dated } };

        Assert.Equal(
            isStale,
            OrderVersionPolicy.IsOlder(
                order, sent is { } at ? shop.Now.AddSeconds(at) : null, shop.Now.AddSeconds(now)));
    }

    [Theory]
    [InlineData("""{"lines":[{"amount":1,"categories":["a"]}],"codes":["X"],"redemptions":["c"]}""", true)]
    [InlineData("""{"lines":[{"amount":1,"categories":["b"]}],"codes":["X"],"redemptions":["c"]}""", false)]
    [InlineData("""{"lines":[{"amount":1}],"codes":["X"],"redemptions":["c"]}""", false)]
    [InlineData("""{"lines":[{"amount":1,"categories":["a"]}],"redemptions":["c"]}""", false)]
    [InlineData("""{"lines":[{"amount":1,"categories":["a"]}],"codes":["X"]}""", false)]
    public void A_version_is_a_repeat_only_if_all_that_it_says_is_the_same(string json, bool isSame)
    {
        var order = Orders.Put(
            "o1", null, """{"lines":[{"amount":1,"categories":["a"]}],"codes":["X"],"redemptions":["c"]}""").Value;
        var other = Orders.Put("o2", null, json).Value;

        Assert.Equal((isSame, isSame), (order.HasContentOf(other), other.HasContentOf(order)));
        Assert.False(order.HasContentOf(order with { Note = new(Tags: ["vip"]) }));
    }
}
