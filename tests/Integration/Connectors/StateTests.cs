using static LoyaltyPoints.Integration.Tests.Support.ConnectorSteps;

namespace LoyaltyPoints.Integration.Tests.Connectors;

/// <summary>What a connector says of itself is true.</summary>
public sealed class StateTests(ServiceFixture fixture) : FakeShopTests(fixture)
{
    [Theory]
    [InlineData("woocommerce", "can only read")]
    [InlineData("woocommerce", "makes no coupons")]
    [InlineData("woocommerce", "anything but Plain")]
    [InlineData("shopify", "lacks the scope write_discounts")]
    [InlineData("shopify", "hides customers' email addresses")]
    public async Task A_test_fails_with_what_to_mend_and_the_connector_says_so_until_it_is(string platform, string why)
    {
        await ConnectAsync(platform);
        await SettleAsync();

        Break(true);
        var test = await shop.PostAsync("/connectors/shop/test").Expect(200, "ok=false");
        Assert.Contains(why, test.Text("detail"));
        Assert.Contains(why, (await shop.GetAsync("/connectors/shop")).Text("problems.0"));

        Break(false);
        await shop.PostAsync("/connectors/shop/test").Expect(200, "ok=true");
        await Eventually.Passes(() => shop.GetAsync("/connectors/shop").Expect(200, "problems.count=0"));
        Assert.Empty(store.CodesMade);

        void Break(bool isBroken)
        {
            if (store is FakeWooCommerce woo)
            {
                woo.IsKeyReadOnly = isBroken && why.Contains("only read");
                woo.AreCouponsOff = isBroken && why.Contains("coupons");
                woo.HasPlainPermalinks = isBroken && why.Contains("Plain");
            }
            else if (store is FakeShopify shopify)
            {
                shopify.Scopes[^1] = isBroken && why.Contains("scope") ? "read_discounts" : "write_discounts";
                shopify.DeniedField = isBroken && why.Contains("email") ? ["customer", "defaultEmailAddress"] : null;
            }
        }
    }

    [Fact]
    public async Task A_Shopify_app_that_sees_only_recent_orders_works_and_is_told_what_to_request()
    {
        store = new FakeShopify();
        ((FakeShopify)store).Scopes.Remove("read_all_orders");

        await store.ConnectAsync(shop);
        await SettleAsync();

        var connector = await shop.GetAsync("/connectors/shop").Expect(200, "problems.count=0");
        Assert.Contains("request the scope read_all_orders", connector.Text("notes.0"));
    }

    [Fact]
    public async Task The_consumer_secret_is_put_in_a_URL_only_for_a_host_that_drops_the_header_and_that_is_said()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only there does SSL_CERT_FILE say whom to trust.");
        using var folder = new ScratchFolder();
        var woo = new FakeWooCommerce { Certificate = TestCertificate.Make(), IsKeyReadOnly = true };
        store = woo;
        await File.WriteAllTextAsync(folder["root.pem"], woo.Certificate.Public);
        await using var trusting = await LoyaltyProcess.ServeAsync(new Dictionary<string, string>(Loopback)
        {
            ["LOYALTY_DATABASE"] = await Fixture.Postgres.CreateDatabaseAsync(),
            ["LOYALTY_ADMIN_KEY"] = TestService.OperatorKey,
            ["SSL_CERT_FILE"] = folder["root.pem"],
        });
        var tenant = new ApiClient(trusting.Address, "localhost", TestService.OperatorKey);

        foreach (var (key, secret) in new[] { ("unknown", FakeShop.Secret), (FakeShop.Key, "the-api-typo") })
        {
            await woo.StartAsync();
            var credentials = new { key, secret };
            var settings = new { platform = woo.Platform, secret = "s", url = woo.Url, credentials };
            await tenant.PutAsync("/connectors/shop", settings).Expect(200);
            Assert.Contains("(401)", (await tenant.PostAsync("/connectors/shop/test")).Text("detail"));
        }

        await woo.ConnectAsync(tenant);
        Assert.Contains("can only read", (await tenant.PostAsync("/connectors/shop/test")).Text("detail"));
        Assert.DoesNotContain(woo.Calls, call => call.Target.Contains("consumer_secret=the-api-"));

        (woo.IsKeyReadOnly, woo.DropsHeader) = (false, true);
        var dropped = await tenant.PostAsync("/connectors/shop/test").Expect(200, "ok=true");
        Assert.Contains("sent in the URL", dropped.Text("detail"));

