using System.Diagnostics.Metrics;
using static LoyaltyPoints.Integration.Tests.Support.ConnectorSteps;

namespace LoyaltyPoints.Integration.Tests.Connectors;

/// <summary>Calls out to stand-in shops.</summary>
public sealed class CallTests(ServiceFixture fixture) : FakeShopTests(fixture)
{
    [Theory]
    [InlineData("shopify", 1)]
    [InlineData("shopify", 2)]
    [InlineData("woocommerce", 1)]
    [InlineData("woocommerce", 2)]
    public async Task After_any_mix_of_faults_and_a_sync_each_member_has_what_the_final_orders_earn(
        string platform, int seed)
    {
        var (random, faults) = (new Random(seed), new Random(seed));
        ShopFault[] mix = [ShopFault.Throttle, ShopFault.Error, ShopFault.HangUp, .. new ShopFault[22]];
        await ConnectAsync(platform, _ => faults.GetItems(mix, 1)[0]);
        List<(double Turn, Sale Version)> webhooks = [];
        for (var step = 0; step < 90; step++)
        {
            var number = 1001 + random.Next(20);
            if (store.Orders.GetValueOrDefault(number) is var before and not { IsDeleted: true })
            {
                var version = store.Orders[number] = Change(before, number, random);
                webhooks.AddRange(Enumerable.Range(0, random.Next(3))
                    .Select(_ => (step + (random.NextDouble() * 40), version)));
            }
        }

        foreach (var together in webhooks.OrderBy(webhook => webhook.Turn).Chunk(4))
        {
            await Task.WhenAll(together.Select(webhook => store.SendAsync(shop, webhook.Version).Expect(200)));
        }

        (store as FakeShopify)?.Token = "expired";
        await shop.PostAsync("/connectors/shop/sync").Expect(202);
        await SettleAsync();

        foreach (var orders in store.Orders.Values.Where(sale => sale.Email is not null).GroupBy(sale => sale.Email!))
        {
            var member = await shop.GetAsync($"/members/{orders.Key}");
            Assert.Equal(orders.Sum(Earns), member.Status == 404 ? 0 : member.Number("balance.available"));
        }

        Assert.Contains(store.Orders.Values, sale => Earns(sale) > 0 && sale.Returned > 0);
        Assert.NotEqual("null", (await shop.GetAsync("/connectors/shop")).Text("sync.finishedAt"));
        Assert.Distinct(store.Webhooks.Values.Select(webhook => webhook.Text("topic")));
        await shop.GetAsync("/connectors/shop/log").Expect(200, "items.count=0");
        await shop.VerifyAsync();
    }

    [Theory]
    [MemberData(nameof(Platforms), MemberType = typeof(ConnectorSteps))]
    public async Task A_sync_fetches_what_changed_since_and_brings_no_erased_member_back(string platform)
    {
        await ConnectAsync(platform);
        await store.SendAsync(
            shop, store.Orders[1] = Paid.Later() with { Number = 1, Customer = 2, Email = "gone@a.bc" });
        await shop.DeleteAsync("/members/gone@a.bc").Expect(204);
        store.Orders[2] = store.Orders[1] with { Number = 2 };
        store.Orders[3] = Paid with { Number = 3 };
        Enumerable.Range(4, 7).ToList().ForEach(number => store.Orders[number] = Paid.Later() with { Number = number });

        await shop.PostAsync("/connectors/shop/sync", new { since = Paid.Later().UpdatedAt })
            .Expect(202, "sync.done=0");
        await SettleAsync();

        await shop.GetAsync("/connectors/shop").Expect(200, "sync.done=9", "sync.total=9");
        await shop.GetAsync("/members/gone@a.bc").Expect(404);
        await shop.HasPointsAsync(7 * 60);
        Assert.Equal(7, (await shop.ListAsync($"/members/{Buyer}/ledger")).Count);
    }

