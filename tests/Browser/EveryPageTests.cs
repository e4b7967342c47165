using System.Text.Json.Nodes;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Auditing;

namespace LoyaltyPoints.Browser.Tests;

public sealed class EveryPageTests(BrowserFixture fixture)
{
    private const string Member = "id=demo-amber-badger";

    [Theory]
    [InlineData(1280, ColorScheme.Light)]
    [InlineData(375, ColorScheme.Dark)]
    public async Task Every_page_fits_the_screen_is_accessible_and_keeps_to_the_security_policy(
        int width, ColorScheme colours)
    {
        var shop = await fixture.Service.NewShopAsync();
        await shop.HandleAsync(new FillWithDemo(Actor.CommandLine));
        await shop.PutAsync("/webhooks/crm", new { url = $"{fixture.Service.Address}hook" }).Expect(200);
        await shop.DoAsync("hold", "demo-amber-badger", new { points = 40, reference = "demo-cart" }).Expect(201);
        var (demo, program) = ((await shop.GetAsync("/program")).Json!, JsonNode.Parse(OrderTests.Program)!);
        (program["tiers"], program["expiry"]) = (demo["tiers"]!.DeepClone(), demo["expiry"]!.DeepClone());
        await shop.PutAsync("/program", program.ToJsonString()).Expect(200);
        await shop.PutAsync("/promotions/tea", """{"multiplier":3,"categories":["tea"],"perMemberLimit":2}""");
        await shop.PutAsync("/orders/1001", OrderTests.Order("demo-amber-badger")).Expect(200);
        await shop.PutAsync("/orders/1001", OrderTests.Order("demo-amber-badger", "12.00")).Expect(200);
        await shop.PutAsync("/orders/demo", new { amount = 5 }).Expect(200);
        await using var store = new FakeWooCommerce();
        await store.ConnectAsync(shop);
        await shop.PostAsync("/connectors/shop/sync").Expect(202);
        await store.SendAsync(shop, "order.updated", """{"id":7,"currency":"EUR","line_items":[]}""").Expect(200);
        var upload = await shop.PostAsync(
            "/imports?dryRun&skipInvalid", "email,date,total\na@example.com,2025-01-13,5\nb,2025-01-14,x");
        await Eventually.Passes(() => shop.GetAsync($"/imports/{upload.Text("id")}").Expect(200, "status=done"));
        await using var session = await fixture.SignInAsync(
            shop, new() { ViewportSize = new() { Width = width, Height = 800 }, ColorScheme = colours });
        List<string> complaints = [];
        session.Page.Console += (_, message) => complaints.AddRange(message.Type == "error" ? [message.Text] : []);
        string[] paths =
        [
            "", "/members", $"/member?{Member}",
            $"/member/operation?{Member}&do=redeem", $"/member/erase?{Member}", "/program",
            "/program/edit", "/actions", "/promotions", "/rewards", "/reports", "/audit", "/locations",
            "/imports", $"/import?id={upload.Text("id")}",
            "/verify", "/keys", "/webhooks?id=crm",
            "/connectors", "/connectors?platform=shopify", "/connectors?id=shop", "/connector?id=shop",
            "/order?id=1001", "/order?id=demo", $"/member/orders?{Member}", "/members?text=demo",
            $"/member/operation?{Member}&do=refund&purchase=1001", "/sign-in",
            $"/member/profile?{Member}", "/members?sort=balance&down=yes", "/till", $"/till?{Member}",
            "/unusual", "/stamp-cards", "/stamp-cards?id=demo-coffee",
            "/start-over", "/mails?mail=voucher&in=de", $"/member/link?{Member}", "/in-your-shop",
        ];

        foreach (var (index, path) in paths.Index())
        {
            Assert.Equal(200, await session.OpenAsync(path));
            await (path is "/verify" ? session.SubmitAsync("Verify now")
                : path.StartsWith("/member/link", StringComparison.Ordinal) ? session.SubmitAsync("Make a new link")
                : path is "/program/edit" ? session.SubmitAsync("Preview the change", ("Months", "3"))
                : Task.CompletedTask);
            await session.InspectAsync($"{index:00}");
            Assert.Empty(await session.Page.EvaluateAsync<string[]>(
                "[...document.querySelectorAll('input, select, textarea')]"
                + ".filter(field => field.labels?.length === 0).map(field => field.name)"));
        }

        Assert.Empty(complaints);
    }

    [Fact]
    public async Task No_address_or_form_however_odd_gives_a_server_error()
    {
        var shop = await fixture.Service.NewShopAsync();
        await shop.DoAsync("earn", "ann", new { points = 5, reference = "a" }).Expect(201);
        await shop.PutAsync("/orders/ann", OrderTests.Order("ann")).Expect(200);
        await using var session = await fixture.SignInAsync(shop);
        var pages = fixture.ConsolePaths.Except(["/sign-out"]).ToList();
        string[] names =
        [
            "id",
            "do",
            "after",
            "text",
            "from",
            "through",
            "member",
            "points",
            "url",
            "key",
            "timeZone",
            "hours.from",
            "scopes",
            "earn.on",
            "earn.items[0].skus",
            "earn.items[0].place",
            "earn.items[",
            "find",
            "amount",
            "code",
            "cards",
            "sort",
            "shown",
        ];
        string[] values =
        [
            "",
            "ann",
            "merge",
            "earn",
            "%00",
            "%ff",
            "-1",
            "9999-12-31",
            "0001-01-01T00:00",
            "a/b",
            "%0a",
            new('9', 300),
        ];
        string[] handlers =
        [
            "", "", "", "Save", "Delete", "Rotate", "Replay", "Revoke", "Check", "Run", "Rejected", "RollForward",
            "Enrol", "Earn", "Redeem", "Use", "Undo", "Consent", "Preview", "Switch", "Logo",
            "Password", "Pin", "Link", "Remove",
        ];
        var random = new Random(7);
        var cookies = string.Join(
            "; ", (await session.Page.Context.CookiesAsync()).Select(cookie => $"{cookie.Name}={cookie.Value}"));

        Assert.NotEmpty(pages);
        foreach (var page in pages.SelectMany(page => Enumerable.Repeat(page, 25)))
        {
            var path = $"{page}?handler={random.GetItems(handlers, 1)[0]}&{Fields()}";
            var seen = await shop.SendAsync(HttpMethod.Get, $"/console{path}", null, ("Cookie", cookies));
            var form = Fields();
            Assert.True(
                seen.Status < 500 && await session.PostAsync(path, form) < 500,
                $"{path} {form} {fixture.Service.Log.LastOrDefault()}");
        }

        string Fields() =>
            string.Join('&', random.GetItems(names, 4).Select(name => $"{name}={random.GetItems(values, 1)[0]}"));
    }
}
