namespace LoyaltyPoints.Browser.Tests;

/// <summary>The member's own page and its mail.</summary>
public sealed class MemberPortalTests(BrowserFixture fixture)
{
    private const string Program = """
        {"expiry": {"kind": "rolling", "months": 12},
         "bonuses": {"signup": 100, "referral": {"referrer": 500, "friend": 200, "minimumAmount": "20"}},
         "tiers": {"levels": [{"name": "Silver", "threshold": 500}, {"name": "Gold", "threshold": 2000}]}}
        """;

    [Theory]
    [InlineData(320, ColorScheme.Dark, "#777777")]
    [InlineData(1280, ColorScheme.Light, "#ffe14d")]
    public async Task A_member_gets_in_by_mail_redeems_a_reward_and_stops_reminders(
        int width, ColorScheme colours, string colour)
    {
        await using var smtp = new TestSmtp();
        await smtp.StartAsync();
        var database = await fixture.Postgres.CreateDatabaseAsync();
        await using var service = await TestService.StartAsync(database, true, smtp.Settings);
        var shop = await OpenAsync(service);
        await using var session = await fixture.SignInAsync(
            shop, new() { ViewportSize = new() { Width = width, Height = 800 }, ColorScheme = colours });
        List<string> complaints = [];
        session.Page.Console += (_, message) => complaints.AddRange(message.Type == "error" ? [message.Text] : []);
        var (page, shown) = (session.Page, 0);

        await session.ChooseInMenuAsync("Member page");
        await session.SubmitAsync("Save", ("Shop name", "Corner Coffee"), ("Colour", colour), ("Reminders", "30, 7"));
        await Expect(session.Field("Reminders")).ToHaveValueAsync("30, 7");
        await LookAsync();
        var reminder = await smtp.WaitAsync("ann@shop.test");
        await session.Link("/me").ClickAsync();
        await session.ShowsAsync("There is no password");
        await LookAsync();
        await session.SubmitAsync("Mail me a link", ("Your email address", "ann@shop.test"));
        await session.ShowsAsync("Check your mail");
        await LookAsync();
        await ReadAsync((await smtp.WaitAsync("ann@shop.test", 2)).HtmlBody!);
        await session.Link("See your points").ClickAsync();
        await session.ShowsAsync("1,380 points");
        Assert.EndsWith("/me", page.Url);
        await LookAsync();

        await page.GetByText("Get for 500 points").ClickAsync();
        await LookAsync();
        await session.Button("Spend 500 points").DblClickAsync();
        await session.ShowsAsync("880 points");
        await page.ReloadAsync();
        await session.ShowsAsync("880 points");
        await LookAsync();
        var code = await page.Locator("#vouchers code").InnerTextAsync();
        var voucher = await smtp.WaitAsync("ann@shop.test", 3);
        await shop.PostAsync($"/vouchers/{code}/use", new { reference = "sale" }).Expect(200, "status=used");
        await session.Link("See earlier").ClickAsync();
        await session.ShowsAsync("Welcome bonus");
        await LookAsync();

        await ReadAsync(voucher.HtmlBody!);
        await Expect(page.Locator("body")).ToContainTextAsync(code);
        await ReadAsync(reminder.HtmlBody!);
        await session.Link("Unsubscribe").ClickAsync();
        await session.ShowsAsync("You stay a member");
        await LookAsync();
        await session.SubmitAsync("Unsubscribe");
        await session.Link("Your points").ClickAsync();
        await session.Link("Your details").ClickAsync();
        await Expect(session.Field("No offers, news or reminders")).ToBeCheckedAsync();
        await page.GetByLabel("Yes, mail me").CheckAsync();
        await page.GetByText("Close your account").ClickAsync();
        await LookAsync();
        await session.SubmitAsync("Save");
        await shop.GetAsync("/members/ann").Expect(200, "profile.marketing=true", "profile.name=Ann Lee");
        await session.SubmitAsync("Sign out");
        await session.ShowsAsync("You are signed out");
        Assert.Empty(complaints);

        async Task ReadAsync(string mail)
        {
            await page.GotoAsync("about:blank");
            await page.SetContentAsync(mail);
            await LookAsync();
        }

        async Task LookAsync()
        {
            await page.WaitForLoadStateAsync();
            await session.InspectAsync($"me-{shown++:00}");
        }
    }

    private static async Task<Shop> OpenAsync(TestService service)
    {
        var shop = await service.NewShopAsync(Program);
        await shop.PutAsync("/members/ann", new { name = "Ann Lee", email = "ann@shop.test" }).Expect(200);
        await shop.PutAsync("/rewards/five", """{"name":"Coffee on us","points":500,"voucher":{"amountOff":5}}""");
        await shop.PutAsync(
            "/rewards/big", """{"name":"A big treat","points":1500,"voucher":{"percentOff":25,"minimumAmount":40}}""");
        for (var sale = 0; sale < 10; sale++)
        {
            var expiresAt = new DateTimeOffset(shop.Now.Date.AddDays(20 + (sale / 4 * 12)), TimeSpan.Zero);
            await shop.DoAsync("earn", "ann", new { amount = 128.5, reference = $"s{sale}", expiresAt }).Expect(201);
        }

        return shop;
    }
}
