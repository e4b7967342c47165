namespace LoyaltyPoints.Browser.Tests;

public sealed class ShopTests(Stage stage)
{
    [Fact]
    public async Task An_owner_connects_a_shop_tests_it_and_watches_the_first_sync()
    {
        await using var service = await StartAsync();
        await using var store = new StandInShopify();
        await store.StartAsync();
        Enumerable.Range(1, 5).ToList().ForEach(number => store.Orders[number] = new Sale(number, 1, new Good(10)));
        store.Orders[6] = new Sale(6, 1, new Good(2), new Good(3), new Good(5));
        var shop = await service.NewShopAsync();
        await using var visit = await stage.SignInAsync(shop);

        await visit.Link("Shops").ClickAsync();
        await visit.Link("Connect Shopify").ClickAsync();
        await visit.SubmitAsync("Save", ("Shop address", store.Url), ("Client ID", StandInShop.Key));
        await visit.ShowsAsync("must have a key and a secret");
        await visit.SubmitAsync("Save", ("Client secret", StandInShop.Secret));
        await visit.SubmitAsync("Test the connection");
        await visit.ShowsAsync("The shop answers");

        store.Fault = name => name == "Lines" ? ShopFault.Error : ShopFault.None;
        await visit.SubmitAsync("Fetch past orders");
        await visit.ShowsAsync("4 of 6");
        await visit.ShowsAsync("Held up");
        await Expect(visit.Page.Locator("progress")).ToHaveAttributeAsync("value", "4");
        Assert.DoesNotContain("refresh", (await visit.Page.ReloadAsync())!.Headers.Keys);
        await visit.InspectAsync("shop-fetch-held-up");
        await visit.SubmitAsync("Cancel the fetch");
        await visit.ShowsAsync("Cancelled");

        store.Fault = _ => ShopFault.None;
        await visit.SubmitAsync("Fetch past orders");
        await Eventually.Passes(async () =>
            Assert.NotEqual("null", (await shop.GetAsync("/connectors/shopify")).Text("sync.finishedAt")));
        await visit.Page.ReloadAsync();
        await visit.ShowsAsync("6 applied.");
        await visit.InspectAsync("shop-fetch-finished");
        await shop.GetAsync("/members/buyer1@example.com").Expect(200, "balance.available=60");

        await visit.Link("Edit").ClickAsync();
        Assert.DoesNotContain(StandInShop.Secret, await visit.Page.ContentAsync());
        await visit.SubmitAsync("Save", ("Prefix for order ids", "eu-"));
        await shop.GetAsync("/connectors/shopify").Expect(200, "prefix=eu-", "hasCredentials=true");
    }

    [Fact]
    public async Task A_delivery_that_was_not_applied_shows_on_the_overview_and_is_replayed_from_the_log()
    {
        var shop = await stage.Service.NewShopAsync("""{"currency":"EUR"}""");
        await using var visit = await stage.SignInAsync(shop);
        await visit.OpenAsync("/connectors?platform=woocommerce");
        await visit.ShowsAsync("/v1/connectors/woocommerce/webhook");
        await visit.Field("Name").FillAsync("shop");
        await visit.ShowsAsync("/v1/connectors/shop/webhook");
        await visit.InspectAsync("shop-form-renamed");
        await visit.SubmitAsync("Save", ("Signing secret", StandInShop.SigningSecret));
        await Expect(visit.Heading).ToContainTextAsync("waiting for a delivery");
        await new StandInWoo().SendAsync(shop, new Sale(727, 1, new Good(18))).Expect(200);

        await visit.OpenAsync("");
        await visit.Link("Look into it").ClickAsync();
        await visit.ShowsAsync("Order 727: The program counts in EUR, not in USD.");
        await Expect(visit.Heading.Locator(".tag.bad")).ToHaveTextAsync("failing");
        await visit.InspectAsync("shop-failing");
        await shop.PutAsync("/program", "{}").Expect(200);
        await visit.SubmitAsync("Replay");

        await visit.ShowsAsync("Applied: 1. Still in the log: 0.");
        await shop.GetAsync("/orders/727").Expect(200, "points=18");
    }