    [Theory]
    [MemberData(nameof(Platforms), MemberType = typeof(ConnectorSteps))]
    public async Task Polling_finds_an_order_whose_webhook_was_lost_and_leaves_the_past_alone(string platform)
    {
        await ConnectAsync(platform);
        var now = DateTimeOffset.UtcNow.AddSeconds(1);
        (store.Orders[1], store.Orders[2]) = (Paid with { Number = 1 }, Paid with { Number = 2, UpdatedAt = now });

        await HurryAsync("kind = 'poll'");

        await Eventually.Passes(() => shop.HasPointsAsync(60));
        Assert.Equal(1, await shop.CountAsync("orders"));
    }

    [Fact]
    public async Task Details_that_come_late_join_the_newest_version_and_stay_for_the_next()
    {
        await ConnectAsync("woocommerce", name => name.Contains("/N") ? ShopFault.Error : ShopFault.None);
        var (refunded, twice) = (Paid.Returning(1), Paid.Returning(1).Later() with { Goodwill = 17 });
        await store.SendAsync(shop, refunded);
        await store.SendAsync(shop, store.Orders[Paid.Number] = twice);
        await shop.HasPointsAsync(100 * (125 - 57) / 125);

        store.Fault = _ => ShopFault.None;
        await SettleAsync();
        await shop.HasPointsAsync(60 * (85 - 17) / 85);

        var entries = await shop.CountAsync("ledger");
        await store.SendAsync(shop, twice.Later());
        Assert.Equal(entries, await shop.CountAsync("ledger"));
        Assert.Equal(0, await shop.CountAsync("errands where kind = 'details'"));
    }

    [Fact]
    public async Task A_Shopify_refund_that_comes_alone_has_its_order_fetched()
    {
        await ConnectAsync("shopify");
        await store.SendAsync(shop, Paid);
        store.Orders[Paid.Number] = Paid.Returning(0);

        await store.SendAsync(shop, "refunds/create", $$"""{"id":5,"order_id":{{FakeShopify.IdOf(Paid)}}}""");
        await SettleAsync();

        await shop.HasPointsAsync(0);
    }

    [Fact]
    public async Task A_sync_that_has_paged_deep_into_Shopifys_list_starts_a_new_one_where_it_had_got_to()
    {
        await ConnectAsync("shopify", _ => ShopFault.Error);
        Enumerable.Range(1, 9).ToList().ForEach(number =>
            store.Orders[number] = Paid with { Number = number, UpdatedAt = Sale.Start.AddHours(number) });
        await shop.PostAsync("/connectors/shop/sync").Expect(202);
        await Eventually.Passes(async () => Assert.Single(await shop.SqlAsync("""
            update errands set data = '{"Cursor":"{\"Depth\":24000}"}', due_at = now() + interval '1 hour'
            where kind = 'sync' and failures > 0 and claim is null returning kind
            """)));

        store.Fault = _ => ShopFault.None;
        await SettleAsync();

        await shop.HasPointsAsync(9 * 60);
        Assert.Contains(
            store.Calls, call => $"{call.Body.Find("variables.query")}".Contains($"{Sale.Start.AddHours(4):s}"));
    }

    [Fact]
    public async Task Webhooks_are_set_up_once_and_turned_on_again_within_a_minute()
    {
        await ConnectAsync("woocommerce");
        await SettleAsync();
        store.Webhooks[1].Has(
            $"delivery_url=http://{shop.Host}/v1/connectors/shop/webhook", $"secret={FakeShop.SigningSecret}");
        store.Webhooks[1]["status"] = "disabled";

        shop.Now = DateTimeOffset.UtcNow.AddSeconds(61);
        await HurryAsync("false");

        await Eventually.IsTrue(() => store.Webhooks[1].Text("status") == "active");
        Assert.Equal(6, store.Webhooks.Count);
    }

