using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Integration.Tests.Tenancy;

/// <summary>A till's key takes no member's points, codes or account.</summary>
public sealed class TillLimitTests(ServiceFixture fixture, MailFixture mail) : IClassFixture<MailFixture>
{
    private const string Ann = """
        {"name":"Ann","email":"ann@example.com","phone":"+12025550143","cards":["1"],"birthday":"04-23"}
        """;

    private const string Five = """{"points":500,"voucher":{"amountOff":"5"}}""";

    [Theory]
    [InlineData("""{"email":"clerk@example.com"}""")]
    [InlineData("""{"email":null}""")]
    [InlineData("""{"phone":"+12025550199"}""")]
    [InlineData("""{"phone":null}""")]
    [InlineData("""{"cards":["2"]}""")]
    [InlineData("""{"name":"Clerk"}""")]
    [InlineData("""{"birthday":"05-01"}""")]
    public async Task A_till_corrects_only_its_own_enrolment_and_only_for_a_quarter_of_an_hour(string change)
    {
        var (shop, till) = await OpenAsync();
        await till.EnrolAsync("ann", Ann);
        await till.BuyAsync("ann", 5, "sale");
        shop.Now = shop.Now.AddMinutes(14);

        await (await shop.NewKeyAsync("till")).PutAsync("/members/ann", change).Expect(403);
        await till.EnrolAsync("ann", change);
        await till.EnrolAsync("ann", Ann, "profile.unconfirmed.count=0");
        shop.Now = shop.Now.AddMinutes(2);

        await till.PutAsync("/members/ann", change).Expect(403, "code=forbidden");
        await till.EnrolAsync("ann", Ann.Replace("[\"1\"]", "[\"2\",\"1\"]"), "profile.cards.count=2");
    }

    [Fact]
    public async Task Points_from_elsewhere_end_the_time_for_corrections()
    {
        var (shop, till) = await OpenAsync();
        await till.EnrolAsync("bait", new { email = "ann@example.com" });
        await shop.BuyAsync("ann@example.com", 900, "web");

        await till.PutAsync("/members/bait", new { email = "clerk@example.com" }).Expect(403);
    }

    [Fact]
    public async Task A_till_lays_no_trap_under_another_persons_address_or_alias()
    {
        var (_, till) = await OpenAsync();

        await till.PutAsync("/members/ann@example.com", new { email = "clerk@example.com" }).Expect(403);
        await till.PutAsync("/members/+12025550143", new { phone = "+12025550199" }).Expect(403);
        await till.PutAsync("/members/woocommerce:web:77", new { name = "Clerk" }).Expect(403);
        await till.DoAsync("earn", "woocommerce:web:77", new { amount = 1, reference = "a" }).Expect(403);
        await till.PutAsync("/orders/a", new { member = "woocommerce:web:77", amount = 1 }).Expect(403);
    }

    [Fact]
    public async Task An_email_that_a_till_adds_gets_no_link_or_code_until_a_manager_confirms_it()
    {
        var (shop, _) = await mail.OpenAsync();
        var (till, added) = (await shop.NewKeyAsync("till"), new { email = $"clerk@{shop.Host}" });
        await shop.PutAsync("/rewards/five", Five).Expect(200);
        await shop.GiveAsync("bob", 900, "web");

        await till.EnrolAsync("bob", added, "profile.unconfirmed.0=email");
        await till.EnrolAsync("bob", added, "profile.unconfirmed.0=email");
        await shop.HandleAsync(new AskForLink(added.email));
        await shop.ApplyAsync("redeem", "bob", new { reward = "five", reference = "r" });
        await MailFixture.SentAllAsync(shop);
        Assert.Empty(mail.Smtp.To(added.email));

        await shop.EnrolAsync("bob", added, "profile.unconfirmed.count=0");
        await shop.HandleAsync(new AskForLink(added.email));
        await mail.Smtp.WaitAsync(added.email);
    }

    [Fact]
    public async Task A_till_reads_and_changes_the_orders_of_tills_and_moves_none_to_another_member()
    {
        var (shop, till) = await OpenAsync();
        var other = await shop.NewKeyAsync("till");
        await shop.EnrolAsync("ann", Ann);
        await shop.OrderAsync("web", new { member = "ann", amount = 800 });
        await other.BuyAsync("ann", 50, "theirs");
        await till.BuyAsync("ann", 10, "own");
        await other.OrderAsync("t", new { amount = 20 });

        await till.OrderAsync("t", new { member = "ann", amount = 20 }, "change=20");
        await till.OrderAsync("t", new { member = "1", amount = 20, refunded = 5 }, "change=-5");
        foreach (var (id, member) in new[]
        {
            ("web", "ann"), ("theirs", "ann"), ("own", "clerk"), ("t", "clerk"),
        })
        {
            await till.PutAsync($"/orders/{id}", new { member, amount = 20 }).Expect(403);
        }

        await till.PutAsync("/orders/t", """{"member":null,"amount":20}""").Expect(403);
        await till.DoAsync("refund", "ann", new { purchase = "web", reference = "f" }).Expect(403);
        await till.OrderAsync("own", new { member = "ann", amount = 12 }, "change=2");
        await till.GetAsync("/orders/web").Expect(403);
        await till.GetAsync("/members/ann/orders").Expect(200, "items.count=2");
        await (await shop.NewKeyAsync("till", "read")).GetAsync("/orders/web").Expect(200);
        await shop.HasAsync("ann", 877);
    }

