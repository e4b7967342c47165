using System.Security.Cryptography;
using System.Text;
using LoyaltyPoints.Application.Connectors.Plugin;
using static LoyaltyPoints.Integration.Tests.Support.ConnectorSteps;

namespace LoyaltyPoints.Integration.Tests.Connectors;

/// <summary>The routes of the WooCommerce plugin, with a stand-in shop.</summary>
public sealed class PluginTests(ServiceFixture fixture) : FakeShopTests(fixture)
{
    private const string Plugin = "/connectors/shop/plugin";

    [Fact]
    public async Task A_code_connects_a_new_shop_once_within_an_hour_and_only_with_credentials_that_work()
    {
        await (store = new FakeWooCommerce { HasPlainPermalinks = true }).StartAsync();
        shop.Now = DateTimeOffset.UtcNow.AddMinutes(-61);
        var late = await NewCodeAsync(shop);
        shop.Now = DateTimeOffset.UtcNow;
        foreach (var wrong in new[] { late, "00", await NewCodeAsync(await service.NewShopAsync()) })
        {
            await PasteAsync(wrong).Expect(400);
        }

        var code = await NewCodeAsync(shop);
        await PasteAsync(code, secret: "wrong").Expect(400);
        await shop.GetAsync("/connectors").Expect(200, "items.count=0");
        var replies = await Task.WhenAll(PasteAsync(code), PasteAsync(code));

        Assert.Equal([201, 400], replies.Select(reply => reply.Status).Order());
        await shop.GetAsync("/connectors")
            .Expect(200, "items.count=1", $"items.0.id=127.0.0.1_{new Uri(store.Url).Port}");
        await shop.GetAsync("/member-page").Expect(200, $"origins.0={store.Url.TrimEnd('/')}");
        await Eventually.IsTrue(() => store.Webhooks.Count == 6);
    }

    [Fact]
    public async Task A_shop_that_was_connected_by_hand_keeps_its_connector_through_new_keys_and_a_disconnection()
    {
        await (store = await shop.ConnectAsync("woocommerce", """{"prefix":"W"}""")).StartAsync();
        var first = await ConnectPluginAsync();
        var second = await ConnectPluginAsync();
        await store.SendAsync(shop, Paid).Expect(200, "outcome=applied");
        await first.PostAsync($"{Plugin}/customers/1/token").Expect(401);

        await second.DeleteAsync(Plugin).Expect(204);
        await second.PostAsync($"{Plugin}/customers/1/token").Expect(401);
        await shop.GetAsync("/connectors/shop").Expect(200, "hasCredentials=false");

        var third = await ConnectPluginAsync();
        await shop.GetAsync("/connectors").Expect(200, "items.count=1", "items.0.prefix=W");
        await shop.PutAsync("/connectors/shop", new { platform = "woocommerce", url = store.Url }).Expect(200);
        await third.PostAsync($"{Plugin}/customers/1/token").Expect(200);
    }

    [Fact]
    public async Task Its_key_vouches_only_for_its_own_customers_who_have_control()
    {
        var plugin = await StartAsync();
        await shop.ConnectAsync("woocommerce", id: "other");
        var token = (await plugin.PostAsync($"{Plugin}/customers/1/token").Expect(200)).Text("token");
        await shop.WithKey(token).GetAsync("/me").Expect(200, "balance.available=100");

        await plugin.PostAsync($"{Plugin}/customers/2/token").Expect(404, "code=member_not_found");
        await plugin.PostAsync($"{Plugin}/customers/{Buyer}/token").Expect(400);
        await plugin.PostAsync("/connectors/other/plugin/customers/1/token").Expect(401);
        await plugin.PostAsync($"/members/{Buyer}/token").Expect(401);

        await shop.DoAsync("earn", Buyer, new { amount = "10", reference = "till" }).Expect(201);
        await plugin.PostAsync($"{Plugin}/customers/1/token").Expect(403, "code=proof_required");
        await RedeemAsync(plugin, "a").Expect(403, "code=proof_required");
        await QuoteAsync(plugin, "cart").Expect(200, "balance=null", "offers.count=0");
    }

