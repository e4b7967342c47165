using System.Text.Json;
using LoyaltyPoints.Application.Connectors;
using LoyaltyPoints.Infrastructure.Connectors;
using LoyaltyPoints.Infrastructure.Connectors.WooCommerce;
using static LoyaltyPoints.Integration.Tests.Support.ConnectorSteps;

namespace LoyaltyPoints.Integration.Tests.Connectors;

/// <summary>Webhooks in, to connectors that have no credentials.</summary>
public sealed class DeliveryTests(ServiceFixture fixture)
{
    private static readonly Sale Paid = new(1001, 1, new SaleLine(30, Quantity: 2), new SaleLine(40)) { Shipping = 25 };

    [Theory]
    [MemberData(nameof(Platforms), MemberType = typeof(ConnectorSteps))]
    public async Task A_wrong_or_missing_signature_is_refused_and_stores_no_order(string platform)
    {
        var (shop, store) = await StartAsync(platform);
        var (topic, body) = (store.Tell(Paid).Topic, store.Tell(Paid).Body.ToJsonString());
        string[] signatures = ["", "%", FakeShop.Sign(body, "another"), FakeShop.Sign($"{body} "), new('A', 400)];

        foreach (var headers in signatures.Select(each => store.Headers(topic, each)).Append([]))
        {
            await shop.SendAsync(HttpMethod.Post, "/v1/connectors/shop/webhook", body, headers).Expect(401);
        }

        await shop.SendAsync(HttpMethod.Post, "/v1/connectors/shop/webhook", "webhook_id=7")
            .Expect(platform == "woocommerce" ? 200 : 401);
        await store.SendAsync(await fixture.NewShopAsync(), Paid).Expect(404, "code=connector_not_found");
        await shop.GetAsync("/connectors/shop").Expect(200, "lastDeliveryAt=null");
        await shop.GetAsync("/connectors/shop/log").Expect(200, "items.count=1", "items.0.times=5");
        Assert.Equal(0, await shop.CountAsync("orders"));
    }

    [Theory]
    [InlineData("GB", "020 7946 0958", "+442079460958")]
    [InlineData("DE", "+1 415 555 0132", "+14155550132")]
    [InlineData("", "(415) 555-0132", "(415) 555-0132")]
    [InlineData("DK", "415 555 0132", null)]
    public void A_WooCommerce_phone_is_read_by_its_own_country(string country, string phone, string? expected)
    {
        var billing = new { phone, country };
        var order = Read("order.updated", new { id = 1, line_items = Array.Empty<int>(), billing });
        var customer = Read("customer.updated", new { id = 1, billing });

        Assert.All([order, customer], news => Assert.Equal(expected, news.Buyer.Phone));
    }

    [Fact]
    public void A_WooCommerce_customer_with_a_name_only_under_billing_has_that_name()
    {
        var billing = new { first_name = "Ann", last_name = "Lee" };

        Assert.Equal("Ann Lee", Read("customer.updated", new { id = 1, first_name = "", billing }).Buyer.Name);
        Assert.Equal("Annie", Read("customer.updated", new { id = 1, first_name = "Annie", billing }).Buyer.Name);
    }

    [Fact]
    public async Task A_body_over_the_limit_is_refused_before_it_is_sent()
    {
        var (shop, _) = await StartAsync("shopify");

        await shop.SendAsync(
            HttpMethod.Post,
            "/v1/connectors/shop/webhook",
            new string(' ', ReceiveDelivery.MaxBytes + 1),
            ("Expect", "100-continue")).Expect(413, "code=too_large");
    }

