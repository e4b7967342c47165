using System.Text.Json.Nodes;
using LoyaltyPoints.Domain.Tenancy;
using LoyaltyPoints.Infrastructure.Persistence.Transactions;

namespace LoyaltyPoints.Integration.Tests.Connectors;

/// <summary>The connector against the WooCommerce that a variable names, which the tests change as they run.</summary>
public sealed class RealWooCommerceTests(ServiceFixture fixture) : IAsyncLifetime
{
    private const string ReadOnlyKeySetting = "LOYALTY_TEST_WOOCOMMERCE_READ_KEY";

    private static readonly string? Address = Environment.GetEnvironmentVariable(RealWooCommerce.Setting);

    private readonly string buyer = $"buyer-{Guid.NewGuid():N}@example.com";

    private RealWooCommerce woo = null!;
    private TestService service = null!;
    private bool byWebhooks;

    /// <summary>The default tenant, since the shop reaches this service by its IP address.</summary>
    private ApiClient Tenant => service.Operator;

    public async ValueTask InitializeAsync()
    {
        Assert.SkipWhen(string.IsNullOrEmpty(Address), $"{RealWooCommerce.Setting} names no shop.");
        woo = new RealWooCommerce(new Uri(Address!));
        service = await TestService.StartAsync(
            await fixture.Postgres.CreateDatabaseAsync(),
            background: true,
            new() { ["LOYALTY_WEBHOOK_NETWORKS"] = string.Join(',', woo.Networks) });
        const string Program = """{"earn":{"on":["item"],"items":[{"categories":["No points"],"multiplier":0}]}}""";
        await Tenant.PutAsync("/program", Program).Expect(200);
    }

