namespace LoyaltyPoints.Browser.Tests;

public sealed class ShopTests(BrowserFixture fixture)
{
    [Fact]
    public async Task An_owner_connects_a_shop_tests_it_and_watches_the_first_sync()
    {
        await using var service = await StartAsync();
        await using var store = new FakeShopify();
        await store.StartAsync();
        Enumerable.Range(1, 5).ToList().ForEach(number => store.Orders[number] = new Sale(number, 1, new SaleLine(10)));
        store.Orders[6] = new Sale(6, 1, new SaleLine(2), new SaleLine(3), new SaleLine(5));
        var shop = await service.NewShopAsync();
        await using var session = await fixture.SignInAsync(shop);

        await session.ChooseInMenuAsync("Shops");
        await session.Link("Connect Shopify").ClickAsync();
        await session.SubmitAsync("Save", ("Shop address", store.Url), ("Client ID", FakeShop.Key));
        await session.ShowsAsync("must have a key and a secret");
        await session.SubmitAsync("Save", ("Client secret", FakeShop.Secret));
        await session.SubmitAsync("Test the connection");
        await session.ShowsAsync("The shop answers");

        store.Fault = name => name == "Lines" ? ShopFault.Error : ShopFault.None;
        await session.SubmitAsync("Fetch past orders");
        await session.ShowsAsync("4 of 6");
        await session.ShowsAsync("Held up");
        await Expect(session.Page.Locator("progress")).ToHaveAttributeAsync("value", "4");
        Assert.DoesNotContain("refresh", (await session.Page.ReloadAsync())!.Headers.Keys);
        await session.InspectAsync("shop-fetch-held-up");
        await session.SubmitAsync("Cancel the fetch");
        await session.ShowsAsync("Cancelled");

        store.Fault = _ => ShopFault.None;
        await session.SubmitAsync("Fetch past orders");
        await Eventually.Passes(async () =>
            Assert.NotEqual("null", (await shop.GetAsync("/connectors/shopify")).Text("sync.finishedAt")));
        await session.Page.ReloadAsync();
        await session.ShowsAsync("6 applied.");
        await session.InspectAsync("shop-fetch-finished");
        await shop.GetAsync("/members/buyer1@example.com").Expect(200, "balance.available=60");

        await session.Link("Edit").ClickAsync();
        Assert.DoesNotContain(FakeShop.Secret, await session.Page.ContentAsync());
        await session.SubmitAsync("Save", ("Prefix for order ids", "eu-"));
        await shop.GetAsync("/connectors/shopify").Expect(200, "prefix=eu-", "hasCredentials=true");
    }

    [Fact]
    public async Task A_delivery_that_was_not_applied_shows_on_the_overview_and_is_replayed_from_the_log()
    {
        var shop = await fixture.Service.NewShopAsync("""{"currency":"EUR"}""");
        await using var session = await fixture.SignInAsync(shop);
        await session.OpenAsync("/connectors?platform=woocommerce");
        await session.ShowsAsync("/v1/connectors/woocommerce/webhook");
        await session.Field("Name").FillAsync("shop");
        await session.ShowsAsync("/v1/connectors/shop/webhook");
        await session.InspectAsync("shop-form-renamed");
        await session.SubmitAsync("Save", ("Signing secret", FakeShop.SigningSecret));
        await Expect(session.Heading).ToContainTextAsync("waiting for a delivery");
        await new FakeWooCommerce().SendAsync(shop, new Sale(727, 1, new SaleLine(18))).Expect(200);

        await session.OpenAsync("");
        await session.Link("Look into it").ClickAsync();
        await session.ShowsAsync("Order 727: The program counts in EUR, not in USD.");
        await Expect(session.Heading.Locator(".tag.bad")).ToHaveTextAsync("failing");
        await session.InspectAsync("shop-failing");
        await shop.PutAsync("/program", "{}").Expect(200);
        await session.SubmitAsync("Replay");

        await session.ShowsAsync("Applied: 1. Still in the log: 0.");
        await shop.GetAsync("/orders/727").Expect(200, "points=18");
    }