    [Theory]
    [MemberData(nameof(Platforms), MemberType = typeof(ConnectorSteps))]
    public async Task Versions_that_come_at_once_twice_and_in_any_order_leave_the_newest(string platform)
    {
        var (shop, store) = await StartAsync(platform);
        Sale[] versions = [Paid with { Status = "pending" }, Paid.Later(), Paid.Later().Later() with { Goodwill = 25 }];
        var all = Enumerable.Range(0, 8)
            .SelectMany(order => versions.Concat(versions).Select(each => each with { Number = order + 1 })).ToArray();
        new Random(1).Shuffle(all);

        await Task.WhenAll(all.Select(version => store.SendAsync(shop, version).Expect(200)));

        await shop.HasPointsAsync(8 * 80).Expect(200, "profile.name=Pat");
        await shop.GetAsync("/connectors/shop/log").Expect(200, "items.count=0");
        Assert.NotEqual("null", (await shop.GetAsync("/connectors/shop")).Text("lastDeliveryAt"));
        Assert.Empty(await shop.TablesWithAsync("Example Street"));
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task The_last_delivery_is_noted_only_every_few_seconds()
    {
        var (shop, store) = await StartAsync("shopify");

        foreach (var (second, noted) in new[] { (1, 1), (3, 1), (7, 7) })
        {
            shop.Now = Times.At($"2999-01-01T00:00:0{second}Z");
            await store.SendAsync(shop, Paid).Expect(200);
            await shop.GetAsync("/connectors/shop").Expect(200, $"lastDeliveryAt=2999-01-01T00:00:0{noted}Z");
        }
    }

    [Fact]
    public async Task Of_two_Shopify_versions_in_one_second_the_later_triggered_counts_and_a_repeat_does_not()
    {
        var (shop, store) = await StartAsync("shopify");
        var refunded = Paid with { Goodwill = 25 };

        await store.SendAsync(shop, store.Tell(refunded), ("X-Shopify-Triggered-At", "2025-01-01T00:00:00.900000000Z"));
        await store.SendAsync(shop, store.Tell(Paid), ("X-Shopify-Triggered-At", "2025-01-01T00:00:00.100000000Z"));
        await shop.HasPointsAsync(80);

        foreach (var (version, id) in new[] { (Paid.Later(), "a"), (refunded.Later(), "b"), (Paid.Later(), "a") })
        {
            await store.SendAsync(shop, store.Tell(version), ("X-Shopify-Webhook-Id", id)).Expect(200);
        }

        await shop.HasPointsAsync(80);
    }

    [Fact]
    public async Task Of_two_WooCommerce_versions_with_one_date_the_later_to_arrive_counts()
    {
        var (shop, store) = await StartAsync("woocommerce");

        foreach (var (goodwill, points) in new[] { (0, 100), (25, 80), (0, 100) })
        {
            await store.SendAsync(shop, Paid with { Goodwill = goodwill }).Expect(200);
            await shop.HasPointsAsync(points);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_edit_that_adds_goods_keeps_the_points_and_earns_more_once_paid(bool isReversed)
    {
        var (shop, store) = await StartAsync("shopify");
        var edited = Paid.Later() with { Goods = [.. Paid.Goods, new SaleLine(50)] };
        var webhooks = new[] { store.Tell(Paid), store.Tell(edited).With("""{"financial_status":"partially_paid"}""") };

        foreach (var webhook in isReversed ? webhooks.Reverse() : webhooks)
        {
            await store.SendAsync(shop, webhook).Expect(200);
        }

        await shop.HasPointsAsync(100);
        await store.SendAsync(shop, edited.Later()).Expect(200);
        await shop.HasPointsAsync(150);
    }

    [Theory]
    [InlineData("012")]
    [InlineData("021")]
    [InlineData("201")]
    [InlineData("210")]
    public async Task A_partly_paid_order_keeps_what_its_last_paid_version_earned_in_any_order(string turns)
    {
        var (shop, store) = await StartAsync("shopify");
        var returned = Paid.Returning(0);
        var edited = store.Tell(returned.Later() with { Goods = [.. returned.Goods, new SaleLine(50)] });
        var webhooks = new[]
        {
            store.Tell(Paid), store.Tell(returned), edited.With("""{"financial_status":"partially_paid"}"""),
        };

        foreach (var turn in turns + turns)
        {
            await store.SendAsync(shop, webhooks[turn - '0']).Expect(200);
        }

        await shop.HasPointsAsync(70);
    }

    [Theory]
    [InlineData("woocommerce", """{"status":"failed"}""", "issued", 0)]
    [InlineData("woocommerce", """{"status":"refunded"}""", "cancelled", 500)]
    [InlineData("shopify", """{"financial_status":"refunded"}""", "cancelled", 500)]
    public async Task A_voucher_is_not_left_used_by_an_order_that_failed_or_was_free_and_refunded(
        string platform, string change, string status, int points)
    {
        var (shop, store) = await StartAsync(platform);
        await shop.PutAsync("/rewards/five", new { points = 500, voucher = new { amountOff = 5 } }).Expect(200);
        await shop.GiveAsync(Buyer, 500, "opening");
        var code = (await shop.DoAsync("redeem", Buyer, new { reward = "five", reference = "r" })).Text("voucher.code");
        var free = new Sale(1001, 1, new SaleLine(0)) { Code = code };
        await store.SendAsync(shop, free);

        await store.SendAsync(shop, store.Tell(free.Later()).With(change));

        await shop.GetAsync($"/vouchers/{code}").Expect(200, $"status={status}");
        await shop.HasPointsAsync(points);
    }

    [Theory]
    [MemberData(nameof(Platforms), MemberType = typeof(ConnectorSteps))]
    public async Task No_late_update_undoes_a_deletion_even_one_that_came_first(string platform)
    {
        var (shop, store) = await StartAsync(platform);
        var (kept, unseen) = (Paid with { Number = 1002 }, Paid with { Number = 1003 });
        Sale[] sent =
            [Paid, kept, Paid with { IsDeleted = true }, Paid, Paid.Later(), unseen with { IsDeleted = true }, unseen];

        foreach (var sale in sent)
        {
            await store.SendAsync(shop, sale).Expect(200);
        }

        await shop.HasPointsAsync(100);
        await shop.OrderAsync(store.NumberOf(Paid)).Expect(200, "status=cancelled");
    }

    [Fact]
    public async Task A_restore_undoes_a_deletion_and_later_versions_count_again()
    {
        var (shop, store) = await StartAsync("woocommerce");
        await store.SendAsync(shop, Paid);
        await store.SendAsync(shop, Paid with { IsDeleted = true });
        await shop.HasPointsAsync(0);

        await store.SendAsync(shop, ("order.restored", store.Tell(Paid).Body)).Expect(200);
        await shop.HasPointsAsync(100);

        await store.SendAsync(shop, Paid.Later().Later() with { Goodwill = 25 });
        await store.SendAsync(shop, Paid.Later());
        await shop.HasPointsAsync(80);
        await shop.VerifyAsync();
    }

    [Theory]
    [InlineData("shopify", "Name,Email,Financial Status,Created at,Total,Shipping,Lineitem name")]
    [InlineData(
        "woocommerce",
        "Order Number,Email (Billing),Order Status,Order Date,Order Total Amount,Order Shipping Amount")]
    public async Task An_export_first_and_its_webhooks_later_earn_once(string platform, string header)
    {
        var (shop, store) = await StartAsync(platform);
        var (second, end) = (Paid with { Number = 1002 }, platform == "shopify" ? ",Mug" : "");
        var rows = new[] { Paid, second }.Select(sale =>
            $"{store.NumberOf(sale)},{Buyer},paid,{sale.PlacedAt.UtcDateTime:s}Z,125.00,25.00{end}");
        await shop.ImportAsync(string.Join('\n', [header, .. rows])).Counts("2 0 0 0");

        await store.SendAsync(shop, Paid.Later()).Expect(200, "outcome=applied");
        await shop.HasPointsAsync(200);
        Assert.Equal(2, await shop.CountAsync("ledger"));

        // Shopify's deletion finds its order only once some version has given the number.
        await store.SendAsync(shop, second with { IsDeleted = true });
        await shop.HasPointsAsync(platform == "shopify" ? 200 : 100);
        await store.SendAsync(shop, second);
        await shop.HasPointsAsync(100);
    }

    [Fact]
    public async Task An_export_with_the_connectors_prefix_makes_good_a_lost_payment_and_refund_and_undoes_neither()
    {
        var shop = await fixture.NewShopAsync(ItemsOnly);
        var store = await shop.ConnectAsync("shopify", """{"prefix":"eu-"}""");
        var sale = new Sale(1001, 1, new SaleLine(100)) { Status = "pending" };
        await store.SendAsync(shop, sale.Later());

        foreach (var (status, refunded, points) in new[] { ("paid", 0, 100), ("paid", 40, 60), ("pending", 0, 60) })
        {
            await shop.ImportAsync(
                "Name,Email,Financial Status,Created at,Total,Refunded Amount,Lineitem name\n"
                    + $"{store.NumberOf(sale)},{Buyer},{status},{sale.PlacedAt.UtcDateTime:s}Z,100,{refunded},Mug",
                new() { Prefix = "eu-" });
            await shop.HasPointsAsync(points);
        }

        await store.SendAsync(shop, sale.Later().Later() with { Status = "cancelled" });
        await shop.HasPointsAsync(0);
    }

    [Fact]
    public async Task A_test_order_that_has_earned_is_still_followed_once_they_no_longer_count()
    {
        var shop = await fixture.NewShopAsync();
        var store = await shop.ConnectAsync("shopify", """{"testOrders":true}""");
        await store.SendAsync(shop, store.Tell(Paid).With("""{"test":true}"""));
        await shop.ConnectAsync("shopify");

        await store.SendAsync(shop, store.Tell(Paid.Later() with { Status = "cancelled" }).With("""{"test":true}"""));

        await shop.HasPointsAsync(0);
    }

    [Fact]
    public async Task Settings_choose_the_member_the_id_and_whether_test_orders_earn()
    {
        var (shop, store) = await StartAsync("shopify");
        var test = store.Tell(Paid).With("""{"test":true}""");
        await store.SendAsync(shop, test).Expect(200, "outcome=ignored");

        await shop.ConnectAsync("shopify", """{"testOrders":true,"memberBy":"id","prefix":"eu-"}""");
        await store.SendAsync(shop, test).Expect(200);
        await store.SendAsync(shop, Paid with { Number = 1002, Customer = 0 }).Expect(200);
        await shop.OrderAsync("eu-#1001").Expect(200, "member=1", "points=100");
        await shop.OrderAsync("eu-#1002").Expect(200, "member=null", "points=0");

        await shop.ConnectAsync("shopify", """{"memberBy":"id","prefix":"other-"}""");
        await store.SendAsync(shop, Paid.Later()).Expect(200);
        await shop.HasPointsAsync(100, "1");
    }

    [Fact]
    public async Task A_second_shop_with_the_same_numbers_keeps_its_orders_under_its_own_name()
    {
        var (shop, store) = await StartAsync("woocommerce");
        await shop.ConnectAsync("woocommerce", id: "two");
        var other = store.Tell(Paid.Later() with { PlacedAt = Paid.PlacedAt.AddSeconds(9) });
        await store.SendAsync(shop, Paid);

        await store.SendAsync(shop, other.Topic, other.Body.ToJsonString(), "two").Expect(200, "outcome=applied");
        await shop.ConnectAsync("woocommerce", """{"prefix":"b"}""", "two");
        await store.SendAsync(shop, other.Topic, other.Body.ToJsonString(), "two").Expect(200);

        await shop.OrderAsync($"two:{Paid.Number}").Expect(200, "points=100");
        await shop.HasPointsAsync(200);
    }

    [Theory]
    [MemberData(nameof(Platforms), MemberType = typeof(ConnectorSteps))]
    public async Task What_is_signed_but_makes_no_sense_is_answered_with_200_and_logged(string platform)
    {
        var (shop, store) = await StartAsync(platform);
        var (topic, order) = store.Tell(Paid);
        var deletion = store.Tell(Paid with { IsDeleted = true }).Topic;
        await store.SendAsync(shop, Paid);
        (string Topic, string Body)[] odd =
        [
            (topic, ""), (topic, "[1]"), (topic, "{"), (topic, """{"id":"\ud800"}"""), ("", "{}"), ("a/b", "{}"),
            (topic, """{"code":"woocommerce_rest_cannot_view"}"""), (deletion, order.ToJsonString()),
            ("customers/redact", order.ToJsonString()),
            (topic, """{"id":5,"line_items":[{"price":"ten","total":"ten"}]}"""),
            (topic, """{"id":5,"line_items":[{"price":1e300,"total":1e300}]}"""),
            (topic, """{"id":5,"line_items":[],"created_at":"soon","date_created_gmt":"soon"}"""),
        ];

        foreach (var each in odd)
        {
            await store.SendAsync(shop, each.Topic, each.Body).Expect(200, "outcome=logged");
        }

        await shop.HasPointsAsync(100);
        Assert.Equal(odd.Length, (await shop.ListAsync("/connectors/shop/log")).Sum(entry => entry.Number("times")));
        await shop.GetAsync("/connectors/shop").Expect(200, "health=ok");
        await store.SendAsync(shop, topic, "{");
        await shop.GetAsync("/connectors/shop").Expect(200, "health=failing");
        await shop.DeleteAsync("/connectors/shop/log").Expect(204);
        await shop.GetAsync("/connectors/shop").Expect(200, "problems.count=0");
    }

    [Theory]
    [MemberData(nameof(Platforms), MemberType = typeof(ConnectorSteps))]
    public async Task No_value_in_any_field_of_an_order_gives_anything_but_200(string platform)
    {
        var (shop, store) = await StartAsync(platform);
        string[] values = ["null", "true", "-5", "1e12", "0.00001", "\"\\u0000\"", "\"x\"", "[]", "[null,3]", "{}"];
        var (topic, body) = store.Tell(Paid.Returning(0) with { Goodwill = 5, Code = "X" });
        var (text, random) = (body.ToJsonString(), new Random(1));
        var fields = System.Text.RegularExpressions.Regex.Matches(text, "\"[a-z_]+\":");

        await Task.WhenAll(fields.SelectMany(field => random.GetItems(values, 4).Select(value =>
            store.SendAsync(shop, topic, text.Insert(field.Index + field.Length, $"{value},\"was\":")).Expect(200))));

        await shop.VerifyAsync();
    }

    [Fact]
    public async Task What_was_refused_is_kept_without_its_payload_until_a_replay_applies_it()
    {
        var shop = await fixture.NewShopAsync("""{"currency":"EUR"}""");
        var store = await shop.ConnectAsync("shopify");
        await store.SendAsync(shop, Paid).Expect(200, "outcome=logged");
        await store.SendAsync(shop, Paid).Expect(200, "outcome=logged");

        var log = await shop.GetAsync("/connectors/shop/log").Expect(
            200,
            "items.count=1",
            "items.0.times=2",
            "items.0.problem=Order #1001: The program counts in EUR, not in USD.");
        var replay = $"/connectors/shop/log/replay?entry={log.Text("items.0.id")}";
        await shop.PostAsync(replay).Expect(200, "applied=0", "failed=1");
        await shop.GetAsync("/connectors/shop").Expect(200, "health=failing");
        Assert.Empty(await shop.TablesWithAsync("Example Street"));

        await shop.PutAsync("/program", ItemsOnly).Expect(200);
        await shop.PostAsync(replay).Expect(200, "applied=1");
        await shop.PostAsync(replay).Expect(404, "code=delivery_not_found");
        await shop.HasPointsAsync(100);
        await shop.GetAsync("/connectors/shop").Expect(200, "health=ok");
    }

    private async Task<(Shop Shop, FakeShop Store)> StartAsync(string platform)
    {
        var shop = await fixture.NewShopAsync(ItemsOnly);
        return (shop, await shop.ConnectAsync(platform));
    }

    private static Domain.Connectors.ShopEvent Read(string topic, object body) =>
        WooCommerceTranslator.Read(topic, new ShopJson(JsonSerializer.SerializeToElement(body)));
}
