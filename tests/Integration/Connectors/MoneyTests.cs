using System.Globalization;
using System.Text;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Programs;
using LoyaltyPoints.Infrastructure.Connectors;
using LoyaltyPoints.Infrastructure.Connectors.Shopify;
using LoyaltyPoints.Infrastructure.Connectors.WooCommerce;

namespace LoyaltyPoints.Integration.Tests.Connectors;

/// <summary>What is left of each kind of line, for payloads written by the platforms' documentation.</summary>
public sealed class MoneyTests
{
    private const string TwoMugs = """
        "total_price":"120.00","shipping_lines":[{"price":"10.00"}],
        "line_items":[{"id":1,"price":"50.00","quantity":2,"discount_allocations":[],"tax_lines":[{"price":"10.00"}]}]
        """;

    private const string ThreeTens = """
        "total":"30.00","total_tax":"4.79","line_items":[{"total":"8.40"},{"total":"8.40"},{"total":"8.40"}]
        """;

    private const string Basket = """
        "total":"132.00","total_tax":"12.00","shipping_lines":[{"id":3,"total":"20.00","total_tax":"2.00"}],
        "line_items":[{"id":1,"total":"60.00","total_tax":"6.00"},{"id":2,"total":"40.00","total_tax":"4.00"}]
        """;

    [Theory]
    [InlineData("Item=100 Shipping=10 Tax=10", TwoMugs)]
    [InlineData("Item=30", """ "total_price":"30.00","line_items":[{"price":"10.00"},{"price":"19.99"}] """)]
    [InlineData("Item=0 Shipping=0 Tax=0", TwoMugs + ""","financial_status":"refunded" """)]
    [InlineData("Item=81 Shipping=4", """
        "total_discounts":"25.00","shipping_lines":[{"price":"10.00","discount_allocations":[{"amount":"6.00"}]}],
        "line_items":[{"price":"100.00","total_discount":"0.00","discount_allocations":[{"amount":10},{"amount":"9"}]}]
        """)]
    [InlineData("Item=90 Shipping=5 Tax=19", """
        "taxes_included":true,"shipping_lines":[{"price":"6.00","tax_lines":[{"price":"1.00"}]}],
        "line_items":[{"price":"60","quantity":"2","discount_allocations":[{"amount":"12"}],"tax_lines":[{"price":18}]}]
        """)]
    [InlineData("Item=100 Shipping=10 Tax=1", """
        "line_items":[{"price":"100"}],"shipping_lines":[{"price":"10","tax_lines":[{"price":1}]},
        {"price":"20","is_removed":true,"tax_lines":[{"price":2}]}]
        """)]
    [InlineData("Item=70", """
        "total_discounts":"30.00","line_items":[{"price":"40.00","total_discount":"10.00"},{"price":"60.00"}]
        """)]
    [InlineData("Item=10 Tip=5 GiftCard=25", """
        "total_tip_received":"5.00","line_items":[{"price":"10","product_id":7,"title":"Tip"},
        {"price":"25","gift_card":true},{"price":"3","tip_payment_gateway":null},{"price":"2","title":"Tip"}]
        """)]
    [InlineData("Item=10 Fee=2 Tip=5", """
        "total_tip_received":"5.00","original_total_duties_set":{"shop_money":{"amount":"2"}},
        "line_items":[{"price":10}]
        """)]
    [InlineData("Item=50 Shipping=10 Tax=5", TwoMugs + """
        ,"refunds":[{"refund_line_items":[{"line_item_id":1,"quantity":1}],
        "transactions":[{"kind":"refund","status":"pending","amount":"55.01"}],
        "order_adjustments":[{"kind":"refund_discrepancy","amount":"55.00"}]}]
        """)]
    [InlineData("Item=75 Shipping=7.5 Tax=7.5", TwoMugs + """
        ,"refunds":[{"transactions":[{"kind":"refund","status":"success","amount":"30.00"},
        {"kind":"refund","status":"failure","amount":"60.00"},{"kind":"void","status":"success","amount":"9"}]}]
        """)]
    [InlineData("Item=100 Shipping=4 Tax=10", TwoMugs + """
        ,"refunds":[{"refund_shipping_lines":[{"subtotal_amount_set":{"shop_money":{"amount":"6.00"},
        "presentment_money":{"amount":"6.00"}}}],"order_adjustments":[{"kind":"shipping_refund","amount":"-6.00"}],
        "transactions":[{"kind":"refund","status":"success","amount":"6.00"}]}]
        """)]
    [InlineData("Item=100 Shipping=0 Tax=0", """
        "total_price":"112.00","line_items":[{"price":"100.00"}],
        "shipping_lines":[{"price":"10.00","tax_lines":[{"price":"2.00"}]}],
        "refunds":[{"order_adjustments":[{"kind":"shipping_refund","amount":"-10.00","tax_amount":"-2.00"}],
        "transactions":[{"amount":"12.00"}]}]
        """)]
    [InlineData("Item=40", """
        "presentment_currency":"JPY",
        "total_price_set":{"shop_money":{"amount":"100"},"presentment_money":{"amount":"15000"}},
        "line_items":[{"id":1,"quantity":2,
        "price_set":{"shop_money":{"amount":"50"},"presentment_money":{"amount":"7500"}}}],
        "refunds":[{"refund_line_items":[{"line_item_id":1,"quantity":1}],"transactions":[{"amount":"9000"}]}]
        """)]
    [InlineData("Item=30", """
        "line_items":[{"id":1,"price":"20","quantity":1,"current_quantity":0},{"id":2,"price":"30","quantity":1}],
        "refunds":[{"refund_line_items":[{"line_item_id":1,"quantity":1}],"transactions":[]}]
        """)]
    public void A_Shopify_order_leaves(string left, string fields) =>
        Assert.Equal(left, Left(ShopifyTranslator.Order(Read($$"""{"id":1,{{fields}}}""")).Order.Bill));

