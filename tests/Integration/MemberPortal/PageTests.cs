using System.Text.Json.Nodes;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Domain.Auditing;

namespace LoyaltyPoints.Integration.Tests.MemberPortal;

public sealed class PageTests(ServiceFixture fixture)
{
    private const string Redeem = "/me?handler=Redeem";

    [Fact]
    public async Task The_page_tells_a_member_their_standing_and_nothing_that_is_for_staff()
    {
        var shop = await fixture.OpenAsync("""
            {"expiry":{"kind":"rolling","months":6},"bonuses":{"referral":{"referrer":500}},
             "tiers":{"levels":[{"name":"Silver","threshold":100},{"name":"Gold","threshold":1000}]}}
            """);
        await shop.BuyAsync("ann", 400, "secret-order");
        await shop.GiveAsync("secret-friend", 50, "b");
        await shop.ApplyAsync("transfer", "secret-friend", new { to = "ann", points = 50, reference = "t" });
        await shop.ApplyAsync("adjust", "ann", new { points = -30, reason = "secret reason", reference = "x" });
        await shop.ApplyAsync("hold", "ann", new { points = 20, reference = "secret-cart" });

        var portal = await PortalClient.SignInAsync(shop, "ann");

        portal.Shows(
            "<b>400</b> points", "20 more set aside", "Silver", "Another 600 points to reach Gold",
            "Good through July 10, 2025", "Purchase of $400.00", "From another member", "Removed by the shop",
            "you get 500 points", $"/join?ref={(await shop.GetAsync("/members/ann")).Text("profile.referralCode")}")
            .Hides("secret", "Worth", "$4.00");
        await shop.PutAsync("/members/ann", """{"tier":{"name":"Gold","until":"2025-03-01T00:00:00Z"}}""").Expect(200);
        (await portal.OpenAsync()).Shows("You keep Gold through February 28, 2025");
        shop.Now = shop.Now.AddMonths(7);
        (await PortalClient.SignInAsync(shop, "ann")).Shows("<b>0</b> points", "Expired");
    }

    [Fact]
    public async Task It_lists_rewards_with_no_voucher_offers_no_unpaid_referral_and_has_history_by_date()
    {
        var shop = await fixture.OpenAsync();
        await shop.PutAsync("/rewards/mug", new { name = "A mug", points = 10 }).Expect(200);
        await shop.BuyAsync("ann", 11, "today");
        await shop.ApplyAsync(
            "earn", "ann", new { amount = 22, reference = "late", occurredAt = shop.Now.AddDays(-8) });

        var portal = (await PortalClient.SignInAsync(shop, "ann")).Shows("A mug", "Ask for it at the till");

        portal.Hides("Refer a friend", "Get for");
        Assert.Matches(@"(?s)\$11\.00.*\$22\.00", portal.Page.Body);
    }

    [Fact]
    public async Task A_logo_is_a_PNG_or_a_JPEG_and_the_home_screen_opens_on_the_card()
    {
        var shop = await fixture.OpenAsync();
        byte[] png = [0x89, .. "PNG"u8, 1, 2, 3];
        await shop.PutAsync("/member-page", new { name = "<Ä>" }).Expect(200);
        await shop.PutAsync("/member-page/logo", "<svg><script>1</script></svg>").Expect(400, "errors.logo.count=1");
        await shop.PutAsync("/member-page/logo", new ByteArrayContent(new byte[Logo.MaxBytes + 1])).Expect(413);
        await shop.PutAsync("/member-page/logo", new ByteArrayContent(png)).Expect(204);
        await shop.PutAsync("/member-page", new { name = "<Ä>" }).Expect(200);
        var visitor = new PortalClient(shop);

        var logo = new Uri((await shop.GetAsync("/storefront")).Text("logo")).PathAndQuery;

        Assert.Equal("image/png", (await visitor.OpenAsync(logo)).Page.Headers["Content-Type"]);
        (await visitor.OpenAsync("/join")).Shows($"<img src=\"{logo}\"", "/me/manifest");
        Assert.Equal("/me", JsonNode.Parse((await visitor.OpenAsync("/me/manifest")).Page.Body).Text("start_url"));
        Assert.Contains(">Ä</text>", (await visitor.OpenAsync("/me/icon")).Page.Body);
        await shop.DeleteAsync("/member-page/logo").Expect(204);
        Assert.Equal(404, (await visitor.OpenAsync(logo)).Page.Status);
    }

    [Fact]
    public async Task Names_stay_text()
    {
        const string Markup = "</style></title><i>x";
        var shop = await fixture.OpenAsync();
        await shop.PutAsync("/member-page", new { name = Markup }).Expect(200);
        await shop.PutAsync("/members/ann", new { name = Markup }).Expect(200);
        await shop.PutAsync("/rewards/r", new { name = Markup, points = 1, voucher = new { percentOff = 5 } });

        Assert.DoesNotContain("<i>", (await PortalClient.SignInAsync(shop, "ann")).Shows($"Hello, {Markup}").Page.Body);
    }

    [Fact]
    public async Task One_form_sent_many_times_at_once_redeems_once()
    {
        var (shop, portal) = await WithRewardAsync("""{"points":100,"voucher":{"amountOff":5}}""");
        var form = portal.Form("five");

        var clicks = await Task.WhenAll(Enumerable.Range(0, 5).Select(_ =>
            new PortalClient(shop) { Cookie = portal.Cookie }.PostAsync(Redeem, form)));

        var code = (await shop.GetAsync("/members/ann/vouchers").Expect(200, "items.count=1")).Text("items.0.code");
        Assert.All(clicks, click => click.Shows(code, "<b>400</b> points", "$5.00 off", "Reward: five"));
        Assert.Equal(1, await shop.CountAsync("audit where actor = 'member' and entry_id is not null"));
        Assert.Equal(0, await shop.CountAsync("errands"));
    }

