using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Infrastructure.Connectors.WooCommerce;

namespace LoyaltyPoints.Integration.Tests.Connectors;

/// <summary>Payloads that others recorded, whose answers were worked out apart from this project.</summary>
public sealed class SampleTests(ServiceFixture fixture)
{
    [Theory]
    [InlineData("shopify/order-two-line-refunds", "#1138", 10961)]
    [InlineData("shopify/order-paid-discount-shipping", null, 10961)]
    [InlineData("shopify/order-paid-old-shape", "#1002", 19900)]
    [InlineData("shopify/orders-updated-test-notification", null, 0)]
    [InlineData("woocommerce/order-727-processing-guest order-727-completed", "727", 1800)]
    [InlineData("woocommerce/order-723-two-refunds", "723", 1487)]
    [InlineData("woocommerce/order-45-pending-with-refund", "45", 0)]
    public async Task An_order_earns_its_merchandise_in_cents(string names, string? id, long cents)
    {
        var (platform, files) = (names.Split('/')[0], names.Split('/')[1].Split(' '));
        var bodies = files.Select(file => Read($"{platform}/{file}")).ToList();
        var shop = await fixture.NewShopAsync("""{"earn":{"points":100,"on":["item"]}}""");
        var store = await shop.ConnectAsync(platform, """{"testOrders":true}""");

        foreach (var body in bodies)
        {
            await store.SendAsync(shop, store.Tell(new Sale(1, 1)).Topic, body).Expect(200, "outcome=applied");
        }

        await shop.GetAsync("/reports/summary").Expect(200, $"outstanding={cents}", $"earned={cents}");
        await (id is null ? Task.CompletedTask : shop.OrderAsync(id).Expect(200, $"points={cents}"));
    }

    [Theory]
    [InlineData("refunds-create-test-notification", "refunds/create", "ignored")]
    [InlineData("orders-edited", "orders/edited", "ignored")]
    [InlineData("customers-update", "customers/update", "ignored")]
    public async Task What_is_no_order_is_understood_and_moves_no_points(string name, string topic, string outcome)
    {
        var body = Read($"shopify/{name}");
        var shop = await fixture.NewShopAsync();
        var store = await shop.ConnectAsync("shopify");

        await store.SendAsync(shop, topic, body).Expect(200, $"outcome={outcome}");

        Assert.Equal(0, await shop.CountAsync("ledger"));
    }

    [Fact]
    public void The_list_of_refunds_says_which_was_for_a_line()
    {
        var order = MoneyTests.Read(Read("woocommerce/order-723-two-refunds"));
        var refunds = MoneyTests.Read(Read("woocommerce/order-723-refunds-list")).Items
            .ToDictionary(refund => refund["id"].Id!, WooCommerceTranslator.PartsOf);

        var bill = ((OrderChanged)WooCommerceTranslator.Order(order, OrderRestoration.Never)).Order.Bill;

        Assert.Equal("Item=13.33 Shipping=6.67", MoneyTests.Left(bill, OrderDetails.None with { Refunds = refunds }));
    }

    private static string Read(string name)
    {
        var file = Path.Combine(Checkout.Data ?? "", "..", "shops", "samples", $"{name}.json");
        Assert.SkipUnless(
            Checkout.Data is not null && File.Exists(file),
            $"Set {Checkout.DataSetting} to a folder that has shops/samples/{name}.json beside it.");
        return File.ReadAllText(file);
    }
}