    [Theory]
    [InlineData("Item=100 Shipping=20 Tax=12", Basket, null)]
    [InlineData("Item=0 Shipping=0 Tax=0", Basket + ""","status":"refunded" """, null)]
    [InlineData("Item=75 Shipping=15 Tax=9", Basket + ""","refunds":[{"id":9,"total":"-33.00"}]""", null)]
    [InlineData("Item=70 Shipping=20 Tax=9", Basket + ""","refunds":[{"id":9,"total":"-33.00"}]""", """
        "line_items":[{"quantity":0,"total":"-30","total_tax":"-3","meta_data":[{"key":"_refunded_item_id","value":2}]}]
        """)]
    [InlineData("Item=50 Shipping=0 Tax=5", Basket + ""","refunds":[{"id":9,"total":"-77.00"}]""", """
        "shipping_lines":[{"total":"-20.00","total_tax":"-2.00"}]
        """)]
    [InlineData("Item=30 Fee=3", """
        "total":"93","refunds":[{"id":9,"total":"-60"}],"fee_lines":[{"total":"-10.00"},{"total":3}],
        "line_items":{"0":{"id":1,"total":"60.00"},"2":{"id":2,"total":"40.00"}}
        """, """ "line_items":[{"total":"-60","meta_data":[{"key":"_refunded_item_id","value":"1"}]}] """)]
    [InlineData("Item=54", """
        "total":"90","refunds":[{"id":9,"total":"-36"}],"fee_lines":[{"total":"-10.00"}],
        "line_items":[{"id":1,"total":"60.00"},{"id":2,"total":"40.00"}]
        """, """
        "fee_lines":[{"total":"4"}],"line_items":[{"total":"-40","meta_data":[{"key":"_refunded_item_id","value":2}]}]
        """)]
    [InlineData("Item=0 Shipping=5", """
        "total":"5","fee_lines":[{"total":"-15"}],"shipping_total":"10","line_items":[{"id":1,"total":"10"}]
        """, null)]
    [InlineData("Item=25.21 Tax=4.79", ThreeTens, null)]
    [InlineData("Item=0 Tax=0", ThreeTens + ""","refunds":[{"id":9,"total":"-30"}]""", """
        "line_items":[{"total":"-25.20","total_tax":"-4.80"}]
        """)]
    [InlineData("Item=20", """ "total":"20.00","line_items":[{"total":"6.67"},{"total":"13.34"}] """, null)]
    [InlineData("Item=0 Tax=1", """ "total":"1.00","total_tax":"2","line_items":[{"total":"10"}] """, null)]
    [InlineData("Item=20", """ "total":"20.00","line_items":[{"total":"6.666666"},{"total":"13.333334"}] """, null)]
    [InlineData("Item=10 Fee=2", """ "total":"12.00","line_items":[{"total":"10"}] """, null)]
    public void A_WooCommerce_order_leaves(string left, string fields, string? refund)
    {
        var news = (OrderChanged)WooCommerceTranslator.Order(Read($$"""{"id":1,{{fields}}}"""), OrderRestoration.Never);
        Dictionary<string, IReadOnlyList<RefundPart>> parts =
            refund is null ? [] : new() { ["9"] = WooCommerceTranslator.PartsOf(Read($$"""{{{refund}}}""")) };

        Assert.Equal(left, Left(news.Order.Bill, OrderDetails.None with { Refunds = parts }));
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(-1, 1)]
    public void A_refunded_WooCommerce_order_has_its_free_item_back_only_if_a_refund_says_so(int quantity, int? back)
    {
        var news = (OrderChanged)WooCommerceTranslator.Order(Read("""
            {"id":1,"status":"refunded","total":"5.00","shipping_total":"5","refunds":[{"id":9,"total":"-5"}],
             "line_items":[{"id":1,"total":"0","quantity":2}]}
            """), OrderRestoration.Never);
        var parts = WooCommerceTranslator.PartsOf(Read($$"""
            {"line_items":[{"total":"0","quantity":{{quantity}},"meta_data":[{"key":"_refunded_item_id","value":1}]}]}
            """));

        var (lines, _) = news.Order.Bill.Resolve(OrderDetails.None with
        {
            Refunds = new Dictionary<string, IReadOnlyList<RefundPart>> { ["9"] = parts },
        });

        Assert.Equal(back, lines[0].Returned);
    }