        woo.DropsHeader = false;
        var mended = await tenant.PostAsync("/connectors/shop/test").Expect(200, "ok=true");
        Assert.DoesNotContain("URL", mended.Text("detail"));
    }

    [Theory]
    [MemberData(nameof(Platforms), MemberType = typeof(ConnectorSteps))]
    public async Task Wrongly_signed_deliveries_are_counted_and_fail_the_shop_until_a_right_one_comes(string platform)
    {
        store = await shop.ConnectAsync(platform);
        var (topic, body) = (store.Tell(Paid).Topic, store.Tell(Paid).Body.ToJsonString());
        var headers = store.Headers(topic, FakeShop.Sign(body, "another"));

        foreach (var sent in new[] { headers, headers, headers, headers[..1] })
        {
            await shop.SendAsync(HttpMethod.Post, "/v1/connectors/shop/webhook", body, sent).Expect(401);
        }

        var problems = (await shop.GetAsync("/connectors/shop").Expect(200, "health=failing")).Text("problems");
        Assert.Contains("3 deliveries were refused for a wrong signature.", problems);
        Assert.Contains("1 delivery was refused for a wrong signature. They have no X-", problems);

        await store.SendAsync(shop, Paid).Expect(200);
        await shop.GetAsync("/connectors/shop").Expect(200, "health=ok", "problems.count=2");
        await shop.PutAsync("/connectors/shop", new { platform, secret = "another" }).Expect(200);
        await shop.GetAsync("/connectors/shop").Expect(200, "problems.count=0");
    }

    [Fact]
    public async Task A_flood_of_wrongly_signed_deliveries_is_written_only_so_often()
    {
        store = await shop.ConnectAsync("shopify");

        await Task.WhenAll(Enumerable.Range(0, 50).Select(number => shop.SendAsync(
            HttpMethod.Post, "/v1/connectors/shop/webhook", "{}", store.Headers($"topic-{number}", "x")).Expect(401)));

        await shop.GetAsync("/connectors/shop/log").Expect(200, "items.count=1", "items.0.times=20");
    }

    [Theory]
    [MemberData(nameof(Platforms), MemberType = typeof(ConnectorSteps))]
    public async Task A_fetch_says_what_it_could_not_apply_and_an_order_that_is_applied_leaves_the_log(string platform)
    {
        await shop.PutAsync("/program", """{"currency":"EUR"}""").Expect(200);
        await ConnectAsync(platform);
        Enumerable.Range(1, 5).ToList().ForEach(number => store.Orders[number] = Paid with { Number = number });
        await shop.PostAsync("/connectors/shop/sync").Expect(202);
        await SettleAsync();
        await shop.GetAsync("/connectors/shop").Expect(200, "sync.done=5", "sync.applied=0", "sync.logged=5");
        await store.SendAsync(shop, Paid.Later() with { Number = 2 }).Expect(200, "outcome=logged");

        await shop.PutAsync("/program", "{}").Expect(200);
        await store.SendAsync(shop, store.Orders[1] = store.Orders[1].Later()).Expect(200, "outcome=applied");
        await shop.GetAsync("/connectors/shop/log").Expect(200, "items.count=5");
        await shop.PostAsync("/connectors/shop/sync").Expect(202);
        await SettleAsync();

        // The version of order 2 that is newer than the fetched one is still to be applied.
        await shop.GetAsync("/connectors/shop").Expect(200, "sync.applied=5", "sync.logged=0");
        await shop.GetAsync("/connectors/shop/log").Expect(200, "items.count=1");
    }

    [Fact]
    public async Task A_fetch_that_fails_says_why_and_can_be_cancelled()
    {
        await ConnectAsync("shopify", name => name == "Count" ? ShopFault.Error : ShopFault.None);
        store.Orders[1] = Paid;
        await shop.PostAsync("/connectors/shop/sync").Expect(202);
        await Eventually.Passes(() =>
            shop.GetAsync("/connectors/shop").Expect(200, "syncProblem=The shop answered 503."));

        await shop.DeleteAsync("/connectors/shop/sync").Expect(204);
        await SettleAsync();

        await shop.GetAsync("/connectors/shop")
            .Expect(200, "sync.cancelled=true", "syncProblem=null", "problems.count=0");
        Assert.Equal(0, await shop.CountAsync("orders"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_reward_is_refused_while_its_shop_is_removed_or_has_no_credentials(bool isRemoved)
    {
        await ConnectAsync("woocommerce");
        await RedeemAsync();
        await SettleAsync();
        await shop.DoAsync("earn", Buyer, new { points = 50, reference = "more" }).Expect(201);
        var redeem = new { reward = "off", reference = "r2" };

        await (isRemoved ? shop.DeleteAsync("/connectors/shop") : (Task)shop.ConnectAsync("woocommerce"));

        await shop.DoAsync("redeem", Buyer, redeem).Expect(422, "code=reward_unavailable");
        await shop.DoAsync("redeem", Buyer, redeem with { reference = "r1" }).Expect(200);
        await store.ConnectAsync(shop);
        await shop.DoAsync("redeem", Buyer, redeem).Expect(201);
    }
}