    [Theory]
    [InlineData("shopify", "usageLimit=1", "customerGets.value.percentage=0.125")]
    [InlineData("woocommerce", "usage_limit=1", "amount=12.5", "discount_type=percent", "individual_use=true")]
    public async Task A_code_is_made_once_and_withdrawn_though_each_call_fails_at_first(
        string platform, params string[] expectations)
    {
        Dictionary<string, int> tries = [];
        ShopFault[] turns = [ShopFault.Error, ShopFault.Throttle, ShopFault.HangUp];
        await ConnectAsync(platform);
        await SettleAsync();
        store.Fault = name => turns.ElementAtOrDefault((tries[name] = tries.GetValueOrDefault(name) + 1) - 1);

        var code = await RedeemAsync();
        await SettleAsync();
        await shop.GetAsync($"/vouchers/{code}").Expect(200, "status=issued");
        store.Codes[code].Has(expectations);

        await shop.DoAsync("reverse", Buyer, new { redemption = "r1", reference = "v1" }).Expect(201);
        await SettleAsync();
        Assert.Empty(store.Codes);
        Assert.Single(store.CodesMade);
    }

    [Theory]
    [InlineData("shopify", "MakeCode")]
    [InlineData("woocommerce", "POST coupons")]
    public async Task A_service_that_stops_while_the_shop_makes_a_code_leaves_the_next_to_find_it(
        string platform, string call)
    {
        await ConnectAsync(platform, name => name == call ? ShopFault.Stall : ShopFault.None);
        var code = await RedeemAsync();
        await Eventually.IsTrue(() => !store.Codes.IsEmpty);

        await service.DisposeAsync();
        store.Fault = _ => ShopFault.None;
        service = await TestService.StartAsync(service.DatabaseAddress, background: true, Loopback);

        await Eventually.Passes(() =>
            shop.At(service.Address).GetAsync($"/vouchers/{code}").Expect(200, "status=issued"));
        Assert.Single(store.CodesMade);
    }

    [Theory]
    [MemberData(nameof(Platforms), MemberType = typeof(ConnectorSteps))]
    public async Task A_code_stays_once_its_shop_has_used_it_and_goes_once_a_till_has(string platform)
    {
        await ConnectAsync(platform);
        var (online, till) = (await RedeemAsync("r1"), await RedeemAsync("r2"));
        await SettleAsync();

        await store.SendAsync(shop, Paid with { Code = online });
        await shop.PostAsync($"/vouchers/{till}/use", new { reference = "sale-1" }).Expect(200);
        await SettleAsync();

        await shop.GetAsync($"/vouchers/{online}").Expect(200, "status=used");
        Assert.Equal(online, Assert.Single(store.Codes.Keys), ignoreCase: true);
    }

    [Theory]
    [InlineData("shopify", "refuses")]
    [InlineData("woocommerce", "refuses")]
    [InlineData("shopify", "has another code")]
    [InlineData("woocommerce", "has another code")]
    [InlineData("shopify", "rejects the credentials")]
    [InlineData("woocommerce", "is removed")]
    public async Task A_voucher_that_can_get_no_code_is_cancelled_and_its_points_come_back(string platform, string why)
    {
        await ConnectAsync(platform, _ => ShopFault.Error);
        await (why == "rejects the credentials" ? store.ConnectAsync(shop, "wrong") : Task.CompletedTask);
        var code = await RedeemAsync();
        if (why == "has another code")
        {
            store.Codes[code] = FakeShop.Json(new { id = 77, code, title = "Summer", description = "Summer" });
        }

        await (why == "is removed" ? shop.DeleteAsync("/connectors/shop") : Task.CompletedTask);
        store.Fault = name => why == "refuses" && name is "MakeCode" or "POST coupons"
            ? ShopFault.Refuse
            : ShopFault.None;

        await Eventually.Passes(async () =>
        {
            await HurryAsync("failures > 0 or data = 'again'");
            await shop.GetAsync($"/vouchers/{code}").Expect(200, "status=cancelled");
        });
        await shop.HasPointsAsync(50);
        await (why == "rejects the credentials" ? Task.CompletedTask : SettleAsync());
        Assert.Equal(why == "has another code" ? 1 : 0, store.Codes.Count);
    }

