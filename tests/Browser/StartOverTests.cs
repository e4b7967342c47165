namespace LoyaltyPoints.Browser.Tests;

public sealed class StartOverTests(BrowserFixture fixture)
{
    [Fact]
    public async Task Starting_over_says_what_goes_and_needs_the_tenants_name()
    {
        using var folder = new ScratchFolder();
        await using var service = await TestService.StartAsync(
            fixture.Service.DatabaseAddress, settings: new() { ["LOYALTY_DATA_DIR"] = folder["data"] });
        var shop = await service.NewShopAsync("""{"earn":{"points":2}}""");
        await shop.DoAsync("earn", "ann", new { points = 5, reference = "a" }).Expect(201);
        await shop.DoAsync("earn", "ann", new { points = 5, reference = "b" }).Expect(201);
        await using var session = await fixture.SignInAsync(shop);
        const string Button = "Remove all members and start over";

        await session.ChooseInMenuAsync("Start over");
        await session.ShowsAsync("1 member and 2 ledger entries");
        await session.SubmitAsync(Button, ("Confirmation", "yes"));
        await session.ShowsAsync($"Confirmation must be {shop.Id}.");
        await session.InspectAsync("start-over");

        // No backup can be saved while a file has the data folder's name.
        File.Create(folder["data"]).Dispose();
        await session.SubmitAsync(Button, ("Confirmation", $"{shop.Id}"));
        await session.ShowsAsync("The backup failed, so nothing was changed.");
        await shop.GetAsync("/members/ann").Expect(200);
        Assert.Contains(service.Log, line => line.Contains(folder["data"]));
        File.Delete(folder["data"]);

        await session.OpenAsync("/start-over");
        await session.SubmitAsync(Button, ("Confirmation", $"{shop.Id}"));

        await session.ShowsAsync("All members and books are removed.");
        await session.InspectAsync("started-over");
        await shop.GetAsync("/members/ann").Expect(404);
        await shop.GetAsync("/program").Expect(200, "earn.points=2");
        await session.OpenAsync("/audit");
        await Expect(session.Page.Locator("tr", new() { HasText = "tenant reset" })).ToContainTextAsync("first key");
    }
}
