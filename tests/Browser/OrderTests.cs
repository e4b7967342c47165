using System.IO.Compression;

namespace LoyaltyPoints.Browser.Tests;

public sealed class OrderTests(BrowserFixture fixture)
{
    public const string Program = """
        {"earn": {"on": ["item", "tax"], "cap": {"points": 500, "per": "month"},
                  "items": [{"categories": ["sale"], "multiplier": 0}, {"skus": ["TEA, green"], "multiplier": 2}]},
         "redeem": {"minimumPoints": 10, "maximumPoints": 5000}}
        """;

    public const string Search = "Name, phone, email, card, id, order or code";

    public static string Order(string member, string refunded = "0") => $$"""
        {"member": "{{member}}", "lines": [
            {"sku": "TEA, green", "categories": ["tea"], "quantity": 2, "amount": "24.00", "refunded": "{{refunded}}"},
            {"sku": "MUG", "categories": ["sale"], "amount": "9.00"}, {"kind": "shipping", "amount": "5.00"}]}
        """;

    [Fact]
    public async Task An_order_shows_what_counted_and_what_changed_and_can_be_refunded()
    {
        var shop = await fixture.Service.NewShopAsync(Program);
        await shop.PutAsync("/promotions/tea-week", """{"multiplier":3,"categories":["tea"]}""").Expect(200);
        await shop.PutAsync("/orders/1001", Order("ann")).Expect(200, "order.points=144");
        await shop.PutAsync("/orders/1001", Order("ann", "12.00")).Expect(200, "order.points=72");
        await shop.PutAsync("/program", "{}").Expect(200);
        await using var session = await fixture.SignInAsync(shop);

        await session.ChooseInMenuAsync("Members");
        await session.SubmitAsync("Search", (Search, "#1001"));

        await Expect(session.Page.Locator(".figures dd")).ToHaveTextAsync(["Paid", "72", "38.00 USD", "12.00 USD"]);
        await Expect(session.Page.Locator(".lines td")).ToHaveTextAsync(
        [
            "2 × TEA, green tea", "24.00 12.00 refunded", "Counts, × 2 by an item rule, × 3 for promotion tea-week",
            "MUG sale", "9.00", "Left out by an item rule",
            "Shipping", "5.00", "Left out: shipping lines do not earn",
        ]);
        await Expect(session.Page.Locator(".example")).ToContainTextAsync("It earns 72 points on 12.00 USD");
        await Expect(session.Page.Locator(".timeline .n")).ToHaveTextAsync(["−72", "+144"]);
        await session.ShowsAsync("TEA, green from 24.00 to 12.00. It now earns 72 points on 12.00 USD");
        await session.ShowsAsync("Order 1001 gives 144 points. That is on 24.00 USD");

        // The console's refund includes the 12 that the order tells of, and so takes half of the 26 that are left.
        await session.Link("Refund").ClickAsync();
        await session.SubmitAsync("Refund", ("Amount", "25"));
        await Expect(session.Page.Locator("#available")).ToHaveTextAsync("36");
        await Expect(session.Link("Order 1001")).ToHaveCountAsync(3);
        await session.Link("1001").ClickAsync();
        await Expect(session.Page.Locator(".figures dd")).ToHaveTextAsync(["Paid", "36", "38.00 USD", "25.00 USD"]);
    }

    [Fact]
    public async Task Search_finds_the_orders_of_guests_and_unpaid_ones_and_lists_all_that_match()
    {
        var shop = await fixture.Service.NewShopAsync();
        await shop.PutAsync("/orders/%2377", new { amount = 5 }).Expect(200);
        await shop.PutAsync("/orders/78", new { member = "bob", status = "pending", amount = 5 }).Expect(200);
        await shop.DoAsync("earn", "card-78", new { points = 1, reference = "a" }).Expect(201);
        await using var session = await fixture.SignInAsync(shop);

        await session.OpenAsync("/members?text=77");
        await Expect(session.Heading).ToHaveTextAsync("Order #77");
        await Expect(session.Page.Locator("#member")).ToHaveTextAsync("A guest");
        await session.ShowsAsync("Would count");
        await session.OpenAsync("/members?text=78");
        await Expect(session.Main.Locator("td a")).ToHaveTextAsync(["78", "card-78"]);
        await session.OpenAsync("/members?text=bob");
        await session.ShowsAsync("It earns once it is paid.");
        await Expect(session.Link("bob")).ToHaveCountAsync(0);

        await session.ChooseInMenuAsync("Audit log");
        await session.Field("What").SelectOptionAsync("order");
        await session.SubmitAsync("Filter");
        await Expect(session.Main.Locator("td a")).ToHaveTextAsync(["Order 78", "Order #77"]);
        Assert.Equal(404, await session.OpenAsync("/order?id=79"));
    }