    [Fact]
    public async Task A_quote_reads_a_cart_as_an_order_and_an_order_that_has_earned_shows_its_own_points()
    {
        var plugin = await StartAsync();

        // The negative fee is shared by both items, and the one on sale earns nothing.
        await QuoteAsync(plugin, "cart").Expect(
            200, "points=27", "earns=Earn 27 points with this purchase.", "balance=You have 100 points.",
            "offers.count=1", "offers.0.obstacle=null");
        await QuoteAsync(plugin, "cart", subtotal: 4, "?language=de")
            .Expect(200, "texts.apply=Einlösen", "offers.0.reward=five");
        await QuoteAsync(plugin, "cart", subtotal: 4).Expect(200, "offers.0.obstacle=For a cart of $5.00 or more");
        await QuoteAsync(plugin, "7").Expect(200, "earns=This order earns 27 points once it is paid.");
        await QuoteAsync(plugin, "1001").Expect(200, "points=100");
        await plugin.PostAsync($"{Plugin}/quote", new { order = new { id = 1 } }).Expect(400);
        await plugin.PostAsync($"{Plugin}/quote", new { }).Expect(400);
    }

    [Fact]
    public async Task A_reward_is_ready_at_once_and_its_points_come_back_unless_an_order_uses_it()
    {
        var plugin = await StartAsync();
        await RedeemAsync(plugin, "a", subtotal: 4).Expect(422, "code=reward_unavailable");
        await RedeemAsync(plugin, "a", reward: "till").Expect(422, "code=reward_unavailable");
        var code = (await RedeemAsync(plugin, "a").Expect(200, "minimumAmount=5")).Text("code");
        await RedeemAsync(plugin, "a").Expect(200, $"code={code}");
        await shop.GetAsync($"/vouchers/{code}").Expect(200, "status=issued");
        await shop.HasPointsAsync(70);
        Assert.Equal(1, await shop.CountAsync("errands where kind = 'voucher' and due_at > now() + '30 seconds'"));

        await plugin.PostAsync($"{Plugin}/vouchers/{code}/cancel").Expect(200, "status=cancelled");
        await plugin.PostAsync($"{Plugin}/vouchers/{code}/cancel").Expect(200, "status=cancelled");
        await RedeemAsync(plugin, "a").Expect(422, "code=voucher_closed");
        await shop.HasPointsAsync(100);

        var late = store.Tell(new Sale(1002, 1, new SaleLine(0))).With($$"""{"coupon_lines":[{"code":"{{code}}"}]}""");
        await store.SendAsync(shop, late).Expect(200);
        await plugin.PostAsync($"{Plugin}/vouchers/{code}/cancel").Expect(200, "status=used");
        await shop.HasPointsAsync(70);

        var other = await shop.DoAsync("redeem", Buyer, new { reward = "till", reference = "b" }).Expect(201);
        await plugin.PostAsync($"{Plugin}/vouchers/{other.Text("voucher.code")}/cancel").Expect(404);
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task A_cart_tells_of_stamp_cards_the_next_tier_and_what_it_would_open()
    {
        var plugin = await StartAsync();
        await shop.PutAsync("/program", """{"tiers":{"levels":[{"name":"Gold","threshold":300}]}}""").Expect(200);
        await shop.PutAsync(
            "/rewards/gold", """{"points":9,"tiers":["Gold"],"voucher":{"amountOff":1,"connector":"shop"}}""")
            .Expect(200);
        await shop.PutAsync("/stamp-cards/cups", new { name = "Cups", stamps = 9, reward = "five" }).Expect(200);

        await QuoteAsync(plugin, "cart").Expect(
            200, "notes.0=Cups: 0 of 9 stamps.", "notes.count=2", "offers.1.obstacle=Only for Gold",
            "offers.1.several=null");
        var guest = await plugin
            .PostAsync($"{Plugin}/quote", """{"subtotal":1,"order":{"id":"cart","total":"0","line_items":[]}}""")
            .Expect(200, "notes.count=1");
        Assert.StartsWith("Cups: A stamp for each item.", guest.Text("notes.0"));
    }

    [Fact]
    public async Task A_cart_is_offered_as_many_as_fit_and_a_coupon_names_its_goods()
    {
        var plugin = await StartAsync();
        await QuoteAsync(plugin, "cart").Expect(200, "offers.0.several.description=Use 90 points for $15.00 off");
        await QuoteAsync(plugin, "cart", subtotal: 14).Expect(200, "offers.0.several.quantity=2");
        await QuoteAsync(plugin, "cart", subtotal: 9).Expect(200, "offers.0.several=null");
        await RedeemAsync(plugin, "a", subtotal: 14, quantity: 3).Expect(422, "code=reward_unavailable");
        await RedeemAsync(plugin, "a", subtotal: 14, quantity: 2).Expect(200, "amountOff=10", "minimumAmount=10");

        await shop.PutAsync(
            "/rewards/gone", """{"points":9,"voucher":{"freeItem":{"skus":["X"]},"connector":"shop"}}""");
        var coupon = await RedeemAsync(plugin, "b", reward: "gone").Expect(200, "freeItem.skus.0=X");
        await HurryAsync("kind = 'voucher'");
        await SettleAsync();

        await shop.GetAsync($"/vouchers/{coupon.Text("code")}").Expect(200, "status=cancelled");
        await shop.HasPointsAsync(40);
    }

    [Fact]
    public async Task Its_location_outlasts_a_new_key_and_is_on_what_is_redeemed_and_cancelled_in_a_cart()
    {
        await StartAsync();
        await shop.PutAsync("/locations/web", new { name = "Web" }).Expect(200);
        await shop.PutAsync("/connectors/shop", new { platform = "woocommerce", url = store.Url, location = "web" })
            .Expect(200, "location=web");
        var plugin = await ConnectPluginAsync();

        var code = (await RedeemAsync(plugin, "a").Expect(200)).Text("code");
        await plugin.PostAsync($"{Plugin}/vouchers/{code}/cancel").Expect(200);

        await shop.GetAsync($"/members/{Buyer}/ledger")
            .Expect(200, "items.0.location=null", "items.1.location=web", "items.2.location=web");
    }

    [Fact]
    public async Task A_review_pays_once_for_each_person_and_product_and_leaves_the_customer_in_control()
    {
        var plugin = await StartAsync();
        await ReviewAsync(9).Expect(200, "outcome=no_action");
        await shop.PutAsync("/actions/review", """{"points":7,"trigger":"review","limit":{"count":3,"per":"day"}}""");

        var replies = await Task.WhenAll(ReviewAsync(9), ReviewAsync(9));
        Assert.Equal(["given", "repeat"], replies.Select(reply => reply.Text("outcome")).Order());
        await plugin.PostAsync($"{Plugin}/customers/1/token").Expect(200);

        await ReviewAsync(9, customer: 0).Expect(200, "outcome=repeat", "points=0");
        await ReviewAsync(10, email: "moved@a.bc").Expect(200, "outcome=given", "points=7");
        await ReviewAsync(11, customer: 2, email: "other@a.bc").Expect(404, "code=member_not_found");
        await ReviewAsync(11, customer: 0).Expect(200, "outcome=given");
        await ReviewAsync(12).Expect(422, "code=action_limit_reached");
        await shop.HasPointsAsync(121);

        Task<Reply> ReviewAsync(int product, int customer = 1, string email = Buyer) =>
            plugin.PostAsync($"{Plugin}/reviews", new { product, customer, email });
    }

    private static async Task<string> NewCodeAsync(Shop tenant) =>
        (await tenant.HandleAsync(new CreateConnectionCode("http://points.test"))).Value.Split('@')[0];

    private static Task<Reply> RedeemAsync(
        ApiClient plugin, string reference, int subtotal = 40, string reward = "five", int? quantity = null) =>
        plugin.PostAsync(
            $"{Plugin}/customers/1/redeem", new { reward, reference, subtotal, quantity, currency = "USD" });

    private static Task<Reply> QuoteAsync(ApiClient plugin, string id, int subtotal = 40, string query = "") =>
        plugin.PostAsync($"{Plugin}/quote{query}", $$"""
            {"customer": 1, "subtotal": {{subtotal}}, "categories": {"2": ["sale"]},
             "order": {"id": "{{id}}", "total": "36", "fee_lines": [{"total": "-4"}],
                       "line_items": [{"product_id": 1, "total": "30"}, {"product_id": 2, "total": "10"}] } }
            """);

    private Task<Reply> PasteAsync(string code, string secret = FakeShop.Secret) =>
        shop.WithKey(null).PostAsync("/plugin-connections", new
        {
            code,
            url = store.Url,
            credentials = new { key = FakeShop.Key, secret },
            webhookSecrets = new[]
            {
                Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(FakeShop.SigningSecret))),
            },
        });

    private async Task<ApiClient> ConnectPluginAsync() =>
        shop.WithKey((await PasteAsync(await NewCodeAsync(shop)).Expect(201, "connector=shop")).Text("key"));

    /// <summary>Customer 1 has 100 points, and $5 off costs 30 in the shop or at the till.</summary>
    private async Task<ApiClient> StartAsync()
    {
        await ConnectAsync("woocommerce");
        await store.SendAsync(shop, store.Orders[1001] = new Sale(1001, 1, new SaleLine(100))).Expect(200);
        await shop.PutAsync("/rewards/five", """{"points":30,"voucher":{"amountOff":5,"connector":"shop"}}""");
        await shop.PutAsync("/rewards/till", """{"points":30,"voucher":{"amountOff":5}}""");
        await SettleAsync();
        return await ConnectPluginAsync();
    }
}
