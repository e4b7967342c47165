using LoyaltyPoints.Api.Auth;

namespace LoyaltyPoints.Integration.Tests.MemberPortal;

public sealed class MemberApiTests(ServiceFixture fixture)
{
    private const string Five = """{"name":"5 off","points":500,"stock":7,"voucher":{"amountOff":5,"validDays":30}}""";

    [Fact]
    public async Task A_token_lasts_an_hour_follows_a_merge_and_ends_with_the_members_sessions()
    {
        var (shop, ann) = await OpenAsync();
        await shop.PutAsync("/members/bob", new { email = "bob@shop.test" }).Expect(200);
        await ann.PostAsync("/me/redeem", new { reward = "five", reference = "r" }).Expect(201);
        await shop.ApplyAsync("merge", "bob", new { from = "ann", reference = "m" });

        await ann.GetAsync("/me").Expect(200, "id=bob", "balance.available=700", "vouchers.count=1");
        var bob = await shop.AsMemberAsync("bob");
        await bob.PostAsync("/me/redeem", new { reward = "five", reference = "r" }).Expect(200);
        await shop.PutAsync("/members/bob", new { email = "new@shop.test" }).Expect(200);
        foreach (var path in (string[])["/me", "/me/history", "/me/vouchers"])
        {
            await ann.GetAsync(path).Expect(401);
        }

        await bob.PutAsync("/me", new { name = "Mal" }).Expect(401);
        await bob.PostAsync("/me/redeem", new { reward = "five", reference = "s" }).Expect(401);
        var fresh = await shop.AsMemberAsync("bob");
        shop.Now = shop.Now.AddMinutes(59);
        await fresh.GetAsync("/me").Expect(200);
        await shop.WithKey($"{fresh.Key}x").GetAsync("/me").Expect(401);
        await shop.WithKey("lpm_%").GetAsync("/me").Expect(401);
        shop.Now = shop.Now.AddMinutes(2);
        await fresh.GetAsync("/me").Expect(401);
    }

    [Fact]
    public async Task Members_who_read_at_once_each_see_only_their_own()
    {
        var (shop, _) = await OpenAsync();
        await shop.PutAsync("/rewards/once", """{"points":1,"perMemberLimit":1,"voucher":{"amountOff":1}}""");
        List<ApiClient> members = [];
        for (var number = 0; number < 6; number++)
        {
            await shop.GiveAsync($"m{number}", 10 + number, $"e{number}");
            members.Add(await shop.AsMemberAsync($"m{number}"));
        }

        await members[0].PostAsync("/me/redeem", new { reward = "once", reference = "r" }).Expect(201);

        await Task.WhenAll(Enumerable.Range(0, 60).Select(call => (call % 6) switch
        {
            0 => members[0].GetAsync("/me").Expect(200, "balance.available=9", "vouchers.count=1", "rewards.count=1"),
            5 => shop.GetAsync("/members/m5").Expect(200, "balance.available=15"),
            var number => members[number].GetAsync("/me").Expect(
                200, $"balance.available={10 + number}", "vouchers.count=0", "rewards.count=2"),
        }));
    }

    [Fact]
    public async Task A_redeem_needs_a_voucher_and_the_shown_price_and_a_retry_outlives_its_reward()
    {
        var (shop, ann) = await OpenAsync();
        await shop.PutAsync("/rewards/mug", new { points = 1 }).Expect(200);

        await RedeemAsync(new { reward = "mug", reference = "a" }).Expect(422, "code=reward_unavailable");
        await RedeemAsync(new { reward = "five", reference = "a", points = 499 }).Expect(422);
        await RedeemAsync(new { reward = "none", reference = "a" }).Expect(404, "code=reward_not_found");
        await RedeemAsync(new { reward = "five" }).Expect(400, "errors.reference.count=1");
        await RedeemAsync(new { reward = "five", reference = "a", overdraw = true }).Expect(400);
        var first = await RedeemAsync(new { reward = "five", reference = "my-secret" }).Expect(201);
        var code = first.Text("voucher.code");
        await shop.DeleteAsync("/rewards/five").Expect(204);

        await RedeemAsync(new { reward = "five", reference = "my-secret" }).Expect(200, $"voucher.code={code}");
        await RedeemAsync(new { reward = "mug", reference = "my-secret" }).Expect(409);
        Assert.Empty(await shop.TablesWithAsync("my-secret"));

        Task<Reply> RedeemAsync(object body) => ann.PostAsync("/me/redeem", body);
    }