    [Theory]
    [MemberData(nameof(Platforms), MemberType = typeof(ConnectorSteps))]
    public async Task A_test_of_the_connection_names_what_is_wrong_and_follows_no_redirect(string platform)
    {
        await ConnectAsync(platform);
        await shop.PostAsync("/connectors/shop/test").Expect(200, "ok=true");

        await store.ConnectAsync(shop, "the-api-typo");
        var rejected = await shop.PostAsync("/connectors/shop/test").Expect(200, "ok=false");
        store.Fault = _ => ShopFault.Redirect;
        var moved = await shop.PostAsync("/connectors/shop/test").Expect(200, "ok=false");

        Assert.DoesNotContain("the-api-typo", rejected.Body);
        Assert.Contains("redirects", moved.Text("detail"));
        Assert.DoesNotContain(
            store.Calls, call => call.Target.Contains("elsewhere") || call.Target.Contains("api-secret"));
    }

    [Fact]
    public async Task A_connector_that_fails_or_falls_silent_shows_in_the_metrics_and_its_old_log_goes()
    {
        HashSet<string> states = [];
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Name == "loyalty.connector.health")
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<int>((_, value, tags, _) =>
            states.Add($"{tags[0].Value} {tags[2].Value}={value}"));
        listener.Start();
        await ConnectAsync("woocommerce", _ => ShopFault.Error);
        await store.SendAsync(shop, "odd", "{}").Expect(200, "outcome=logged");

        await ShowsAsync("failing");
        store.Fault = _ => ShopFault.None;
        shop.Now = shop.Now.AddDays(31);
        await ShowsAsync("silent");

        await shop.GetAsync("/connectors/shop/log").Expect(200, "items.count=0");

