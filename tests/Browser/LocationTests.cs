namespace LoyaltyPoints.Browser.Tests;

public sealed class LocationTests(BrowserFixture fixture)
{
    [Fact]
    public async Task A_location_is_added_by_name_and_its_sales_show_in_the_log_and_the_reports()
    {
        var shop = await fixture.Service.NewShopAsync();
        await using var session = await fixture.SignInAsync(shop);
        await session.OpenAsync("/locations");
        await session.SubmitAsync("Save", ("Name", "Main Stret"));
        await session.Link("Rename Main Stret").ClickAsync();
        await session.SubmitAsync("Save", ("Name", "Main Street"));
        await session.SubmitAsync("Save", ("Name", "main street"));
        await session.ShowsAsync("Name is already in use");

        await session.OpenAsync("/keys");
        await session.Field("Location").SelectOptionAsync("Main Street");
        await session.Page.GetByLabel("Work a till").CheckAsync();
        await session.SubmitAsync("Make the key", ("Name", "Counter"));
        var key = (await shop.ListAsync("/keys")).Single(one => one.Text("name") == "Counter");
        Assert.Equal("main-stret", key.Text("location"));
        var other = await shop.PostAsync("/keys", """{"name":"Anna","scopes":["till"],"location":"main-stret"}""");
        await shop.WithKey(other.Text("apiKey")).DoAsync("earn", "ann", new { amount = 30, reference = "s1" })
            .Expect(201);
        await shop.DoAsync("earn", "bob", new { amount = 5, reference = "s2" }).Expect(201);

        await session.OpenAsync("/audit");
        await session.Field("Where").SelectOptionAsync("Main Street");
        await session.Field("Who").SelectOptionAsync("Anna");
        await session.SubmitAsync("Filter");
        await Expect(session.Main.Locator("td a")).ToHaveTextAsync(["ann"]);
        await session.OpenAsync($"/audit?actor=key:{other.Text("id")}");
        await Expect(session.Field("Who").Locator("[selected]")).ToHaveTextAsync("Anna");
        await session.Link("ann").ClickAsync();
        await session.ShowsAsync("Anna, Main Street");
        await session.OpenAsync("/reports");
        await Expect(session.Main.Locator("tr", new() { HasText = "Main Street" }).Locator("td"))
            .ToHaveTextAsync(["1", "30", "0", "0"]);
    }

    [Fact]
    public async Task The_log_puts_changes_of_settings_into_words()
    {
        var shop = await fixture.Service.NewShopAsync();
        await shop.PutAsync("/locations/l1", new { name = "Graz" }).Expect(200);
        await shop.PutAsync(
            "/program", """{"earn":{"points":2},"tiers":{"levels":[{"name":"Gold","threshold":1000}]}}""").Expect(200);
        await shop.PutAsync("/rewards/r1", """{"name":"Mug","points":400,"stock":5}""").Expect(200);
        await shop.PutAsync("/rewards/r1", """{"name":"Mug","points":500,"names":{"de":"Tasse"}}""").Expect(200);
        await shop.PutAsync("/promotions/p", """{"bonus":5,"from":"2040-03-01T09:00:00Z"}""").Expect(200);
        await shop.DeleteAsync("/promotions/p").Expect(204);
        await shop.PutAsync("/connectors/web", """{"platform":"shopify","secret":"s","location":"l1"}""").Expect(200);
        await using var session = await fixture.SignInAsync(shop);

        await session.OpenAsync("/audit");

        string[] sentences =
        [
            "Points earned: from 1 to 2.", "Name of tier 1: “Gold”.",
            "Threshold of tier 1: 1,000.", "Name in German: “Tasse”.",
            "Points: from 400 to 500.", "Stock: no longer set (was 5).", "Starts: 1 Mar 2040, 09:00.", "Removed.",
            "Members go by: Email.", "Location: Graz.", "Rights: Admin.",
        ];
        foreach (var sentence in sentences)
        {
            await session.ShowsAsync(sentence);
        }

        Assert.DoesNotMatch(@"[{}""]|\b(l1|r1)\b|key:|[0-9a-f]{16}", await session.Main.TextContentAsync());
    }
}