    [Fact]
    public void Shopify_says_how_many_of_a_free_item_came_back()
    {
        var bill = ShopifyAmounts.Of(Read("""
            {"line_items":[{"id":1,"price":"0","quantity":3}],
             "refunds":[{"refund_line_items":[{"line_item_id":1,"quantity":2}]}]}
            """), isRefunded: false);

        Assert.Equal(2, bill.Resolve(OrderDetails.None).Lines[0].Returned);
    }

    [Fact]
    public void More_lines_than_an_order_may_have_lose_no_money()
    {
        var bill = new ShopOrderAmounts(
            [.. Enumerable.Repeat(new ShopLine(LineKind.Item, 2, 1), 1500), new(LineKind.Tax, 7)], 0, []);

        Assert.Equal("Item=1500 Tax=7", Left(bill));
        Assert.InRange(bill.Resolve(OrderDetails.None).Lines.Count, 990, 1000);
    }

    internal static ShopJson Read(string json) => new(ShopJson.Parse(Encoding.UTF8.GetBytes(json)).RootElement);

    internal static string Left(ShopOrderAmounts bill, OrderDetails? details = null)
    {
        var (lines, refunded) = bill.Resolve(details ?? OrderDetails.None);
        var kinds = lines.GroupBy(line => line.Kind, line => line.Amount!.Value.Value - (line.Refunded?.Value ?? 0));
        var kept = refunded.Value == 0 ? 1 : 1 - (refunded.Value / kinds.Sum(kind => kind.Sum()));
        return string.Join(' ', kinds.OrderBy(kind => kind.Key)
            .Select(kind => string.Create(CultureInfo.InvariantCulture, $"{kind.Key}={kind.Sum() * kept:0.##}")));
    }
}