        Task ShowsAsync(string state) => Eventually.Passes(async () =>
        {
            await HurryAsync("failures > 0 or kind = 'watch'");
            listener.RecordObservableInstruments();
            Assert.Contains($"{shop.Id} {state}=1", states);
        });
    }

    [Fact]
    public async Task A_WooCommerce_coupon_expires_with_its_voucher()
    {
        await ConnectAsync("woocommerce");
        var code = await RedeemAsync();
        await SettleAsync();

        var expiresAt = Times.At((await shop.GetAsync($"/vouchers/{code}")).Text("expiresAt"));
        store.Codes[code].Has($"date_expires_gmt={expiresAt.UtcDateTime:s}");
    }

    [Theory]
    [MemberData(nameof(Platforms), MemberType = typeof(ConnectorSteps))]
    public async Task An_order_that_is_deleted_with_no_word_loses_its_points_by_itself(string platform)
    {
        await ConnectAsync(platform);
        foreach (var number in Enumerable.Range(101, 60))
        {
            await store.SendAsync(shop, store.Orders[number] = new Sale(number, 1, new SaleLine(1))).Expect(200);
        }

        // As for a connector that an earlier release saved.
        await SettleAsync();
        await shop.SqlAsync("delete from errands where kind = 'deletions'");
        store.Orders.TryRemove(102, out _);
        store.Orders.TryRemove(159, out _);

        await Eventually.Passes(async () =>
        {
            await HurryAsync("kind in ('watch', 'deletions')");
            await shop.HasPointsAsync(58);
        });
        Assert.Equal(2, store.Calls.Count(call => call.Name is "Order" or "GET orders/N"));
    }

    [Fact]
    public async Task Orders_from_before_a_shop_was_given_its_address_are_not_taken_for_deleted()
    {
        await (await shop.ConnectAsync("woocommerce")).SendAsync(shop, new Sale(1, 1, new SaleLine(5))).Expect(200);
        await ConnectAsync("woocommerce");
        await store.SendAsync(shop, new Sale(2, 1, new SaleLine(7))).Expect(200);

        await Eventually.Passes(async () =>
        {
            await HurryAsync("kind = 'deletions'");
            await shop.OrderAsync("2").Expect(200, "status=cancelled");
        });

        await shop.HasPointsAsync(5);
    }

    [Fact]
    public async Task An_order_that_was_migrated_into_Shopify_has_its_true_date_by_webhook_and_by_fetch()
    {
        await ConnectAsync("shopify");
        var migrated = Paid with { PlacedAt = Times.At("2024-03-01T10:00:00Z"), MigratedAt = Sale.Start };
        store.Orders[1] = migrated with { Number = 1 };
        store.Orders[2] = Paid with { Number = 2 };

        await shop.PostAsync("/connectors/shop/sync").Expect(202);
        await SettleAsync();
        await store.SendAsync(shop, migrated).Expect(200);

        await shop.OrderAsync("#1").Expect(200, "placedAt=2024-03-01T10:00:00Z");
        await shop.OrderAsync("#1001").Expect(200, "placedAt=2024-03-01T10:00:00Z");
        await shop.OrderAsync("#2").Expect(200, $"placedAt={Sale.Start.UtcDateTime:s}Z");
    }

    [Fact]
    public async Task Shopify_orders_whose_customers_are_withheld_are_fetched_and_keep_their_members()
    {
        await ConnectAsync("shopify");
        await shop.PutAsync("/connectors/shop", new { platform = "shopify", url = store.Url, memberBy = "id" });
        await store.SendAsync(shop, Paid).Expect(200);
        ((FakeShopify)store).Scopes.Remove("read_customers");
        store.Orders[Paid.Number] = Paid.Later() with { Goods = [new SaleLine(75)] };
        store.Orders[2] = Paid with { Number = 2 };

        await shop.PostAsync("/connectors/shop/sync").Expect(202);
        await SettleAsync();

        await shop.GetAsync("/connectors/shop").Expect(200, "sync.applied=2");
        await shop.HasPointsAsync(75, "1");
    }

    [Fact]
    public async Task A_Shopify_order_whose_refunds_are_withheld_is_not_guessed_at()
    {
        await ConnectAsync("shopify");
        ((FakeShopify)store).DeniedField = ["refunds"];
        store.Orders[1] = Paid;

        await shop.PostAsync("/connectors/shop/sync").Expect(202);

        await Eventually.Passes(() => shop.GetAsync("/connectors/shop")
            .Expect(200, "syncProblem=Shopify says: Access denied for refunds field."));
        Assert.Equal(0, await shop.CountAsync("orders"));
    }

    /// <summary>Worked out here from the shop's own figures.</summary>
    private static int Earns(Sale sale) => sale is not { IsDeleted: false, Status: "paid" } ? 0
        : sale.Goods.Where(good => good.Product % 2 == 1).Sum(good => good.Price * (good.Quantity - good.Returned))
            * Math.Max(0, sale.Total - sale.Returned - sale.Goodwill) / Math.Max(1, sale.Total - sale.Returned);

    /// <summary>Some changes come within the same second as the last.</summary>
    private static Sale Change(Sale? sale, int number, Random random)
    {
        if (sale is null)
        {
            var goods = Enumerable.Range(0, random.Next(1, 6))
                .Select(_ => new SaleLine(random.Next(5, 90), random.Next(1, 4), Product: random.Next(1, 6)));
            return new Sale(number, random.Next(6), [.. goods]) { Status = "pending", Shipping = random.Next(20) };
        }

        var line = random.Next(sale.Goods.Length);
        var next = sale.Status == "pending" ? sale with { Status = "paid" } : random.Next(14) switch
        {
            0 => sale with { IsDeleted = true },
            1 => sale with { Status = sale.Status == "paid" ? "cancelled" : "paid" },
            2 or 3 => sale with { Goodwill = random.Next(2, 5) },
            _ => sale.Goods[line].Returned < sale.Goods[line].Quantity ? sale.Returning(line) : sale,
        };
        return next with { UpdatedAt = sale.UpdatedAt.AddSeconds(random.Next(3)) };
    }
}
