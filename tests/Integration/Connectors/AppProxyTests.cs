using System.Web;
using static LoyaltyPoints.Integration.Tests.Support.ConnectorSteps;
using static LoyaltyPoints.Testing.Shops.FakeShopify;

namespace LoyaltyPoints.Integration.Tests.Connectors;

/// <summary>Signing in through Shopify's app proxy.</summary>
public sealed class AppProxyTests(AppProxyTests.Rig rig) : IClassFixture<AppProxyTests.Rig>, IAsyncDisposable
{
    private const string Ann = "ann@example.com";

    private readonly FakeShopify store = new();

    [Fact]
    public async Task A_customer_who_has_ordered_gets_a_token_for_their_own_points_that_no_cache_keeps()
    {
        var shop = await OpenAsync();
        await store.SendAsync(shop, store.Orders[1] = new Sale(1, 1, new SaleLine(42)));
        await store.SendAsync(shop, store.Orders[2] = new Sale(2, 2, new SaleLine(5)));

        var reply = await PostAsync(shop, "token", ProxyQuery(shop.Now, "1")).Expect(200);

        await shop.WithKey(reply.Text("token")).GetAsync("/me").Expect(200, "balance.available=42", "proven=true");
        var signedOut = await PostAsync(shop, "token", ProxyQuery(shop.Now, "")).Expect(401);
        Assert.All([reply, signedOut], each => Assert.Equal("no-store", each.Headers["Cache-Control"]));
        Assert.All([reply, signedOut], each => Assert.EndsWith("json", each.Headers["Content-Type"]));
        await PostAsync(shop, "token", ProxyQuery(shop.Now, "2")).Expect(200);
        Assert.Single(store.Calls, call => call.Name is "Site" or "Customer");
    }

    [Theory]
    [InlineData("email")]
    [InlineData("id")]
    public async Task A_member_from_the_till_needs_no_order_and_no_mail(string memberBy)
    {
        var shop = await OpenAsync(memberBy);
        await shop.EnrolAsync("card-1", new { email = Ann, name = "Ann" });
        await shop.GiveAsync("card-1", 30, "till");
        store.Customers["7"] = ("Ann@Example.com", true);

        var replies = await Task.WhenAll(
            Enumerable.Range(0, 4).Select(_ => PostAsync(shop, "token", ProxyQuery(shop.Now, "7")).Expect(200)));

        await shop.WithKey(replies[0].Text("token")).GetAsync("/me")
            .Expect(200, "balance.available=30", "profile.name=Ann");
        await store.SendAsync(shop, store.Orders[1] = new Sale(1, 7, new SaleLine(5)) { Email = Ann });
        await shop.HasPointsAsync(35, "card-1");
    }

    [Fact]
    public async Task A_customer_without_a_members_proven_address_is_no_member_until_they_join()
    {
        var shop = await OpenAsync();
        await shop.EnrolAsync("ann", new { email = Ann });
        await shop.EnrolAsync("clerk", new { name = "Clerk" });
        await (await shop.NewKeyAsync("till")).PutAsync("/members/clerk", new { email = "cat@example.com" })
            .Expect(200);
        store.Customers["1"] = (Ann, false);
        store.Customers["2"] = ("bob@example.com", true);
        store.Customers["3"] = ("cat@example.com", true);

        foreach (var customer in (string[])["1", "2", "3", "4"])
        {
            await PostAsync(shop, "token", ProxyQuery(shop.Now, customer)).Expect(404, "code=member_not_found");
        }

        Assert.Equal(2, await shop.CountAsync("accounts"));
        await shop.EnrolAsync("bob", new { email = "bob@example.com" });
        await PostAsync(shop, "token", ProxyQuery(shop.Now, "2")).Expect(200);
    }

    [Fact]
    public async Task A_proxy_request_is_accepted_exactly_when_Shopifys_library_accepts_it()
    {
        const long Now = 1_800_000_000;
        (string Added, int Age, string Afterwards)[] cases =
        [
            ("", 0, ""), ("", 90, ""), ("", -90, ""), ("&b=2&b=1&Zed=&_fd=0&a1=x&a_b=x", 0, ""),
            ("&q=caf%C3%A9+%26%2B%3D&flag", 0, ""), ("", 0, "&hmac=1"),
            ("", 91, ""), ("", -91, ""), ("", 0, "&extra=1"), ("", 0, "&Shop=1"), ("", 0, "0"),
        ];
        var requests = cases.Select(each => new
        {
            query = $"shop={Name}&logged_in_customer_id=7&path_prefix=%2Fapps%2Floyalty"
                + $"&timestamp={Now - each.Age}{each.Added}",
            afterwards = each.Afterwards,
        });
        var shop = await OpenAsync();
        shop.Now = DateTimeOffset.FromUnixTimeSeconds(Now);

        var judged = (await NpmPackages.AskAsync("proxy", new { secret = FakeShop.Secret, now = Now, requests }))
            .AsArray();

        Assert.Equal(6, judged.Count(request => (bool)request!["isValid"]!));
        foreach (var request in judged)
        {
            await PostAsync(shop, "proof", request.Text("query")).Expect((bool)request!["isValid"]! ? 204 : 401);
        }
    }

