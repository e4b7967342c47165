using System.Net;
using System.Text.Json.Nodes;
using LoyaltyPoints.Application.Connectors;
using LoyaltyPoints.Infrastructure.Connectors;
using LoyaltyPoints.Infrastructure.Connectors.Shopify;
using LoyaltyPoints.Infrastructure.Connectors.WooCommerce;

namespace LoyaltyPoints.Integration.Tests.Connectors;

/// <summary>Checks by the platforms' own npm packages.</summary>
public sealed class PlatformPackageTests(ServiceFixture fixture)
{
    [Fact]
    public async Task A_delivery_that_Shopifys_library_signs_is_accepted()
    {
        var shop = await fixture.NewShopAsync();
        var store = await shop.ConnectAsync("shopify");
        var body = store.Tell(new Sale(1, 1, new SaleLine(42))).Body.ToJsonString().Replace("Pat", "Zoë 🍵");

        var signature = await NpmPackages.AskAsync("sign", new { body, secret = FakeShop.SigningSecret });

        await shop.WithKey(null)
            .SendAsync(
                HttpMethod.Post, "/v1/connectors/shop/webhook", body, store.Headers("orders/paid", $"{signature}"))
            .Expect(200);
        await shop.HasPointsAsync(42).Expect(200, "profile.name=Zoë 🍵");
    }

    [Fact]
    public async Task Shopifys_theme_checker_finds_nothing_in_the_snippet()
    {
        var snippet = await File.ReadAllTextAsync(
            Checkout.File("integrations/shopify/loyalty-points.liquid"), TestContext.Current.CancellationToken);

        var offenses = await NpmPackages.AskAsync(
            "theme", new[] { snippet, snippet.Replace("url_encode", "encode").Replace("if customer", "if buyer") });

        Assert.Empty(offenses[0]!.AsArray());
        Assert.Contains("UnknownFilter", $"{offenses[1]}");
        Assert.Contains("UndefinedObject", $"{offenses[1]}");
    }

    [Fact]
    public async Task A_call_without_TLS_is_signed_as_WooCommerces_library_signs_it()
    {
        const string Url = "http://shop.example:8080/my%20shop/wp-json/wc/v3/orders";
        Dictionary<string, string> parameters = new() { ["page"] = "2", ["modified_after"] = "2026-01-01T10:00:00 é" };

        var theirs = await NpmPackages.AskAsync("oauth", new { key = "k", secret = "cs_1", url = Url, parameters });

        Assert.Equal(
            $"{theirs}",
            WooCommerceApi.Sign(HttpMethod.Get, new(Url), parameters.Select(pair => (pair.Key, pair.Value)), "cs_1"));
    }

    [Fact]
    public async Task Every_GraphQL_document_with_its_variables_fits_the_Admin_schema()
    {
        await using var store = new FakeShopify();
        await store.StartAsync();
        await CallEverythingAsync(store, TestContext.Current.CancellationToken);
        var calls = store.Calls.Where(call => call.Name != "Token").Select(call => call.Body).ToList();
        var planted = JsonNode.Parse("""{"query":"{ order(id: 1) { points } }"}""");

        var errors = await NpmPackages.AskAsync(
            "validate", new { version = ShopifyApi.Version, calls = calls.Append(planted) });

        Assert.Equal(
            typeof(ShopifyDocuments).GetFields().Select(field => $"{field.GetValue(null)}").Order(),
            calls.Select(call => call.Text("query")).Distinct().Order());
        Assert.All(errors.AsArray().SkipLast(1), error => Assert.Equal("", $"{error}"));
        Assert.Contains("points", $"{errors.AsArray()[^1]}");
    }

    private static async Task CallEverythingAsync(FakeShop store, CancellationToken cancellationToken)
    {
        using var http = new ShopHttp(
            new() { WebhookNetworks = [IPNetwork.Parse("127.0.0.0/8")] }, TimeProvider.System);
        var client = new ShopifyPlatform(http)
            .Connect(new(store.Url), new("s", new() { Key = FakeShop.Key, Secret = FakeShop.Secret }));
        var code = new ShopCode("A", Sale.Start, Sale.Start.AddDays(9));
        store.Orders[1] = new Sale(1, 1, [.. Enumerable.Repeat(new SaleLine(5, Returned: 1), 3)]);

        await client.SubscribeAsync("https://points.example/hook", true, cancellationToken);
        await client.CheckAsync(Sale.Start, cancellationToken);
        await client.ListMissingOrdersAsync(
            [new("shop", "1") { PlacedAt = Sale.Start }], Sale.Start, cancellationToken);
        await client.CountOrdersAsync(Sale.Start, cancellationToken);
        await client.ListOrdersAsync(Sale.Start, null, cancellationToken);
        await client.FindOrderAsync("1", null, cancellationToken);
        await client.ListCategoriesAsync("1", cancellationToken);
        await client.GetSiteAsync(cancellationToken);
        await client.GetCustomerAsync("1", cancellationToken);
        await client.MakeCodeAsync(code with { AmountOff = 5, MinimumAmount = 20 }, cancellationToken);
        await client.MakeCodeAsync(code with { PercentOff = 10 }, cancellationToken);
        await client.MakeCodeAsync(code with { IsFreeShipping = true, MinimumAmount = 20 }, cancellationToken);
        await client.MakeCodeAsync(code with { IsFreeItem = true, Skus = ["TEA"] }, cancellationToken);
        await client.MakeCodeAsync(code with { PercentOff = 10, Categories = ["Tea"] }, cancellationToken);
        await client.WithdrawCodeAsync(code, cancellationToken);
    }
}
