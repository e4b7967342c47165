namespace LoyaltyPoints.Integration.Tests.Orders;

/// <summary>What a new version does, together with time, expiry, debt and merging.</summary>
public sealed class VersionTests(ServiceFixture fixture)
{
    private const string TenDays = """{"expiry":{"kind":"rolling","days":10}}""";

    private static readonly object Paid = new { member = "ann", amount = 100 };
    private static readonly object Cancelled = new { member = "ann", status = "cancelled" };

    [Fact]
    public async Task A_repeat_and_a_stale_version_write_nothing()
    {
        var shop = await fixture.OpenAsync();
        var dated = new { member = "ann", amount = 80, updatedAt = shop.Now };
        await shop.OrderAsync("o1", dated);
        await shop.OrderAsync("o2", new { member = "ann", amount = "5", tags = (string[])["a"], metadata = new { } });
        var before = await shop.DumpAsync();
        shop.Now = shop.Now.AddHours(1);

        await shop.OrderAsync("o1", dated, "change=0", "stale=false", "balance.available=85");
        await shop.OrderAsync("o2", """{"member":"ann","amount":5.00,"tags":["a"],"metadata":{ }}""", "change=0");
        await shop.OrderAsync(
            "o1", new { member = "bob", status = "cancelled", updatedAt = dated.updatedAt.AddDays(-1) }, "stale=true");

        Assert.Equal(before, await shop.DumpAsync());
    }

    [Fact]
    public async Task Of_two_with_one_time_the_later_counts_and_a_newer_copy_outranks_what_lies_between()
    {
        var shop = await fixture.OpenAsync();
        var version = new { member = "ann", amount = 80, updatedAt = shop.Now.AddHours(-3) };
        await shop.OrderAsync("o1", version with { amount = 10 });

        await shop.OrderAsync("o1", version, "change=70");
        await shop.OrderAsync("o1", version with { updatedAt = shop.Now.AddHours(-1) }, "change=0");
        await shop.OrderAsync("o1", version with { amount = 5, updatedAt = shop.Now.AddHours(-2) }, "stale=true");
    }

    [Fact]
    public async Task Terms_pending_days_and_expiry_count_from_the_placing_and_are_fixed_once_it_earns()
    {
        var shop = await fixture.OpenAsync("""{"pendingDays":3,"expiry":{"kind":"rolling","days":10}}""");
        await shop.GiveAsync("bob", 1, "opens the books");
        await shop.OrderAsync("o1", new { member = "ann", amount = 50, status = "pending" }, "balance.available=0");
        await shop.GetAsync("/members/ann").Expect(404);
        await shop.GetAsync("/members/ann/orders").Expect(200, "items.0.id=o1", "items.0.status=pending");
        shop.Now = shop.Now.AddDays(2);
        await shop.PutAsync("/program", """{"earn":{"points":5},"existingPoints":"keep"}""").Expect(200);

        await shop.OrderAsync("o1", new { member = "ann", amount = 50 }, "balance.pending=50");
        await shop.OrderAsync(
            "o1",
            new { member = "ann", amount = 70, placedAt = shop.Now },
            "balance.pending=70", $"order.placedAt={ShopSteps.Start}");

        await shop.GetAsync("/members/ann?at=2025-01-13T12:00:00Z").Expect(200, "balance.available=70");
        await shop.GetAsync("/members/ann?at=2025-01-21T00:00:00Z").Expect(200, "balance.available=0");
        await shop.VerifyAsync();
    }

    [Theory]
    [InlineData("debt", -70)]
    [InlineData("forgive", 0)]
    public async Task Cancelling_and_reinstating_a_spent_order_makes_no_points(string shortfall, int between)
    {
        var shop = await fixture.OpenAsync($$"""{"shortfall":"{{shortfall}}"}""");
        await shop.OrderAsync("o1", Paid);
        await shop.SpendAsync("ann", 70, "s");

        for (var round = 0; round < 2; round++)
        {
            shop.Now = shop.Now.AddHours(1);
            await shop.OrderAsync("o1", Cancelled, "order.points=0", $"balance.available={between}");
            await shop.OrderAsync("o1", Paid, "order.points=100", $"change={30 - between}", "balance.available=30");
        }

        await shop.AssertLedgerAgreesAsync();
    }

