using System.Collections.Concurrent;
using System.Text.Json;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Domain.Common;

namespace LoyaltyPoints.Browser.Tests;

/// <summary>The widget on a plain page of another origin. No test may end with an error thrown on that page.</summary>
public sealed class WidgetTests(BrowserFixture fixture) : IAsyncLifetime
{
    private const string Program = """
        {"timeZone": "Pacific/Auckland", "expiry": {"kind": "rolling", "months": 12},
         "bonuses": {"referral": {"referrer": 500, "friend": 200}},
         "tiers": {"levels": [{"name": "Silver", "threshold": 500}, {"name": "Gold", "threshold": 2000}]}}
        """;

    private const string HostileStyles = """
        html { font-size: 40px; background: #111; }
        * { color: #fd0 !important; font-family: cursive !important; letter-spacing: 3px !important;
            line-height: 3 !important; text-transform: uppercase !important; text-align: right !important; }
        body > :not(main), button, dialog, div { display: none !important; transform: scale(2) !important; }
        """;

    private const string Elements =
        "<p>Yours: <loyalty-balance>none</loyalty-balance></p><loyalty-panel></loyalty-panel>";

    private readonly ConcurrentQueue<string> errors = new(), requests = new();
    private Shop shop = null!;
    private WidgetSite site = null!;
    private ConsoleSession session = null!;

    private IPage Page => session.Page;

    private ILocator Panel => Page.Locator(".panel:visible");

    private ILocator Balance => Page.Locator("loyalty-balance");

    public async ValueTask InitializeAsync()
    {
        // In Auckland it is already the 11th, and the browser is in Los Angeles.
        shop = await fixture.Service.NewShopAsync(Program, "2030-03-10T20:00:00Z");
        site = await WidgetSite.StartAsync(shop);
        await ListAsync(site.Origin);
        await shop.PutAsync("/rewards/five", """
            {"name": "Coffee on us", "names": {"de": "Kaffee aufs Haus"}, "points": 500, "voucher": {"amountOff": 5}}
            """).Expect(200);
        await shop.PutAsync(
            "/rewards/big", """{"name":"A <b>big</b> treat","points":1500,"voucher":{"percentOff":25}}""").Expect(200);
        await shop.PutAsync("/members/ann", new { name = "Ann <img src=x>" }).Expect(200);
        await shop.DoAsync("earn", "ann", new { amount = 1280, reference = "sale" }).Expect(201);
        site.Customer = "ann";
        session = await fixture.OpenSessionAsync(shop, new() { TimezoneId = "America/Los_Angeles" });
        Page.PageError += (_, error) => errors.Enqueue(error);
        Page.Request += (_, request) => requests.Enqueue(request.Url);
        await Page.AddInitScriptAsync("""
            addEventListener("securitypolicyviolation", event => { throw new Error(event.violatedDirective); });
            globalThis.changes = globalThis.shift = 0;
            document.addEventListener("loyalty:change", () => changes++);
            new PerformanceObserver(seen => seen.getEntries().forEach(entry => shift += entry.value))
                .observe({ type: "layout-shift" });
            """);
    }

    public async ValueTask DisposeAsync()
    {
        await session.DisposeAsync();
        await site.DisposeAsync();
        Assert.Empty(errors);
    }

    [Fact]
    public async Task A_member_redeems_by_keyboard_and_leaves_no_trace()
    {
        await Page.GotoAsync(site.Origin);
        await Expect(session.Button("Rewards")).ToBeVisibleAsync();
        Assert.Empty(site.Posts);
        await PressAsync("Tab", "Enter");
        await ShowsAsync(
            "Hello, Ann <img src=x>", "1,280 points", "Another 720 points to reach Gold", "A <b>big</b> treat",
            "220 to go", "Good through March 11, 2031", "March 11, 2030", "/join?ref=");
        await session.InspectAsync("widget-member");

        await PressAsync("Tab", "Enter");
        await ShowsAsync("The code works once");
        await session.InspectAsync("widget-terms");
        await PressAsync("Tab", "Enter", "Enter");
        await ShowsAsync("Here is your new voucher.", "780 points", "Reward: Coffee on us");
        var code = (await shop.GetAsync("/members/ann/vouchers").Expect(200, "items.count=1")).Text("items.0.code");
        await Expect(session.Link("Apply")).ToHaveAttributeAsync("href", $"{site.Origin}/cart?coupon={code}");
        await session.InspectAsync("widget-voucher");
        await PressAsync("Tab", "Tab", "Enter");
        await Expect(session.Button("Copied")).ToBeFocusedAsync();
        await PressAsync("Escape");
        await Expect(session.Button("Rewards")).ToBeFocusedAsync();

        Assert.Equal(1, await Page.EvaluateAsync<int>("changes"));
        Assert.Equal(0, await Page.EvaluateAsync<int>("localStorage.length + sessionStorage.length"));
        Assert.Empty(await Page.Context.CookiesAsync());
        Assert.Equal(["site.test", shop.Host], requests.Select(url => new Uri(url).Host).Distinct());
        await Page.EvaluateAsync("document.body.appendChild(document.createElement('input')).focus()");
        await PressAsync("ControlOrMeta+V");
        await Expect(Page.Locator("input")).ToHaveValueAsync(code);
    }