    [Fact]
    public async Task A_failed_test_is_shown_as_one_and_a_new_address_asks_for_the_credentials()
    {
        await using var service = await StartAsync();
        await using FakeWooCommerce store = new() { AreCouponsOff = true }, moved = new();
        var shop = await service.NewShopAsync();
        await store.ConnectAsync(shop);
        await moved.StartAsync();
        await using var session = await fixture.SignInAsync(shop);

        await session.OpenAsync("/connector?id=shop");
        await session.SubmitAsync("Test the connection");
        await Expect(session.Page.GetByRole(AriaRole.Alert)).ToHaveTextAsync("The test failed.");
        await Expect(session.Heading).ToContainTextAsync("needs a look");
        await session.ShowsAsync("The shop makes no coupons");
        await session.InspectAsync("shop-test-failed");

        await session.Link("Edit").ClickAsync();
        await session.SubmitAsync("Save", ("Shop address", moved.Url), ("Signing secret", "another"));
        await session.ShowsAsync("Consumer key is required again, since the shop's address");
        await session.InspectAsync("shop-form-refused");
        await shop.GetAsync("/connectors/shop").Expect(200, $"url={store.Url}", "hasCredentials=true");

        await session.SubmitAsync(
            "Save", ("Consumer key", FakeShop.Key), ("Consumer secret", FakeShop.Secret), ("Signing secret", ""));
        await session.ShowsAsync("Saved.");
        await Eventually.IsTrue(() => moved.Webhooks.Count == 6);
        Assert.NotEqual(FakeShop.SigningSecret, moved.Webhooks[1].Text("secret"));
    }

    [Fact]
    public async Task A_refused_form_keeps_the_token_that_was_typed()
    {
        var shop = await fixture.Service.NewShopAsync();
        await using var session = await fixture.SignInAsync(shop);
        await session.OpenAsync("/connectors?platform=shopify");

        await session.SubmitAsync("Save", ("Shop address", "http://127.0.0.1:9"), ("Admin API access token", "token"));
        await session.ShowsAsync("Signing secret is required");
        await session.SubmitAsync("Save", ("Signing secret", "secret"));

        await shop.GetAsync("/connectors/shopify").Expect(200, "hasCredentials=true");
    }

    [Fact]
    public async Task The_rewards_of_a_removed_shop_are_offered_neither_to_members_nor_at_the_till()
    {
        var shop = await fixture.Service.NewShopAsync();
        await using var store = new FakeWooCommerce();
        await store.ConnectAsync(shop);
        foreach (var (name, connector) in new[] { ("Online", "shop"), ("Counter", null) })
        {
            await shop.PutAsync($"/rewards/{name}", new { points = 5, voucher = new { amountOff = 1, connector } })
                .Expect(200);
        }

        await shop.DoAsync("earn", "ann", new { points = 10, reference = "a" }).Expect(201);
        await using var session = await fixture.SignInAsync(shop);

        await shop.DeleteAsync("/connectors/shop").Expect(204);

        await session.OpenAsync("/rewards");
        await session.ShowsAsync("Not on offer, since the shop “shop” is not connected");
        await session.InspectAsync("reward-not-on-offer");
        await session.OpenAsync("/till");
        await session.EnterAsync("ann");
        await OffersOnlyCounterAsync();
        var link = new Uri((await shop.PostAsync("/members/ann/link").Expect(200)).Text("url"));
        await session.Page.GotoAsync(new Uri(new Uri(session.Address("")), link.PathAndQuery).AbsoluteUri);
        await OffersOnlyCounterAsync();

        async Task OffersOnlyCounterAsync()
        {
            await session.ShowsAsync("Counter");
            await Expect(session.Main).Not.ToContainTextAsync("Online");
        }
    }

    private async Task<TestService> StartAsync() => await TestService.StartAsync(
        await fixture.Postgres.CreateDatabaseAsync(), true, new() { ["LOYALTY_WEBHOOK_NETWORKS"] = "127.0.0.0/8" });
}
