namespace LoyaltyPoints.Browser.Tests;

public sealed class UnusualActivityTests(BrowserFixture fixture)
{
    [Theory]
    [InlineData(1280)]
    [InlineData(390)]
    public async Task A_finding_on_the_overview_leads_to_its_entries_and_only_an_admin_dismisses_it(int width)
    {
        var shop = await fixture.Service.NewShopAsync();
        var key = await shop.PostAsync("/keys", """{"name":"Mia Berger","scopes":["till"]}""").Expect(201);
        await shop.PutAsync("/members/mia", new { name = "Mia Berger" }).Expect(200);
        await shop.DoAsync("earn", "other", new { amount = 5, reference = "other" }).Expect(201);
        var operations = Enumerable.Range(0, 9).Select(sale =>
            new { operation = "earn", member = "mia", amount = sale == 0 ? 4200 : 20, reference = $"sale-{sale}" });
        await shop.WithKey(key.Text("apiKey")).PostAsync("/batch", new { atomic = true, operations }).Expect(200);
        await Eventually.Passes(() => shop.GetAsync("/reports/unusual").Expect(200, "items.count=3"));
        await using var session = await fixture.SignInAsync(shop, BrowserFixture.Screen(width));
        var large = session.Page.Locator("li", new() { HasText = "booked a sale of 4,200.00 USD for Mia Berger" });

        await session.InspectAsync("unusual-overview");
        await large.GetByRole(AriaRole.Link).ClickAsync();
        await session.ShowsAsync("+4,200");
        await Expect(session.Link("other")).ToHaveCountAsync(0);

        await session.OpenAsync("");
        await large.GetByRole(AriaRole.Button).ClickAsync();
        await session.ShowsAsync("Dismissed.");
        await Expect(session.Heading).ToHaveTextAsync("Overview");
        await Expect(large).ToHaveCountAsync(0);
        await session.OpenAsync("/audit?action=finding");
        await session.ShowsAsync("A finding of the kind “large” was dismissed.");

        var readOnly = await shop.NewKeyAsync("read");
        await using var reader = await fixture.SignInAsync(readOnly, BrowserFixture.Screen(width));
        await reader.Link("What counts").ClickAsync();
        await reader.ShowsAsync("on what looks like their own account");
        await Expect(reader.Button("Dismiss")).ToHaveCountAsync(0);
        await reader.InspectAsync("unusual");
    }
}