    [Fact]
    public async Task A_failed_test_is_shown_as_one_and_a_new_address_asks_for_the_credentials()
    {
        await using var service = await StartAsync();
        await using StandInWoo store = new() { AreCouponsOff = true }, moved = new();
        var shop = await service.NewShopAsync();
        await store.ConnectAsync(shop);
        await moved.StartAsync();
        await using var visit = await stage.SignInAsync(shop);

        await visit.OpenAsync("/connector?id=shop");
        await visit.SubmitAsync("Test the connection");
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToHaveTextAsync("The test failed.");
        await Expect(visit.Heading).ToContainTextAsync("needs a look");
        await visit.ShowsAsync("The shop makes no coupons");
        await visit.InspectAsync("shop-test-failed");

        await visit.Link("Edit").ClickAsync();
        await visit.SubmitAsync("Save", ("Shop address", moved.Url), ("Signing secret", "another"));
        await visit.ShowsAsync("Consumer key is required again, since the shop's address");
        await visit.InspectAsync("shop-form-refused");
        await shop.GetAsync("/connectors/shop").Expect(200, $"url={store.Url}", "hasCredentials=true");

        await visit.SubmitAsync(
            "Save", ("Consumer key", StandInShop.Key), ("Consumer secret", StandInShop.Secret), ("Signing secret", ""));
        await visit.ShowsAsync("Saved.");
        await Eventually.IsTrue(() => moved.Webhooks.Count == 6);
        Assert.NotEqual(StandInShop.SigningSecret, moved.Webhooks[1].Text("secret"));
    }

    [Fact]
    public async Task A_refused_form_keeps_the_token_that_was_typed()
    {
        var shop = await stage.Service.NewShopAsync();
        await using var visit = await stage.SignInAsync(shop);
        await visit.OpenAsync("/connectors?platform=shopify");

        await visit.SubmitAsync("Save", ("Shop address", "http://127.0.0.1:9"), ("Admin API access token", "token"));
        await visit.ShowsAsync("Signing secret is required");
        await visit.SubmitAsync("Save", ("Signing secret", "secret"));

        await shop.GetAsync("/connectors/shopify").Expect(200, "hasCredentials=true");
    }

    [Fact]
    public async Task The_rewards_of_a_removed_shop_are_offered_neither_to_members_nor_at_the_till()
    {
        var shop = await stage.Service.NewShopAsync();
        await using var store = new StandInWoo();
        await store.ConnectAsync(shop);
        foreach (var (name, connector) in new[] { ("Online", "shop"), ("Counter", null) })
        {
            await shop.PutAsync($"/rewards/{name}", new { points = 5, voucher = new { amountOff = 1, connector } })
                .Expect(200);
        }

        await shop.DoAsync("earn", "ann", new { points = 10, reference = "a" }).Expect(201);
        await using var visit = await stage.SignInAsync(shop);

        await shop.DeleteAsync("/connectors/shop").Expect(204);

        await visit.OpenAsync("/rewards");
        await visit.ShowsAsync("Not on offer, since the shop “shop” is not connected");
        await visit.InspectAsync("reward-not-on-offer");
        await visit.OpenAsync("/till");
        await visit.EnterAsync("ann");
        await OffersOnlyCounterAsync();
        var link = new Uri((await shop.PostAsync("/members/ann/link").Expect(200)).Text("url"));
        await visit.Page.GotoAsync(new Uri(new Uri(visit.Address("")), link.PathAndQuery).AbsoluteUri);
        await OffersOnlyCounterAsync();

        async Task OffersOnlyCounterAsync()
        {
            await visit.ShowsAsync("Counter");
            await Expect(visit.Main).Not.ToContainTextAsync("Online");
        }
    }

    private async Task<TestService> StartAsync() => await TestService.StartAsync(
        await stage.Postgres.CreateDatabaseAsync(), true, new() { ["LOYALTY_WEBHOOK_NETWORKS"] = "127.0.0.0/8" });
}