    [Theory]
    [InlineData(1, -30)]
    [InlineData(20, 0)]
    public async Task Reinstating_after_the_lots_time_cancels_the_debt_and_revives_nothing(int day, int expiredSoFar)
    {
        var shop = await fixture.OpenAsync(TenDays);
        await shop.OrderAsync("o1", Paid);
        await shop.SpendAsync("ann", 70, "s");
        shop.Now = shop.Now.AddDays(day);
        await shop.OrderAsync("o1", Cancelled, $"change={expiredSoFar - 70}", "balance.available=-70");
        shop.Now = shop.Now.AddDays(20);

        await shop.OrderAsync("o1", Paid, "balance.available=0");

        await shop.GetAsync("/reports/summary").Expect(200, "expired=30", "outstanding=0");
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task Tier_credit_follows_the_order_and_its_own_tier_stays()
    {
        var shop = await fixture.OpenAsync("""{"tiers":{"levels":[{"name":"Gold","threshold":100,"multiplier":2}]}}""");
        await shop.OrderAsync("o1", Paid);
        await shop.OrderAsync("o2", new { member = "ann", amount = 10 }, "change=20");

        await shop.OrderAsync("o1", Cancelled);

        await shop.OrderAsync("o3", new { member = "ann", amount = 10 }, "change=10");
        await shop.OrderAsync("o2", new { member = "ann", amount = 15 }, "change=10");
        await shop.OrderAsync("o1", Paid, "change=100");
        await shop.OrderAsync("o4", new { member = "ann", amount = 10 }, "change=20");
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task A_refund_that_comes_late_takes_what_the_lot_had_then()
    {
        var shop = await fixture.OpenAsync(TenDays);
        var version = new { member = "ann", amount = 100, refunded = 0, updatedAt = shop.Now };
        await shop.OrderAsync("o1", version);
        shop.Now = shop.Now.AddDays(20);
        await shop.GiveAsync("ann", 5, "later");

        await shop.OrderAsync(
            "o1", version with { refunded = 40, updatedAt = version.updatedAt.AddDays(1) }, "balance.available=5");

        await shop.GetAsync("/reports/summary").Expect(200, "clawedBack=40", "expired=60");
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task A_guests_order_that_is_claimed_late_bridges_an_idle_gap()
    {
        var shop = await fixture.OpenAsync("""{"expiry":{"kind":"inactivity","days":10}}""");
        await shop.GiveAsync("ann", 500, "old");
        shop.Now = shop.Now.AddDays(9);
        await shop.OrderAsync("o1", new { amount = 100 }, "balance=null", "order.points=0");
        shop.Now = shop.Now.AddDays(5);
        await shop.HasAsync("ann", 0);

        await shop.OrderAsync("o1", Paid, "order.points=100", "change=600");

        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task An_order_follows_its_member_there_and_back_and_through_a_merge()
    {
        var shop = await fixture.OpenAsync();
        await shop.OrderAsync("o1", Paid);
        await shop.SpendAsync("ann", 30, "s");

        await shop.OrderAsync("o1", new { member = "bob", amount = 100 }, "change=100");
        await shop.HasAsync("ann", -30);
        await shop.GetAsync("/members/ann/orders").Expect(200, "items.count=0");
        await shop.OrderAsync("o1", """{"member":null,"amount":100}""", "change=0", "balance=null");
        await shop.HasAsync("bob", 0);
        await shop.OrderAsync("o1", Paid, "balance.available=70");
        await shop.ApplyAsync("merge", "bob", new { from = "ann", reference = "m" });
        await shop.GetAsync("/members/bob/orders").Expect(200, "items.0.id=o1");
        await shop.OrderAsync("o1", new { member = "ann", amount = 120 }, "change=20");
        await shop.OrderAsync("o1", new { member = "bob", amount = 120 }, "change=0", "balance.available=90");
        await shop.OrderAsync("o1", Cancelled, "balance.available=-30");

        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task Refunds_that_name_an_order_and_its_own_count_by_the_greater_total()
    {
        var shop = await fixture.OpenAsync();
        await shop.OrderAsync("o1", Paid);
        await shop.GiveAsync("bob", 1, "b");

        await RefundAsync("ann", 30, "f1").Expect(201, "entry.points=-30");
        await RefundAsync("ann", 30, "f1").Expect(200);
        await shop.OrderAsync("o1", Paid, "change=0", "order.points=70");
        await shop.OrderAsync("o1", """{"member":"ann","lines":[{"amount":100,"refunded":20}]}""", "change=0");
        await shop.OrderAsync("o1", new { member = "ann", amount = 100, refunded = 45 }, "change=-15");
        await RefundAsync("ann", 10, "f2").Expect(201, "entry.points=0");
        await RefundAsync("ann", 10, "f3").Expect(201, "entry.points=-5");
        await RefundAsync("ann", 51, "f4").Expect(422, "code=refund_exceeds_purchase");
        await RefundAsync("bob", 1, "f4").Expect(404, "code=purchase_not_found");
        await RefundAsync("ann", null, "f4").Expect(201, "entry.points=-50", "balance.available=0");
        await RefundAsync("ann", null, "f5").Expect(422, "code=refund_exceeds_purchase");

        await shop.AssertLedgerAgreesAsync();

        Task<Reply> RefundAsync(string member, int? amount, string reference) =>
            shop.DoAsync("refund", member, new { purchase = "o1", amount, reference });
    }

    [Fact]
    public async Task An_earn_is_taken_over_with_its_terms_even_by_another_member_and_still_repeats()
    {
        var shop = await fixture.OpenAsync();
        await shop.PutAsync("/promotions/double", new { multiplier = 2 }).Expect(200);
        await shop.BuyAsync("ann", 100, "o1");
        await shop.DeleteAsync("/promotions/double").Expect(204);

        await shop.OrderAsync("o1", Paid, "change=0", "order.points=200");
        await shop.OrderAsync("o1", new { member = "bob", amount = 110 }, "change=220");

        await shop.DoAsync("earn", "ann", new { amount = 100, reference = "o1" }).Expect(200, "balance.available=0");
        await shop.DoAsync("earn", "bob", new { amount = 110, reference = "o1" }).Expect(409);
        await shop.OrderAsync("o2", new { amount = 5, status = "pending" });
        await shop.DoAsync("earn", "bob", new { amount = 5, reference = "o2" }).Expect(409);
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task Plain_points_that_were_taken_over_go_back_in_proportion_to_the_money()
    {
        var shop = await fixture.OpenAsync();
        await shop.GiveAsync("ann", 40, "o1");

        await shop.OrderAsync("o1", Paid, "change=0", "order.points=40");
        await shop.OrderAsync("o1", new { member = "ann", amount = 100, refunded = 25 }, "change=-10");
        await shop.ApplyAsync(
            "refund", "ann", new { purchase = "o1", points = 15, reference = "f" }, "entry.points=-5");
        await shop.OrderAsync("o1", Cancelled, "balance.available=0");
        await shop.OrderAsync("o1", Paid, "balance.available=25");

        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task A_whole_refund_takes_back_plain_points_though_their_order_cost_nothing()
    {
        var shop = await fixture.OpenAsync();
        await shop.GiveAsync("ann", 40, "o1");
        await shop.OrderAsync("o1", new { member = "ann", amount = 0 }, "order.points=40");

        await shop.ApplyAsync("refund", "ann", new { purchase = "o1", reference = "f" }, "entry.points=-40");

        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task Erasure_leaves_no_word_of_the_member_and_their_orders_and_earns_change_nothing_more()
    {
        const string Text = """
            "amount":9,"description":"secret","source":"secret","tags":["secret"],"metadata":{"a":"secret"}
            """;
        var shop = await fixture.OpenAsync();
        await shop.BuyAsync("secret-ann", 9, "earn");
        await shop.OrderAsync("paid", $$"""{"member":"secret-ann",{{Text}}}""");
        await shop.OrderAsync("former", $$"""{"member":"secret-old",{{Text}}}""");
        await shop.OrderAsync("unpaid", $$"""{"member":"secret-ann","status":"pending",{{Text}}}""");
        await shop.OrderAsync("alone", $$"""{"member":"secret-bob","status":"pending",{{Text}}}""");
        await shop.ApplyAsync("merge", "secret-ann", new { from = "secret-old", reference = "m" });

        await shop.DeleteAsync("/members/secret-ann").Expect(204);
        await shop.DeleteAsync("/members/secret-bob").Expect(204);
        foreach (var id in (string[])["earn", "earn", "paid", "former", "unpaid", "alone"])
        {
            await shop.OrderAsync(
                id, $$"""{"member":"secret-ann","refunded":1,{{Text}}}""", "change=0", "order.member=null");
        }

        Assert.DoesNotContain(await shop.DumpAsync(), row => row.Contains("secret"));
        await shop.GetAsync("/reports/summary").Expect(200, "members=0", "outstanding=0");
        await shop.AssertLedgerAgreesAsync();
    }
}
