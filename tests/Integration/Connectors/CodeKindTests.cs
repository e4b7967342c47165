using static LoyaltyPoints.Integration.Tests.Support.ConnectorSteps;

namespace LoyaltyPoints.Integration.Tests.Connectors;

/// <summary>Each kind of voucher as a code in a stand-in shop, which has the SKUs TEA (12) and TEA-L (11).</summary>
public sealed class CodeKindTests(ServiceFixture fixture) : FakeShopTests(fixture)
{
    private const string Shipping = """{"freeShipping":true,"minimumAmount":20}""";
    private const string Item = """{"freeItem":{"skus":["tea"]}}""";
    private const string OffSkus = """{"amountOff":2,"skus":["TEA","TEA-L"]}""";
    private const string OffCategory = """{"percentOff":25,"categories":["Tea"]}""";

    [Fact]
    public async Task WooCommerce_gets_a_coupon_of_each_kind_with_its_own_ids()
    {
        await ConnectAsync("woocommerce");
        var codes = await IssueAsync(Shipping, Item, OffSkus, OffCategory);

        store.Codes[codes[0]].Has("free_shipping=true", "amount=0", "minimum_amount=20", "usage_limit=1");
        store.Codes[codes[1]].Has(
            "discount_type=percent", "amount=100", "limit_usage_to_x_items=1", "product_ids.count=1",
            "product_ids.0=12", "free_shipping=false");
        store.Codes[codes[2]].Has(
            "discount_type=fixed_product", "amount=2", "limit_usage_to_x_items=1", "product_ids.count=2");
        store.Codes[codes[3]].Has("discount_type=percent", "amount=25", "product_categories.0=5");
        Assert.Null(store.Codes[codes[3]]["limit_usage_to_x_items"]);

        ((FakeWooCommerce)store).FreeShippingRequires = "min_amount";
        await AssertNoCodeAsync(Shipping, "Free shipping");
        await AssertGoodsMustExistAsync();
    }

    [Fact]
    public async Task Shopify_gets_a_discount_of_each_kind_with_its_own_ids()
    {
        await ConnectAsync("shopify");
        var codes = await IssueAsync(Shipping, Item, OffSkus, OffCategory);

        store.Codes[codes[0]].Has(
            "destination.all=true", "usageLimit=1", "minimumRequirement.subtotal.greaterThanOrEqualToSubtotal=20");
        store.Codes[codes[1]]["customerGets"]!.Has(
            "items.products.productVariantsToAdd.count=1", "value.discountAmount.amount=12.50",
            "items.products.productVariantsToAdd.0=gid://shopify/ProductVariant/12",
            "value.discountAmount.appliesOnEachItem=false");
        store.Codes[codes[2]]["customerGets"]!.Has("items.products.productVariantsToAdd.count=2");
        store.Codes[codes[3]]["customerGets"]!.Has(
            "items.collections.add.0=gid://shopify/Collection/5", "value.percentage=0.25");

        await PutAsync("""{"freeItem":{"skus":["TEA","TEA-L"]}}""").Expect(400);
        await AssertGoodsMustExistAsync();
    }

    private async Task AssertGoodsMustExistAsync()
    {
        await PutAsync("""{"percentOff":5,"skus":["TEA"],"categories":["Tea"]}""").Expect(400);
        await AssertNoCodeAsync("""{"percentOff":50,"skus":["TEA","TE"]}""", "“TE”");
        await AssertNoCodeAsync("""{"percentOff":50,"categories":["Cake"]}""", "“Cake”");
    }

    private async Task AssertNoCodeAsync(string voucher, string reason)
    {
        var code = (await IssueAsync(voucher))[0];

        await shop.GetAsync($"/vouchers/{code}").Expect(200, "status=cancelled");
        Assert.DoesNotContain(code, store.CodesMade, StringComparer.OrdinalIgnoreCase);
        Assert.Contains(
            (await shop.GetAsync("/connectors/shop/log")).Items("items"),
            entry => entry.Text("problem").Contains(reason));
    }

    private Task<Reply> PutAsync(string voucher) =>
        shop.PutAsync("/rewards/one", $$"""{"points":10,"voucher":{"connector":"shop",{{voucher[1..]}}}""");

    private async Task<List<string>> IssueAsync(params string[] vouchers)
    {
        List<string> codes = [];
        foreach (var voucher in vouchers)
        {
            var reference = $"{Guid.NewGuid()}";
            await PutAsync(voucher).Expect(200);
            await shop.GiveAsync(Buyer, 10, reference);
            codes.Add((await shop.ApplyAsync("redeem", Buyer, new { reward = "one", reference })).Text("voucher.code"));
        }

        await SettleAsync();
        return codes;
    }
}