    [Theory]
    [InlineData(1280)]
    [InlineData(390)]
    public async Task Stamps_actions_spend_and_locked_rewards_show_and_several_make_one_voucher(int width)
    {
        await shop.PutAsync("/program", """
            {"tiers": {"basis": "spend", "levels": [{"name": "Gold", "threshold": 2000}]}}
            """).Expect(200);
        await shop.PutAsync("/rewards/one", """{"name":"Small change","points":100,"voucher":{"amountOff":1}}""")
            .Expect(200);
        await shop.PutAsync(
            "/rewards/post", """{"name":"Postage","points":50,"tiers":["Gold"],"voucher":{"freeShipping":true}}""")
            .Expect(200);
        await shop.PutAsync("/actions/visit", """{"name":"A visit","points":10}""").Expect(200);
        await shop.PutAsync("/stamp-cards/cups", """{"name":"Cup card","stamps":9,"per":"purchase","reward":"five"}""")
            .Expect(200);
        await shop.DoAsync("earn", "ann", new { amount = 4.5, reference = "cup" }).Expect(201);
        (site.Customer, site.Body, site.Attributes) = (null, Elements, "data-launcher=none");
        await Page.SetViewportSizeAsync(width, 900);
        await Page.GotoAsync(site.Origin);
        await ShowsAsync("Cup card", "For 9 stamps you get: Coffee on us.", "A visit: 10 points", "Only for Gold");
        await session.InspectAsync("widget-cards-signed-out");

        site.Customer = "ann";
        await RefreshAsync();
        await ShowsAsync("1 of 9 stamps.", "$715.50", "A visit: 10 points", "Free shipping · Only for Gold");
        await Expect(Page.Locator(".stamps .primary")).ToHaveCountAsync(1);
        await Expect(session.Button("Get for 50 points")).ToHaveCountAsync(0);

        await session.Button("Get for 100 points").ClickAsync();
        await Page.GetByLabel("up to 12").FillAsync("13");
        await session.Button("Spend 200 points").ClickAsync();
        await Expect(Page.GetByLabel("up to 12")).ToBeFocusedAsync();
        await Page.GetByLabel("up to 12").FillAsync("3");
        await session.InspectAsync("widget-several");
        await session.Button("Spend 300 points").ClickAsync();
        await ShowsAsync("3 × Small change", "$3.00 off", "984 points");
    }

    [Fact]
    public async Task A_shopper_is_offered_the_way_in_that_fits()
    {
        (site.Customer, site.Body) = (null, Elements);
        await Page.GotoAsync($"{site.Origin}/?ref=FRIEND");
        await ShowsAsync("Collect points with us", "1 point for every", "Coffee on us", "Gold");
        await Expect(session.Link("Join")).ToHaveAttributeAsync("href", $"{site.Service}/join?ref=FRIEND&language=en");
        await Expect(session.Link("Already a member? See your points"))
            .ToHaveAttributeAsync("href", $"{site.Origin}/sign-in");
        await session.InspectAsync("widget-signed-out");

        site.Customer = "nobody";
        await RefreshAsync();
        await Expect(session.Button("Already a member? See your points")).ToBeVisibleAsync();
        site.TokenReply = (403, """{"code":"proof_required"}""");
        await RefreshAsync();
        await session.Button("Mail me a link").ClickAsync();
        await ShowsAsync("first confirm that your email address is yours", "Open it in this browser.");
        Assert.Single(site.Posts, "/proof");
        await session.InspectAsync("widget-proof");

        (site.Customer, site.TokenReply) = ("ann", null);
        await shop.PutAsync("/members/ann", new { blocked = true }).Expect(200);
        await RefreshAsync();
        await ShowsAsync("You cannot earn or spend points just now.");
        await Expect(Panel).Not.ToContainTextAsync("Get for");

        await shop.PutAsync("/members/ann", new { blocked = false }).Expect(200);
        await CloseAccountAsync();
        await RefreshAsync();
        await ShowsAsync("Your account is closed", "We erase it on April 10, 2030", "Keep my account");
    }