    [Theory]
    [InlineData("""{"kind":"never"}""", 0, null)]
    [InlineData("""{"kind":"rolling","days":31}""", 0, null)]
    [InlineData("""{"kind":"rolling","days":30}""", 0, "February 9, 2025")]
    [InlineData("""{"kind":"rolling","days":40}""", 20, "February 19, 2025")]
    [InlineData("""{"kind":"inactivity","days":40}""", 20, null)]
    [InlineData("""{"kind":"inactivity","days":25}""", 20, "February 24, 2025")]
    public async Task It_warns_before_a_redeem_exactly_if_an_unused_voucher_would_lose_points(
        string expiry, int daysLater, string? lastDay)
    {
        var (shop, _) = await OpenAsync($$"""{"expiry":{{expiry}}}""");
        shop.Now = shop.Now.AddDays(daysLater);
        var ann = await shop.AsMemberAsync("ann");

        var terms = (await ann.GetAsync("/me")).Text("rewards.0.terms");
        var redeemed = await ann.PostAsync("/me/redeem", new { reward = "five", reference = "r" }).Expect(201);
        shop.Now = Times.At(redeemed.Text("voucher.expiresAt"));
        await shop.HandleAsync(new Application.Rewards.LapseVoucher());

        Assert.Contains(lastDay is null ? "your points come back" : $"good only through {lastDay}.", terms);
        await shop.GetAsync("/members/ann").Expect(200, $"balance.available={(lastDay is null ? 1200 : 0)}");
    }

    [Fact]
    public async Task History_is_paged_by_date_whenever_it_was_recorded()
    {
        var (shop, ann) = await OpenAsync();
        foreach (var day in (int[])[3, 1, 2, 1])
        {
            var occurredAt = shop.Now.AddDays(-day);
            await shop.ApplyAsync("earn", "ann", new { points = day, occurredAt, reference = $"{Guid.NewGuid()}" });
        }

        await shop.ApplyAsync("hold", "ann", new { points = 1, reference = "h" });

        Assert.Equal([1200, 1, 1, 2, 3], (await ann.ListAsync("/me/history", 2)).Select(item => item.Number("points")));
    }

    [Fact]
    public async Task A_member_gives_a_birthday_once_changes_nothing_of_staffs_and_not_too_often()
    {
        var (shop, ann) = await OpenAsync("""{"bonuses":{"signup":100}}""");

        await ann.PutAsync("/me", new { name = "Ann", birthday = "04-23", language = "DE_at" })
            .Expect(200, "profile.language=de-AT", "language=de", "balance.available=1200");
        await ann.PutAsync("/me", new { birthday = "04-23" }).Expect(200, "profile.name=Ann");
        await ann.PutAsync("/me", """{"birthday":null,"name":null}""")
            .Expect(200, "profile.birthday=04-23", "profile.name=null");
        var refused = await ann.PutAsync("/me", new { birthday = "01-20" }).Expect(403);
        await ann.PutAsync("/me", new { blocked = false }).Expect(400);
        await ann.PutAsync("/me", new { language = "klingon" }).Expect(400);
        await ann.PutAsync("/me", new { email = "no.mail.server@shop.test" }).Expect(403);

        Assert.StartsWith("Das ist von hier aus nicht erlaubt", refused.Text("detail"));
        var flood = await Task.WhenAll(
            Enumerable.Range(0, AuthSetup.MemberChangesPerMinute).Select(_ => ann.PutAsync("/me", "{}")));
        Assert.Contains(flood, reply => reply.Status == 429);
        await ann.GetAsync("/me").Expect(200);
        await (await shop.AsMemberAsync("ann")).PutAsync("/me", "{}").Expect(429);
    }

