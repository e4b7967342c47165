using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Domain.Tests.Orders;

/// <summary>What an order keeps from one version to the next.</summary>
public sealed class VersionTests
{
    private readonly MemoryShop shop = new("""{"shortfall":"forgive"}""");

    private MemoryOrders Orders => shop.Orders;

    [Theory]
    [InlineData(0, 30)]
    [InlineData(10, 0)]
    public void An_earn_that_it_took_over_keeps_its_lot_if_it_had_one(int earned, long total)
    {
        shop.PutProgram("""{"expiry":{"kind":"rolling","days":3}}""");
        var id = shop.Ann.Buy(earned, at: earned > 0 ? "2025-01-02" : null).Reference!.Value.Value;

        Orders.Put(id, "ann", total);

        Assert.Equal(new ModelBalance(total), shop.Ann.Balance);
    }

    [Fact]
    public void Points_that_come_again_undo_the_latest_refund_first()
    {
        _ = (Orders.Put("o1", "ann", 30), Orders.Put("o1", "ann", 10), shop.Ann.Redeem(10), Orders.Put("o1", "ann", 0));

        Orders.Put("o1", "ann", 10);

        Assert.Equal(new ModelBalance(0), shop.Ann.Balance);
    }

    [Fact]
    public void What_is_left_of_a_forgiven_refund_stays_forgiven_after_a_backdated_operation()
    {
        _ = (Orders.Put("o1", "ann", 30), shop.Ann.Redeem(30), Orders.Put("o1", "ann", 0), Orders.Put("o1", "ann", 10));

        shop.Ann.Earn(50, at: "2025-01-02");

        Assert.Equal(new ModelBalance(50), shop.Ann.Balance);
    }

    [Fact]
    public void After_a_merge_it_is_reinstated_into_the_lot_that_it_had()
    {
        _ = (Orders.Put("o1", "ann", 0), Orders.Put("o1", "bob", 20), shop.Bob.Redeem(20), Orders.Put("o1", "bob", 0));
        shop.Ann.Merge(shop.Bob);

        Orders.Put("o1", "ann", 20);

        Assert.Equal(new ModelBalance(0), shop.Ann.Balance);
    }

    [Fact]
    public void Points_that_it_adds_are_pending_as_long_as_its_first()
    {
        shop.PutProgram("""{"pendingDays":2}""");
        _ = (Orders.Put("o1", "ann", 10), Orders.Put("o1", "ann", 0), Orders.Put("o1", "ann", 30));
        Assert.Equal(new ModelBalance(0, Pending: 30), shop.Ann.Entries[^1].Balance.ToFunds());
        shop.Now = shop.Now.AddDays(2);

        Orders.Put("o1", "ann", 35);

        Assert.Equal(new ModelBalance(35), shop.Ann.Entries[^1].Balance.ToFunds());
    }

    [Fact]
    public void A_refund_that_names_it_occurs_at_its_own_time()
    {
        Orders.Put("o1", "ann", 10);
        shop.Now = At("2025-01-20");

        Orders.Refund("o1");

        Assert.Equal((EntryType.Refund, -10, shop.Now), shop.Ann.Entries[^1].InBrief());
    }

    [Fact]
    public void What_was_withheld_and_partly_refunded_comes_once_its_member_is_unblocked()
    {
        Orders.Put("o1", "ann", 10);
        shop.Ann.Set(its => its with { IsBlocked = true });
        _ = (Orders.Put("o1", "ann", 50), Orders.Refund("o1", 5), Orders.Put("o2", "ann", 7));
        Assert.Equal(2, shop.Ann.Entries.Count);
        shop.Ann.Set(its => its with { IsBlocked = false });

        Orders.Put("o1", "ann", 50);

        Assert.Equal(45, shop.Ann.Total);
    }

    [Fact]
    public void A_change_to_one_line_of_several_counts_and_is_explained()
    {
        Orders.Put("o1", "ann", """{"lines":[{"sku":"TEA","amount":6},{"sku":"TEA","amount":4},{"amount":30}]}""");
        Orders.Refund("o1", 20);

        Orders.Put("o1", "ann", """{"lines":[{"sku":"TEA","amount":6},{"sku":"TEA","amount":9},{"amount":30}]}""");

        var why = shop.Ann.Entries[^1].Explain();
        Assert.Equal((25, 25, 20), (shop.Ann.Total, why.Amount?.Value, why.Order!.Refunded?.Value));
        Assert.Equal([new(LineKind.Item, "TEA", new(10), new(15))], why.Order.Changes);
    }

    [Theory]
    [InlineData(null, 10)]
    [InlineData("vip", 15)]
    public void Its_tags_meet_promotions_also_with_no_program(string? tag, long points)
    {
        var rulebook = new Rulebook([], [new Promotion { Bonus = new(5), Tags = ["vip"] }]);
        var plain = Orders.Put("o1", "ann", 10).Value;
        var order = plain with { State = new(), Note = new(Tags: tag is null ? null : [tag]) };
        var settlement = new OrderSettlement(order, null, rulebook, shop.Now);

        settlement.Price(shop.Bob.Load());

        Assert.Equal(points, settlement.Order.Earns(rulebook).Value);
        Assert.Equal(tag is null, order.HasContentOf(plain));
    }
}