    [Fact]
    public async Task A_code_is_shown_once_the_shop_has_it_and_a_reward_is_offered_up_to_its_limit()
    {
        var (shop, portal) = await WithRewardAsync("""{"points":100,"perMemberLimit":1,"voucher":{"amountOff":5}}""");
        await shop.PutAsync("/connectors/web", new { platform = "woocommerce", secret = "the-secret" }).Expect(200);
        await shop.SqlAsync("update connectors set has_credentials = true");
        await shop.SqlAsync("""update rewards set voucher = '{"amountOff":"5","validDays":9,"connector":"web"}'""");

        await portal.PostAsync(Redeem, portal.Form("five"));

        var code = (await shop.GetAsync("/members/ann/vouchers")).Text("items.0.code");
        portal.Shows("We are preparing your code").Hides(code, "Get for");
        await shop.HandleAsync(new ReportVoucherCode(code, IsMade: true, Actor.System));
        (await portal.OpenAsync()).Shows(code);
    }

    [Theory]
    [InlineData("/rewards/five", """{"points":101,"voucher":{"amountOff":5}}""", "has changed, has run out")]
    [InlineData("/rewards/five", """{"points":100}""", "has changed, has run out")]
    [InlineData("/rewards/five", """{"points":100,"stock":0,"voucher":{"amountOff":5}}""", "has changed, has run out")]
    [InlineData("/members/ann", """{"blocked":true}""", "blocked or closed")]
    public async Task What_changed_since_the_page_was_shown_takes_no_points(string path, string body, string answer)
    {
        var (shop, portal) = await WithRewardAsync("""{"points":100,"voucher":{"amountOff":5}}""");
        await shop.PutAsync(path, body).Expect(200);

        (await portal.PostAsync(Redeem, portal.Form("five"))).Shows(answer, "<b>500</b> points");
    }

    [Fact]
    public async Task Bad_input_gets_a_page_and_no_fault()
    {
        var (shop, portal) = await WithRewardAsync("""{"points":100,"voucher":{"amountOff":5}}""");
        var form = portal.Form("five");

        Assert.Equal(400, (await portal.PostAsync(Redeem, new(form) { ["price"] = "x" })).Page.Status);
        Assert.Equal(400, (await portal.PostAsync(Redeem, new(form) { ["x"] = new('x', 20_000) })).Page.Status);
        (await portal.PostAsync(Redeem, new(form) { ["reward"] = "a/b" })).Shows("could not be done");
        (await portal.PostAsync(Redeem, new(form) { ["price"] = $"{long.MinValue}" })).Shows("has changed");
        Assert.Equal(404, (await portal.PostAsync("/me?handler=Other", form)).Page.Status);
        Assert.Equal(404, (await portal.PostAsync("/me/unsubscribe?code=x", [])).Page.Status);
        Assert.Equal(404, (await portal.OpenAsync("/me/history?after=x")).Page.Status);
        (await portal.OpenAsync("/me/nothing")).Shows("There is no such page");
        (await new PortalClient(shop).OpenAsync("/me/open?token=%00")).Shows("no longer works");
    }

    [Theory]
    [InlineData("""{"name":"a\nb"}""", "name")]
    [InlineData("""{"colour":"#fff;}"}""", "colour")]
    [InlineData("""{"url":"https://shop.test/points"}""", "url")]
    [InlineData("""{"url":"javascript:1"}""", "url")]
    [InlineData("""{"reminderDays":[0]}""", "reminderDays")]
    [InlineData("""{"language":"it"}""", "language")]
    [InlineData("""{"origins":["*"]}""", "origins")]
    [InlineData("""{"origins":[null]}""", "origins")]
    [InlineData("""{"texts":{"xx":{}}}""", "texts")]
    [InlineData("""{"texts":{"de":null}}""", "texts")]
    [InlineData("""{"texts":{"de":{"point":"Bohne"}}}""", "texts")]
    [InlineData("""{"mails":["voucher"]}""", "mails")]
    [InlineData("""{"mailTexts":[null]}""", "mailTexts")]
    public async Task A_bad_setting_is_refused_by_its_name(string body, string field) =>
        await (await fixture.OpenAsync()).PutAsync("/member-page", body).Expect(400, $"errors.{field}.count=1");

    [Fact]
    public async Task Settings_are_an_admin_s_to_change_and_are_audited()
    {
        var shop = await fixture.OpenAsync();
        await shop.GetAsync("/member-page").Expect(200, "url=null", "reminderDays.count=0");

        await shop.PutAsync("/member-page", """{"name":"Corner","reminderDays":[7,30,7]}""").Expect(200);

        await shop.GetAsync("/member-page").Expect(200, "name=Corner", "reminderDays.0=30", "reminderDays.count=2");
        await (await shop.NewKeyAsync("read", "write")).PutAsync("/member-page", "{}").Expect(403);
        Assert.Equal(1, await shop.CountAsync("audit where action = 'page.update' and after like '%Corner%'"));
    }

    private async Task<(Shop Shop, PortalClient Phone)> WithRewardAsync(string reward)
    {
        var shop = await fixture.OpenAsync();
        await shop.PutAsync("/rewards/five", reward).Expect(200);
        await shop.GiveAsync("ann", 500, "a");
        return (shop, await PortalClient.SignInAsync(shop, "ann"));
    }
}