    [Fact]
    public async Task An_unproven_customer_keeps_control_through_their_own_changes_and_loses_the_token_with_it()
    {
        var (shop, _) = await OpenAsync();
        shop.Now = DateTimeOffset.UtcNow;
        await using var store = await shop.ConnectAsync("woocommerce");
        await store.SendAsync(shop, new Sale(1001, 1, new SaleLine(600)));
        var customer = await shop.AsMemberAsync("woocommerce:shop:1");

        await customer.PutAsync("/me", new { name = "Cy", marketing = false }).Expect(200, "proven=false");
        await customer.PostAsync("/me/redeem", new { reward = "five", reference = "r" }).Expect(201);
        await shop.BuyAsync(ConnectorSteps.Buyer, 900, "till");

        await customer.GetAsync("/me").Expect(401);
        await shop.PostAsync("/members/woocommerce:shop:1/token").Expect(403, "code=proof_required");
    }

    [Fact]
    public async Task The_storefront_explains_the_real_rules_and_shows_no_stock()
    {
        var (shop, _) = await OpenAsync("""
            {"earn":{"points":2,"per":5,"minimumAmount":10,"cap":{"points":900,"per":"week"}},"pendingDays":1,
             "expiry":{"kind":"inactivity","months":12},"bonuses":{"referral":{"friend":200,"minimumAmount":20}},
             "tiers":{"levels":[{"name":"Gold","threshold":1000,"multiplier":1.5}]}}
            """);
        await shop.PutAsync("/rewards/gone", new { points = 1, stock = 0 }).Expect(200);

        var reply = await shop.WithKey("lp_wrong").GetAsync("/storefront").Expect(200, "rewards.count=1");

        Assert.All(
            [
                "2 points for every $5.00", "they get 200 points. That purchase must be $20.00", "from $10.00 up",
                "at most 900 points a week", "after 1 day.", "after 12 months with no purchase", "Purchases earn ×1.5",
            ],
            text => Assert.Contains(text, reply.Body));
        Assert.All(["stock", "pointValue"], text => Assert.DoesNotContain(text, reply.Body));
    }

    [Theory]
    [InlineData("GET", "/v1/storefront", "https://shop.test", true)]
    [InlineData("GET", "/v1/me", "https://shop.test", true)]
    [InlineData("OPTIONS", "/v1/me/redeem", "https://shop.test", true)]
    [InlineData("OPTIONS", "/v1/me/redeem", "https://shop.test.evil.test", false)]
    [InlineData("GET", "/v1/storefront", "http://shop.test", false)]
    [InlineData("GET", "/v1/storefront", "null", false)]
    [InlineData("GET", "/v1/members/ann", "https://shop.test", false)]
    [InlineData("OPTIONS", "/v1/members/ann/token", "https://shop.test", false)]
    public async Task Only_a_listed_origin_gets_CORS_and_only_for_a_shoppers_routes(
        string method, string path, string origin, bool isAllowed)
    {
        var shop = await fixture.OpenAsync();
        Assert.DoesNotContain("Access-Control-Allow-Origin", (await SendAsync()).Headers.Keys);

        await shop.PutAsync("/member-page", """{"origins":["https://Shop.test:443/"]}""").Expect(200);

        var headers = (await SendAsync()).Headers;
        Assert.Equal(isAllowed ? origin : null, headers.GetValueOrDefault("Access-Control-Allow-Origin"));

        Task<Reply> SendAsync() =>
            shop.SendAsync(new(method), path, null, ("Origin", origin), ("Access-Control-Request-Method", "POST"));
    }

    private async Task<(Shop Shop, ApiClient Ann)> OpenAsync(string? program = null)
    {
        var shop = await fixture.OpenAsync(program);
        await shop.PutAsync("/rewards/five", Five).Expect(200);
        await shop.GiveAsync("ann", 1200, "a");
        return (shop, await shop.AsMemberAsync("ann"));
    }
}