    public async ValueTask DisposeAsync()
    {
        if (service is not null)
        {
            var address = service.Address;
            await service.DisposeAsync();
            (await ListWebhooksAsync(address)).ForEach(webhook => woo.DeleteLater($"webhooks/{webhook.Text("id")}"));
            await woo.DisposeAsync();
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_order_earns_when_paid_and_follows_its_refunds_its_cancelling_and_the_trash(bool webhooks)
    {
        await ConnectAsync(webhooks);
        var category = await woo.CreateAsync("products/categories", new { name = "No points" });
        var (tea, gift) = (await ProductAsync(30), await ProductAsync(40, category));
        var order = await OrderAsync("pending", [tea, tea, gift]);
        var path = $"orders/{order.Text("id")}";
        await WaitAsync(() => Tenant.OrderAsync(order.Text("number")).Expect(200, "status=pending"));

        await woo.SendAsync(HttpMethod.Put, path, new { status = "processing" });
        await HasPointsAsync(60);

        var line = new { id = order.Number("line_items.0.id"), quantity = 1, refund_total = 30 };
        await woo.SendAsync(
            HttpMethod.Post, $"{path}/refunds", new { amount = "30", api_refund = false, line_items = new[] { line } });
        await HasPointsAsync(30);

        await woo.SendAsync(HttpMethod.Put, path, new { status = "cancelled" });
        await HasPointsAsync(0);
        await woo.SendAsync(HttpMethod.Put, path, new { status = "completed" });
        await HasPointsAsync(30);
        await woo.SendAsync(HttpMethod.Delete, path);
        await HasPointsAsync(0);

        await Tenant.GetAsync("/connectors/shop").Expect(200, "health=ok", "problems.count=0");
        await Tenant.VerifyAsync();
    }

    [Fact]
    public async Task A_free_item_is_returned_only_when_a_refund_lists_it()
    {
        await ConnectAsync(webhooks: false);
        var (mug, tea) = (await ProductAsync(0), await ProductAsync(30));
        var order = await OrderAsync("completed", [mug, mug, tea]);
        await HasPointsAsync(30);

        object[] lines =
        [
            new { id = order.Number("line_items.0.id"), quantity = 1, refund_total = 0 },
            new { id = order.Number("line_items.1.id"), quantity = 1, refund_total = 30 },
        ];
        var refund = new { amount = "30", api_refund = false, line_items = lines };
        await woo.SendAsync(HttpMethod.Post, $"orders/{order.Text("id")}/refunds", refund);

        await WaitAsync(() => Tenant.OrderAsync(order.Text("number")).Expect(200, "points=0", "lines.0.returned=1"));
    }

    [Fact]
    public async Task An_order_that_is_deleted_without_the_trash_loses_its_points()
    {
        await ConnectAsync(webhooks: false);
        var tea = await ProductAsync(30);
        var deleted = await OrderAsync("completed", [tea, tea]);
        await OrderAsync("completed", [tea]);
        await HasPointsAsync(90);

        await woo.SendAsync(HttpMethod.Delete, $"orders/{deleted.Text("id")}", null, ("force", "true"));

        await HasPointsAsync(30);
    }

    [Fact]
    public async Task Past_orders_of_several_pages_are_fetched_and_earn_once()
    {
        var (tea, since) = (await ProductAsync(2), DateTimeOffset.UtcNow.AddSeconds(-2));
        for (var count = 0; count < 55; count++)
        {
            await OrderAsync("completed", [tea]);
        }

        await ConnectAsync(webhooks: false);
        for (var round = 0; round < 2; round++)
        {
            await Tenant.PostAsync("/connectors/shop/sync", new { since }).Expect(202);
            await WaitAsync(async () =>
                Assert.NotEqual("null", (await Tenant.GetAsync("/connectors/shop")).Text("sync.finishedAt")));
            await Tenant.GetAsync("/connectors/shop").Expect(200, "sync.logged=0");
            await Tenant.HasPointsAsync(110, buyer);
        }
    }

    [Fact]
    public async Task Coupons_expire_do_not_stack_are_used_by_an_order_and_are_withdrawn()
    {
        await ConnectAsync(webhooks: false);
        var tea = await ProductAsync(40);
        var voucher = new { percentOff = 50, connector = "shop" };
        await Tenant.PutAsync("/rewards/half", new { points = 5, voucher }).Expect(200);
        await Tenant.DoAsync("earn", buyer, new { points = 10, reference = "gift" }).Expect(201);
        var (used, withdrawn) = (await RedeemAsync("r1"), await RedeemAsync("r2"));

        (await woo.FillCartAsync(tea, used, withdrawn)).Has("coupons.count=1", "totals.total_discount=2000");

        await OrderAsync("processing", [tea], coupon: used);
        await HasPointsAsync(20);
        await Tenant.GetAsync($"/vouchers/{used}").Expect(200, "status=used");

        await Tenant.DoAsync("reverse", buyer, new { redemption = "r2", reference = "undo" }).Expect(201);
        await WaitAsync(async () => Assert.Empty(await woo.ListAsync("coupons", ("code", withdrawn))));
    }

    [Fact]
    public async Task A_customer_has_their_billing_name_and_a_phone_of_their_own_country()
    {
        await ConnectAsync(webhooks: true);
        var customer = await woo.CreateAsync("customers", new { email = buyer, password = $"{Guid.NewGuid()}" });
        await OrderAsync("processing", [await ProductAsync(30)], customer.Number("id"));
        await HasPointsAsync(30);

        var billing = new { first_name = "Ann", last_name = "Lee", phone = "020 7946 0958", country = "GB" };
        await woo.SendAsync(HttpMethod.Put, $"customers/{customer.Text("id")}", new { billing });

        await WaitAsync(() =>
            Tenant.HasPointsAsync(30, buyer).Expect(200, "profile.name=Ann Lee", "profile.phone=+442079460958"));
    }

    [Fact]
    public async Task Webhooks_that_the_shop_turned_off_are_turned_on_and_one_with_another_secret_is_counted()
    {
        await ConnectAsync(webhooks: true);
        var created = (await ListWebhooksAsync(service.Address)).Single(each => each.Text("topic") == "order.created");
        var path = $"webhooks/{created.Text("id")}";

        await woo.SendAsync(HttpMethod.Put, path, new { status = "disabled" });
        await RescheduleAsync("'webhooks'", "now()");
        await WaitAsync(async () => (await woo.SendAsync(HttpMethod.Get, path)).Has("status=active"));

        await woo.SendAsync(HttpMethod.Put, path, new { secret = "another" });
        await OrderAsync("pending", [await ProductAsync(30)]);
        await WaitAsync(async () => Assert.Contains(
            "has another secret", (await Tenant.GetAsync("/connectors/shop")).Text("problems.0")));
    }

    [Fact]
    public async Task A_test_passes_and_fails_for_coupons_that_are_off_and_for_a_wrong_secret()
    {
        const string Coupons = "settings/general/woocommerce_enable_coupons";
        await ConnectAsync(webhooks: false);
        await Tenant.PostAsync("/connectors/shop/test").Expect(200, "ok=true");

        await woo.SendAsync(HttpMethod.Put, Coupons, new { value = "no" });
        try
        {
            await TestFailsAsync("makes no coupons");
        }
        finally
        {
            await woo.SendAsync(HttpMethod.Put, Coupons, new { value = "yes" });
        }

        await SaveAsync(woo.Key, "wrong");
        await TestFailsAsync("does not accept the credentials");
    }

    [Fact]
    public async Task A_test_fails_for_a_key_that_can_only_read()
    {
        var pair = Environment.GetEnvironmentVariable(ReadOnlyKeySetting)?.Split(':');
        Assert.SkipWhen(pair is not [_, _], $"{ReadOnlyKeySetting} is not KEY:SECRET.");

        await SaveAsync(pair![0], pair[1]);

        await TestFailsAsync("can only read");
    }

    /// <param name="webhooks">Whether news comes by webhooks alone, or else by polling alone.</param>
    private async Task ConnectAsync(bool webhooks)
    {
        Assert.SkipWhen(webhooks && !new Uri(woo.Url).IsLoopback, "Only a shop on this machine reaches the service.");
        byWebhooks = webhooks;
        await SaveAsync(woo.Key, woo.Secret);
        await WaitAsync(async () => Assert.Equal(6, (await ListWebhooksAsync(service.Address)).Count));
    }

    private Task<Reply> SaveAsync(string key, string secret) => Tenant.PutAsync("/connectors/shop", new
    {
        platform = "woocommerce",
        secret = FakeShop.SigningSecret,
        url = woo.Url,
        credentials = new { key, secret },
        webhookUrl = $"{service.Address}v1/connectors/{(byWebhooks ? "shop" : "nowhere")}/webhook",
    }).Expect(200);

    private async Task<List<JsonNode>> ListWebhooksAsync(Uri receiver) => (await woo.ListAsync("webhooks"))
        .FindAll(webhook => webhook.Text("delivery_url").StartsWith($"{receiver}", StringComparison.Ordinal));

    private async Task<long> ProductAsync(int price, JsonNode? category = null)
    {
        var categories = new[] { category }.OfType<JsonNode>().Select(each => new { id = each.Number("id") });
        var product = new { name = "Tea", regular_price = $"{price}", tax_status = "none", categories };
        return (await woo.CreateAsync("products", product)).Number("id");
    }

    private Task<JsonNode> OrderAsync(string status, long[] products, long customer = 0, string? coupon = null) =>
        woo.CreateAsync("orders", new
        {
            status,
            customer_id = customer,
            billing = new { email = buyer },
            line_items = products.CountBy(id => id)
                .Select(line => new { product_id = line.Key, quantity = line.Value }),
            coupon_lines = new[] { coupon }.OfType<string>().Select(code => new { code }),
        });

    private async Task<string> RedeemAsync(string reference)
    {
        var redeemed = await Tenant.DoAsync("redeem", buyer, new { reward = "half", reference }).Expect(201);
        var code = redeemed.Text("voucher.code");
        await WaitAsync(() => Tenant.GetAsync($"/vouchers/{code}").Expect(200, "status=issued"));
        var coupon = Assert.Single(await woo.ListAsync("coupons", ("code", code)));
        woo.DeleteLater($"coupons/{coupon.Text("id")}");
        coupon.Has($"date_expires_gmt={Times.At(redeemed.Text("voucher.expiresAt")).UtcDateTime:s}");
        return code;
    }

    private async Task TestFailsAsync(string why) =>
        Assert.Contains(why, (await Tenant.PostAsync("/connectors/shop/test").Expect(200, "ok=false")).Text("detail"));

    private Task HasPointsAsync(int points) => WaitAsync(() => Tenant.HasPointsAsync(points, buyer));

    /// <summary>Meanwhile it hurries the polling on, or else holds it back, so that only webhooks can pass.</summary>
    private Task WaitAsync(Func<Task> check) => Eventually.Passes(
        async () =>
        {
            await RescheduleAsync("'poll', 'deletions'", byWebhooks ? "now() + interval '1 day'" : "now()");
            await Task.Delay(500);
            await check();
        },
        seconds: 120);

    private async Task RescheduleAsync(string kinds, string time)
    {
        await TestPostgres.SqlAsync(
            service.DatabaseAddress,
            $"update tenant_default.errands set due_at = {time} where claim is null and kind in ({kinds})");
        service.Get<TenantSignals>().Wake(TenantId.Default);
    }
}
