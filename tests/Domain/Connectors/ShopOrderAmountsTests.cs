using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Domain.Tests.Connectors;

public sealed class ShopOrderAmountsTests
{
    private static readonly ShopLine[] Lines =
    [
        new(LineKind.Item, 60) { Id = "tea", Product = "p1" }, new(LineKind.Item, 20) { Id = "mug" },
        new(LineKind.Shipping, 12), new(LineKind.Tax, 8),
    ];

    [Theory]
    [InlineData(-5, new[] { 60, 20, 12, 8 })]
    [InlineData(20, new[] { 45, 15, 12, 8 })]
    [InlineData(85, new[] { 0, 0, 7, 8 })]
    [InlineData(95, new[] { 0, 0, 0, 5 })]
    [InlineData(999, new[] { 0, 0, 0, 0 })]
    public void A_discount_comes_off_the_items_in_proportion_and_then_off_the_rest(int discount, int[] left) =>
        Assert.Equal(
            left.Select(Convert.ToDecimal), ShopOrderAmounts.Discounted(Lines, discount).Select(line => line.Amount));

    [Theory]
    [InlineData(0, 0)]
    [InlineData(50, 25)]
    [InlineData(999, 100)]
    public void A_refund_for_no_line_is_the_same_share_in_the_shops_currency(int refund, int share) =>
        Assert.Equal(
            new Money(share), new ShopOrderAmounts(Lines, 200, [new(refund)]).Resolve(OrderDetails.None).Refunded);

    [Fact]
    public void A_refunds_parts_go_to_their_lines_then_to_their_like_and_the_rest_to_all()
    {
        var (lines, refunded) = new ShopOrderAmounts(Lines, 100, [new(40, "r1")])
            .Resolve(Details(new(LineKind.Item, 25, "mug"), new(LineKind.Shipping, 2)));

        Assert.Equal([5, 20, 2, null], lines.Select(line => line.Refunded?.Value));
        Assert.Equal(new Money(13), refunded);
        Assert.Equal(["Tea"], lines[0].Categories);
    }

    [Fact]
    public void A_refunded_discount_lowers_the_refunded_items()
    {
        var (lines, refunded) = new ShopOrderAmounts(Lines, 100, [new(15, "r1")])
            .Resolve(Details(new(LineKind.Item, 20, "mug"), new(LineKind.Fee, -5)));

        Assert.Equal([null, 15, null, null], lines.Select(line => line.Refunded?.Value));
        Assert.Equal(Money.Zero, refunded);
    }

    [Fact]
    public void An_edit_that_is_not_paid_counts_only_as_far_as_each_kind_was()
    {
        var paid = Parsed<OrderLine[]>(
            """[{"amount":40,"refunded":5},{"amount":30},{"kind":"tax","amount":9}]""");
        var bill = new ShopOrderAmounts([Lines[0] with { Refunded = 10 }, .. Lines[1..]], 90, []);

        var (lines, _) = bill.Resolve(OrderDetails.None, paid);

        Assert.Equal([60, 15, 0, 8], lines.Select(line => line.Amount!.Value.Value));
    }

    [Fact]
    public void Lines_past_the_most_that_an_order_may_have_keep_their_money()
    {
        var many = Enumerable.Range(0, 1200).Select(n => new ShopLine(n % 2 == 0 ? LineKind.Item : LineKind.Tax, 3, 1));

        var (lines, _) = new ShopOrderAmounts([.. many], 2400, []).Resolve(OrderDetails.None);

        Assert.InRange(lines.Count, 990, OrderVersion.MaxLines);
        Assert.Equal((3600, 1200), (lines.Sum(line => line.Amount?.Value), lines.Sum(line => line.Refunded?.Value)));
    }

    [Theory]
    [InlineData("""{"earn":{"items":[{"skus":["A"]}]}}""", """{"bonus":1,"skus":["A"]}""", false)]
    [InlineData("{}", """{"bonus":1,"categories":["tea"]}""", true)]
    [InlineData("""{"earn":{"items":[{"skus":["A"]},{"categories":["tea"]}]}}""", null, true)]
    public void Categories_are_wanted_only_where_a_rule_names_one(string program, string? promotion, bool isWanted)
    {
        var (shop, bill) = (new MemoryShop(program), new ShopOrderAmounts(Lines, 100, []));
        shop.PutPromotion("p", promotion);
        shop.PutPromotion("plain", """{"bonus":1}""");
        shop.PutProgram("{}");

        Assert.Equal(isWanted, OrderDetails.None.Lacks(bill, shop.Rulebook));
        Assert.False(OrderDetails.None.With(Details()).Lacks(bill with { Refunds = [new(1, "r1")] }, shop.Rulebook));
        Assert.True(Details().Lacks(bill with { Refunds = [new(1, "r2")] }, shop.Rulebook));
    }

    [Theory]
    [InlineData(0, OrderStatus.Cancelled)]
    [InlineData(1, OrderStatus.Paid)]
    public void A_refunded_order_is_cancelled_only_if_it_cost_nothing(int amount, OrderStatus status) =>
        Assert.Equal(status, new ShopOrderAmounts(
            [new(LineKind.Item, 0), new(LineKind.Tax, amount)], amount, []).OnceRefunded());

    [Fact]
    public void Where_nothing_was_charged_no_refund_means_none() =>
        Assert.Equal(Money.Zero, new ShopOrderAmounts(Lines, 0, []).Resolve(OrderDetails.None.With(null)).Refunded);

    [Fact]
    public void A_line_gives_back_no_more_than_is_left_of_it()
    {
        var (lines, _) = new ShopOrderAmounts([Lines[0], Lines[1] with { Refunded = 15 }], 65, [new(20, "r1")])
            .Resolve(Details(new RefundPart(LineKind.Item, 20, "mug")));

        Assert.Equal([15, 20], lines.Select(line => line.Refunded?.Value));
    }

    [Fact]
    public void As_many_lines_as_an_order_may_have_stay_as_they_are() => Assert.Equal(
        1000,
        new ShopOrderAmounts([.. Enumerable.Repeat(Lines[0], 1000)], 1, []).Resolve(OrderDetails.None).Lines.Count);

    private static OrderDetails Details(params RefundPart[] parts) => new(
        new Dictionary<string, IReadOnlyList<string>> { ["p1"] = ["Tea"] },
        new Dictionary<string, IReadOnlyList<RefundPart>> { ["r1"] = parts });
}