    [Fact]
    public async Task An_order_shows_its_redemption_given_back_each_member_it_had_and_an_erasure()
    {
        var shop = await fixture.Service.NewShopAsync();
        await shop.DoAsync("earn", "ann", new { points = 50, reference = "7" }).Expect(201);
        await shop.DoAsync("redeem", "ann", new { points = 20, reference = "cart" }).Expect(201);
        await shop.PutAsync("/orders/7", new { member = "ann", amount = 9 }).Expect(200);
        await shop.PutAsync("/orders/8", """{"member":"ann","amount":9,"status":"cancelled","redemptions":["cart"]}""");
        await shop.PutAsync("/orders/9", new { member = "bob", amount = 9 }).Expect(200);
        await shop.PutAsync("/orders/9", new { member = "cy", amount = 9 }).Expect(200);
        await shop.DeleteAsync("/members/cy");
        await using var session = await fixture.SignInAsync(shop);

        await session.OpenAsync("/member?id=ann");
        await session.Link("Order 8").ClickAsync();
        await session.ShowsAsync("Gave back 20 points of redemption cart");
        await session.Link("ann").First.ClickAsync();
        await session.Link("Order 7").First.ClickAsync();
        await session.ShowsAsync("given outright, 50 in all");
        await session.OpenAsync("/order?id=9");

        await Expect(session.Page.Locator("#member")).ToHaveTextAsync("An erased member");
        await Expect(session.Link("bob")).ToHaveCountAsync(2);
    }

    [Fact]
    public async Task An_order_still_shows_its_working_when_its_points_have_expired()
    {
        var shop = await fixture.Service.NewShopAsync("""{"pendingDays":7,"expiry":{"kind":"inactivity","days":90}}""");
        await shop.PutAsync("/orders/1", new { member = "ann", amount = 40, placedAt = "2020-01-01T12:00:00Z" })
            .Expect(200, "balance.available=0");
        await using var session = await fixture.SignInAsync(shop);

        await session.OpenAsync("/order?id=1");

        await Expect(session.Page.Locator(".example")).ToContainTextAsync("It earns 40 points on 40 USD");
        await Expect(session.Page.Locator(".timeline .n")).ToHaveTextAsync(["+40"]);
    }

    [Fact]
    public async Task A_member_shows_the_latest_orders_and_leads_to_the_rest()
    {
        var shop = await fixture.Service.NewShopAsync();
        foreach (var number in Enumerable.Range(1, 26))
        {
            await shop.PutAsync($"/orders/{number}", new { member = "ann", amount = number }).Expect(200);
        }

        await using var session = await fixture.SignInAsync(shop);
        await session.OpenAsync("/member?id=ann");

        await Expect(session.Page.Locator(".orders a")).ToHaveTextAsync(["26", "25", "24", "23", "22"]);
        await session.Link("See all").ClickAsync();
        await session.Link("Show more").ClickAsync();
        await Expect(session.Page.Locator(".orders a")).ToHaveTextAsync(["1"]);
    }