    [Fact]
    public async Task An_origin_that_is_not_listed_gets_nothing()
    {
        await ListAsync("https://other.example");
        site.Body = Elements;
        var refused = new TaskCompletionSource();
        Page.RequestFailed += (_, _) => refused.TrySetResult();
        await Page.GotoAsync(site.Origin);
        await refused.Task.WaitAsync(TimeSpan.FromSeconds(30), TestContext.Current.CancellationToken);

        var token = (await shop.PostAsync("/members/ann/token").Expect(200)).Text("token");
        Assert.Equal("refused", await Page.EvaluateAsync<string>($$"""
            fetch("{{site.Service}}/v1/me", { headers: { Authorization: "Bearer {{token}}" } })
                .then(() => "read", () => "refused")
            """));
        await Expect(Page.Locator(".root")).ToHaveCountAsync(0);
        await Expect(Balance).ToHaveTextAsync("none");
        Assert.Empty(site.Posts);
    }

    [Fact]
    public async Task A_renewed_token_shows_and_spends_only_its_own_members_points()
    {
        await shop.DoAsync("earn", "bob", new { points = 501, reference = "bobs" }).Expect(201);
        site.Body = Elements;
        await Page.GotoAsync(site.Origin);
        await session.Button("Get for 500 points").ClickAsync();
        shop.Now += TimeSpan.FromHours(2);
        await session.Button("Spend 500 points").ClickAsync();
        await ShowsAsync("780 points", "Reward: Coffee on us");
        Assert.Equal(2, site.Posts.Count);

        // Bob signs in, in another tab, while Ann's confirmation is still open in this one.
        await session.Button("Get for 500 points").ClickAsync();
        shop.Now += TimeSpan.FromHours(2);
        site.Customer = "bob";
        await session.Button("Spend 500 points").ClickAsync();
        await Expect(Balance).ToContainTextAsync("501 points");
        Assert.DoesNotMatch("Ann|780|Your vouchers|Reward: |Spend 500", await Panel.InnerTextAsync());
        await shop.GetAsync("/members/bob").Expect(200, "balance.available=501");

        site.Customer = null;
        await RefreshAsync();
        await ShowsAsync("Collect points with us");
        await Expect(Balance).Not.ToContainTextAsync("501");
    }

    [Fact]
    public async Task A_retry_after_a_lost_reply_spends_once_and_a_changed_price_spends_nothing()
    {
        (site.Body, site.Attributes) = ("<loyalty-rewards></loyalty-rewards>", "data-launcher=none");
        await Page.GotoAsync(site.Origin);
        await session.Button("Get for 500 points").ClickAsync();
        await shop.PutAsync("/rewards/five", """{"name":"Coffee","points":600,"voucher":{"amountOff":5}}""");
        await session.Button("Spend 500 points").ClickAsync();
        await ShowsAsync("Nothing was spent.");

        await session.Button("Get for 600 points").ClickAsync();
        await Page.EvaluateAsync("""
            () => {
                const real = fetch;
                globalThis.fetch = (...sent) => real(...sent).then(() => {
                    globalThis.fetch = real;
                    throw new TypeError("The reply was lost.");
                });
            }
            """);
        await session.Button("Spend 600 points").ClickAsync();
        await ShowsAsync("We cannot reach the points just now.");
        await session.Button("Spend 600 points").ClickAsync();
        await ShowsAsync("Here is your new voucher.");
        await shop.GetAsync("/members/ann").Expect(200, "balance.available=680");
    }