    [Fact]
    public async Task An_order_that_a_till_made_ahead_of_a_shop_does_not_give_it_the_shops()
    {
        var shop = await fixture.NewShopAsync();
        var (till, store) = (await shop.NewKeyAsync("till"), await shop.ConnectAsync("woocommerce"));
        await till.OrderAsync("1001", new { amount = 0, updatedAt = Sale.Start.AddDays(-1) });

        await store.SendAsync(shop, new Sale(1001, 1, new SaleLine(100)));
        await till.PutAsync("/orders/1001", new { member = ConnectorSteps.Buyer, status = "cancelled" });

        await shop.HasPointsAsync(100);
    }

    [Fact]
    public async Task A_till_undoes_no_redemption_that_no_till_made_by_any_way()
    {
        var (shop, till) = await OpenAsync();
        await shop.GiveAsync("ann", 100, "start");
        await shop.SpendAsync("ann", 10, "web");
        await (await shop.NewKeyAsync("till")).SpendAsync("ann", 20, "counter");

        await till.DoAsync("reverse", "ann", new { redemption = "web", reference = "a" }).Expect(403);
        await till.PutAsync("/orders/a", new { status = "cancelled", redemptions = (string[])["web"] }).Expect(403);
        await till.OrderAsync("b", new { status = "cancelled", redemptions = (string[])["later"] });
        await shop.SpendAsync("ann", 30, "later");
        await till.ApplyAsync("reverse", "ann", new { redemption = "counter", reference = "c" });

        await shop.HasAsync("ann", 60);
    }

    [Fact]
    public async Task A_till_sees_only_the_codes_that_it_is_given_or_that_its_own_redeem_makes()
    {
        var (shop, till) = await OpenAsync();
        var (theirs, own) = (new { reward = "five", reference = "web" }, new { reward = "five", reference = "own" });
        await shop.GiveAsync("ann", 1000, "start");
        var code = (await shop.ApplyAsync("redeem", "ann", theirs)).Text("voucher.code");

        await till.GetAsync("/members/ann/vouchers")
            .Expect(200, "items.0.code=null", $"items.0.codeEnding={code[^4..]}");
        await till.DoAsync("redeem", "ann", theirs).Expect(200, "voucher.code=null", "voucher.status=issued");
        await till.GetAsync($"/vouchers/{code}").Expect(200, $"code={code}");
        await till.OrderAsync("t", new { amount = 1, codes = new[] { code } }, "order.codes.count=0");
        await till.GetAsync("/orders/t").Expect(200, "codes.count=0");
        var made = (await till.ApplyAsync("redeem", "ann", own)).Text("voucher.code");
        await till.DoAsync("redeem", "ann", own).Expect(200, $"voucher.code={made}");
        Assert.StartsWith("LP-", made);
    }

    [Fact]
    public async Task A_till_holds_points_for_up_to_seven_days()
    {
        var (shop, till) = await OpenAsync();
        await shop.GiveAsync("ann", 10, "start");

        await till.ApplyAsync("hold", "ann", new { points = 1, reference = "a", expiresAt = shop.Now.AddDays(7) });
        await till.DoAsync("hold", "ann", new { points = 1, reference = "b", expiresAt = shop.Now.AddDays(7.01) })
            .Expect(403);
    }

    [Fact]
    public async Task A_voucher_is_paid_with_the_points_of_now_whatever_key_asks_and_whatever_it_says()
    {
        var (shop, _) = await OpenAsync();
        var then = shop.Now;
        await shop.GiveAsync("ann", 500, "old", expiresAt: "2025-02-01T00:00:00Z");
        shop.Now = then.AddDays(60);

        await shop.DoAsync("redeem", "ann", new { reward = "five", reference = "a", overdraw = true })
            .Expect(422, "code=insufficient_points");
        var backdated = new { reward = "five", reference = "b", occurredAt = then.AddDays(1) };
        await shop.DoAsync("redeem", "ann", backdated).Expect(422, "code=insufficient_points");
        await shop.GiveAsync("ann", 500, "new");

        await shop.ApplyAsync("redeem", "ann", backdated, "balance.available=0");
        await shop.AssertLedgerAgreesAsync();
    }

    private async Task<(Shop Shop, ApiClient Till)> OpenAsync()
    {
        var shop = await fixture.OpenAsync();
        await shop.PutAsync("/rewards/five", Five).Expect(200);
        return (shop, await shop.NewKeyAsync("till"));
    }
}