    [Fact]
    public async Task Markup_in_an_id_a_sku_or_a_category_stays_text()
    {
        const string Text = "<img src=x onerror=alert(1)>\"&amp;#?%", Sku = $"</textarea>{Text}";
        string[] names = [Sku];
        var shop = await fixture.Service.NewShopAsync();
        await shop.PutAsync("/program", new { earn = new { items = new[] { new { skus = names, multiplier = 2 } } } });
        await shop.PutAsync(
            $"/orders/{Uri.EscapeDataString(Text)}",
            new { member = "ann", lines = new[] { new { sku = Sku, categories = names, amount = 1 } } }).Expect(200);
        await using var session = await fixture.SignInAsync(shop);

        await session.OpenAsync("/member?id=ann");
        await session.Link(Text).ClickAsync();
        await Expect(session.Heading).ToHaveTextAsync($"Order {Text}");
        await Expect(session.Page.Locator(".lines td").First).ToHaveTextAsync($"{Sku} {Sku}");
        await session.OpenAsync("/program");
        await session.ShowsAsync($"SKU “{Sku}” earns × 2");
        await session.Link("Change the program").ClickAsync();
        await Expect(session.Field("SKUs").First).ToHaveValueAsync(Sku);
    }

    [Fact]
    public async Task A_redemption_out_of_range_is_told_beside_its_field()
    {
        var shop = await fixture.Service.NewShopAsync(Program);
        await shop.DoAsync("earn", "ann", new { points = 50, reference = "a" }).Expect(201);
        await using var session = await fixture.SignInAsync(shop);
        await session.OpenAsync("/member/operation?id=ann&do=redeem");

        await session.SubmitAsync("Redeem", ("Points", "9"));

        await Expect(session.Field("Points"))
            .ToHaveAccessibleDescriptionAsync("Points must be from 10 to 5,000 at a time.");
    }

    [Fact]
    public async Task Corrections_show_in_the_history_the_audit_log_the_reports_and_webhooks()
    {
        var shop = await fixture.Service.NewShopAsync(
            """{"expiry":{"kind":"inactivity","days":90}}""", "2025-01-01T12:00:00Z");
        await using var session = await fixture.SignInAsync(shop);
        await session.OpenAsync("/webhooks");
        await session.SubmitAsync(
            "Save",
            ("Name", "crm"),
            ("Address", $"{fixture.Service.Address}hook"),
            ("Event types", "loyalty.entry.restore"));
        await shop.DoAsync("earn", "di", new { amount = 500, reference = "a" }).Expect(201);
        shop.Now = shop.Now.AddDays(92);
        await shop.DoAsync("refund", "di", new { purchase = "a", amount = 100, reference = "b" }).Expect(201);
        await shop.PutAsync("/orders/late", new { member = "di", amount = 40, placedAt = "2025-03-30T12:00:00Z" })
            .Expect(200, "balance.available=440");
        await using var later = await fixture.SignInAsync(shop);

        await later.OpenAsync("/member?id=di");
        await later.ShowsAsync("Restored 500 points of a");
        await Expect(later.Page.Locator("li", new() { HasText = "Corrected refund" })).ToContainTextAsync("−100");
        await later.OpenAsync("/audit");
        await later.Field("What").SelectOptionAsync("restore");
        await later.SubmitAsync("Filter");
        await Expect(later.Page.Locator(".records td.n")).ToHaveTextAsync(["+500"]);
        await Eventually.Passes(() => shop.GetAsync("/webhooks/crm/deliveries").Expect(200, "items.count=1"));
        await later.OpenAsync("/webhooks?id=crm");
        await Expect(later.Page.Locator("td").Filter(new() { HasText = "loyalty.entry.restore" })).ToHaveCountAsync(1);
        await later.OpenAsync("/reports");
        await Expect(later.Page.Locator("[aria-label=Roll-forward] tr").Nth(1).Locator("td"))
            .ToHaveTextAsync(["540", "0", "100", "0", "0", "0", "440"]);

        var books = await later.Page.RunAndWaitForDownloadAsync(() => later.Link("Download zip").ClickAsync());
        await using var zip = await ZipFile.OpenReadAsync(await books.PathAsync());
        using var orders = new StreamReader(await zip.GetEntry("orders.csv")!.OpenAsync());
        Assert.Contains("late,di,", await orders.ReadToEndAsync());
    }
}