    [Fact]
    public async Task A_code_that_the_shop_is_still_making_appears_by_itself()
    {
        await using var store = new FakeWooCommerce { Fault = _ => ShopFault.Error };
        await store.ConnectAsync(shop);
        await shop.PutAsync("/rewards/five", """{"points":500,"voucher":{"amountOff":5,"connector":"shop"}}""");
        site.Body = Elements;
        await Page.GotoAsync(site.Origin);
        await session.Button("Get for 500 points").ClickAsync();
        await session.Button("Spend 500 points").ClickAsync();
        await ShowsAsync("We are preparing your code.", "Reward: five");
        await Expect(session.Link("Apply")).ToHaveCountAsync(0);

        await shop.SqlAsync("update vouchers set unused_status = 'issued'");
        await Expect(session.Link("Apply")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task It_asks_and_shows_nothing_until_it_can_and_shifts_nothing()
    {
        site.Attributes = "data-launcher=none";
        await Page.GotoAsync(site.Origin);
        await Page.EvaluateAsync("customElements.whenDefined('loyalty-panel').then(() => new Promise(setTimeout))");
        Assert.DoesNotContain(requests, url => url.Contains("/v1/"));

        (site.Attributes, site.Body, site.TokenReply) = ("", "<loyalty-panel></loyalty-panel>", (502, "<h1>Down"));
        site.Styles = "loyalty-panel { display: block; height: 300px; }";
        await Page.GotoAsync(site.Origin);
        await session.Button("Rewards").ClickAsync();
        await ShowsAsync("We cannot reach the points just now.");
        await Expect(Page.Locator("loyalty-panel .root")).ToHaveCountAsync(0);

        site.TokenReply = null;
        await Page.ReloadAsync();
        await ShowsAsync("1,280 points");
        await session.InspectAsync("widget-inline");
        Assert.Equal(300, (await Panel.BoundingBoxAsync())!.Height);
        Assert.Equal(0, await Page.EvaluateAsync<double>("shift"));
    }

    [Fact]
    public async Task It_speaks_the_members_language_and_looks_the_same_under_hostile_styles()
    {
        await shop.PutAsync("/members/ann", new { language = "de" }).Expect(200);
        await Page.SetViewportSizeAsync(320, 700);
        List<string> layouts = [];
        foreach (var styles in (string[])["", HostileStyles])
        {
            (site.Language, site.Styles) = ("fr", styles);
            await Page.GotoAsync(site.Origin);
            await session.Button("Récompenses").ClickAsync();
            await ShowsAsync("1.280 Bohnen", "Kaffee aufs Haus", "Gültig bis 11. März 2031");
            await session.InspectAsync($"widget-de-{layouts.Count}");
            layouts.Add(await Panel.EvaluateAsync<string>(
                "panel => [...panel.querySelectorAll('*')].map(one => [one.offsetWidth, one.offsetHeight]).join()"));
        }

        Assert.Equal(layouts[0], layouts[1]);
        await Expect(Panel).ToHaveCSSAsync("color-scheme", "dark");
        await shop.DoAsync("redeem", "ann", new { points = 1279, reference = "most" }).Expect(201);
        await RefreshAsync();
        await Expect(Panel.Locator(".points")).ToHaveTextAsync("1 Bohne");
    }

    private Task<Reply> ListAsync(string origin) => shop.PutAsync("/member-page", new
    {
        name = "Corner Coffee",
        colour = "#7c2d12",
        origins = new[] { origin },
        links = new { terms = "https://shop.example/terms" },
        texts = new { de = new { point = "Bohne", points = "Bohnen" } },
    }).Expect(200);

    private async Task CloseAccountAsync()
    {
        var member = await shop.HandleAsync(new VouchForMember(MemberId.Restore("ann")));
        Assert.False((await shop.HandleAsync(new CloseOwnAccount(member.Value))).IsRefused);
    }

    private Task<JsonElement?> RefreshAsync() =>
        Page.EvaluateAsync("document.dispatchEvent(new Event('loyalty:refresh'))");

    private async Task ShowsAsync(params string[] texts)
    {
        foreach (var text in texts)
        {
            await Expect(Panel).ToContainTextAsync(text);
        }
    }

    private async Task PressAsync(params string[] keys)
    {
        foreach (var key in keys)
        {
            await Page.Keyboard.PressAsync(key);
        }
    }
}