    [Fact]
    public async Task Another_shop_or_secret_or_a_visitors_own_parameters_name_no_customer()
    {
        var shop = await OpenAsync();
        await store.SendAsync(shop, store.Orders[1] = new Sale(1, 1, new SaleLine(42)));
        string[] refused =
        [
            "",
            ProxyQuery(shop.Now, "1", name: "other.myshopify.com"),
            ProxyQuery(shop.Now, "1", secret: FakeShop.SigningSecret),
            ProxyQuery(shop.Now, "", "&logged_in_customer_id=1"),
            ProxyQuery(shop.Now, "1", "&timestamp=1"),
            // The message is that of a signed-out visitor who added a=logged_in_customer_id=1m=.
            ProxyQuery(shop.Now, "1", "&a=&m=logged_in_customer_id%3D"),
        ];

        foreach (var query in refused)
        {
            await PostAsync(shop, "token", query).Expect(401);
            await PostAsync(shop, "proof", query).Expect(401);
            await PostAsync(shop, "proof/confirm", query, new { token = "x" }).Expect(401);
        }

        await PostAsync(shop, "token", ProxyQuery(shop.Now, "1", "&_fd=0&customer=2")).Expect(200);
        await shop.ConnectAsync("shopify");
        await PostAsync(shop, "token", ProxyQuery(shop.Now, "1", secret: FakeShop.SigningSecret)).Expect(401);
    }

    [Fact]
    public async Task A_shop_with_legacy_accounts_or_an_API_that_fails_signs_nobody_in()
    {
        var shop = await OpenAsync();
        await store.SendAsync(shop, store.Orders[1] = new Sale(1, 1, new SaleLine(42)));

        store.Fault = _ => ShopFault.Error;
        await PostAsync(shop, "token", ProxyQuery(shop.Now, "1")).Expect(503);
        (store.Fault, store.Accounts) = (_ => ShopFault.None, "CLASSIC");
        await PostAsync(shop, "token", ProxyQuery(shop.Now, "1")).Expect(403, "code=forbidden");
    }

    [Theory]
    [InlineData("id", "code=proof_required")]
    [InlineData("email", "code=member_not_found")]
    public async Task An_unproven_customer_gets_a_link_to_the_shop_that_works_for_nobody_else(
        string memberBy, string refusal)
    {
        var shop = await OpenAsync(memberBy);
        var (email, query) = ($"ann@{shop.Host}", ProxyQuery(shop.Now, "7"));
        await shop.EnrolAsync("7", new { email });
        store.Customers["7"] = memberBy == "id" ? ("other@example.com", true) : (email, false);
        await PostAsync(shop, "token", query).Expect(memberBy == "id" ? 403 : 404, refusal);

        await PostAsync(shop, "proof", query, new { url = "https://elsewhere.example" }).Expect(204);

        var link = TestSmtp.LinkIn(await rig.Smtp.WaitAsync(email));
        Assert.StartsWith($"{store.Site}/?loyalty_proof=", link.AbsoluteUri);
        var proof = new { token = HttpUtility.ParseQueryString(link.Query)["loyalty_proof"] };
        await PostAsync(shop, "proof/confirm", ProxyQuery(shop.Now, "8"), proof).Expect(403);
        await PostAsync(shop, "proof/confirm", ProxyQuery(shop.Now, "7"), proof).Expect(204);
        await PostAsync(shop, "token", ProxyQuery(shop.Now, "7")).Expect(200);
    }

    public ValueTask DisposeAsync() => store.DisposeAsync();

    /// <summary>As a trusted proxy sends it that lets Shopify's header through.</summary>
    private static Task<Reply> PostAsync(Shop shop, string route, string query, object? body = null) =>
        shop.WithKey(null).SendAsync(
            HttpMethod.Post, $"/v1/connectors/shop/proxy/{route}?{query}", body, ("X-Forwarded-Host", "shop.example"));

    private async Task<Shop> OpenAsync(string memberBy = "email")
    {
        var shop = await rig.Service.NewShopAsync();
        shop.Now = DateTimeOffset.UtcNow;
        await store.StartAsync();
        var credentials = new { key = FakeShop.Key, secret = FakeShop.Secret };
        await shop.ConnectAsync("shopify", $"{FakeShop.Json(new { memberBy, url = store.Url, credentials })}");
        return shop;
    }

    /// <summary>A service that trusts a proxy on loopback, and may call a shop there.</summary>
    public sealed class Rig(ServiceFixture fixture) : IAsyncLifetime
    {
        public TestSmtp Smtp { get; } = new();

        public TestService Service { get; private set; } = null!;

        public async ValueTask InitializeAsync()
        {
            await Smtp.StartAsync();
            Dictionary<string, string> settings = new(Smtp.Settings)
            {
                ["LOYALTY_TRUSTED_PROXIES"] = "127.0.0.1",
                ["LOYALTY_WEBHOOK_NETWORKS"] = "127.0.0.0/8",
            };
            Service = await TestService.StartAsync(await fixture.Postgres.CreateDatabaseAsync(), true, settings);
        }

        public async ValueTask DisposeAsync()
        {
            await Service.DisposeAsync();
            await Smtp.DisposeAsync();
        }
    }
}
