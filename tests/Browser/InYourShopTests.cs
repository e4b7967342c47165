namespace LoyaltyPoints.Browser.Tests;

public sealed class InYourShopTests(BrowserFixture fixture)
{
    [Fact]
    public async Task An_owner_follows_the_steps_for_Shopify_and_a_customer_redeems_and_applies_a_reward()
    {
        await using var service = await TestService.StartAsync(
            await fixture.Postgres.CreateDatabaseAsync(), true, new() { ["LOYALTY_WEBHOOK_NETWORKS"] = "127.0.0.0/8" });
        var shop = await service.NewShopAsync();
        await using var site = await ShopifySite.StartAsync(shop, customer: "7");
        await using var store = new FakeShopify { Site = site.Origin };
        await store.ConnectAsync(shop);
        await store.SendAsync(shop, store.Orders[1] = new Sale(1, 7, new SaleLine(60)));
        var voucher = new { percentOff = 10, connector = "shop" };
        await shop.PutAsync("/rewards/off", new { name = "Ten off", points = 50, voucher }).Expect(200);
        await using var owner = await fixture.SignInAsync(shop);

        await owner.Link("In your shop").ClickAsync();
        await owner.Button($"List {store.Site}").ClickAsync();
        await owner.ShowsAsync("Not seen yet");
        await Expect(owner.Page.FrameLocator("iframe").GetByText("Ten off")).ToBeVisibleAsync();
        await owner.Page.ReloadAsync();
        await owner.ShowsAsync("Not seen yet");
        site.ProxyUrl = await CopyAsync(owner, "the proxy URL of shop");
        site.Snippet = await CopyAsync(owner, "the snippet");

        await using var customer = await fixture.OpenSessionAsync(shop);
        await customer.Page.GotoAsync($"{store.Site}/?loyalty_proof=old", new() { WaitUntil = WaitUntilState.Commit });
        await Expect(customer.Page).ToHaveURLAsync($"{store.Site}/");
        foreach (var button in (string[])["Rewards", "Get for 50 points", "Spend 50 points"])
        {
            await customer.Button(button).ClickAsync();
        }

        await customer.Link("Apply").ClickAsync();

        await Expect(customer.Page).ToHaveURLAsync($"{store.Site}/discount/{store.CodesMade.Single()}?redirect=/cart");
        Assert.Equal("/proof/confirm 403", site.Proxied.First());
        await owner.Page.ReloadAsync();
        await owner.ShowsAsync("Last seen");
        foreach (var width in (int[])[1280, 375])
        {
            await owner.Page.SetViewportSizeAsync(width, 800);
            await owner.InspectAsync("in-your-shop");
        }
    }

    [Fact]
    public async Task An_owner_lists_a_site_and_removes_it()
    {
        var shop = await fixture.Service.NewShopAsync();
        await using var owner = await fixture.SignInAsync(shop);
        var page = await owner.Page.GotoAsync(owner.Address("/in-your-shop"));
        Assert.DoesNotContain("connect-src", page!.Headers["content-security-policy"]);

        await owner.SubmitAsync("List this site", ("Site", "shop.example/tea"));
        await owner.ShowsAsync("Site must be an address with no path");
        await owner.SubmitAsync("List this site", ("Site", "https://Shop.example/"));
        await owner.ShowsAsync("Listed.");
        await shop.GetAsync("/member-page").Expect(200, "origins.0=https://shop.example");

        await owner.Page.GetByText("Remove…").ClickAsync();
        await owner.Button("Yes, remove").ClickAsync();
        await owner.ShowsAsync("Removed.");
        await shop.GetAsync("/member-page").Expect(200, "origins.count=0");
    }

    /// <summary>Without HTTPS there is no clipboard, and the button selects the text.</summary>
    private static async Task<string> CopyAsync(ConsoleSession session, string what)
    {
        await session.Button($"Copy {what}").ClickAsync();
        return await session.Page.EvaluateAsync<string>("getSelection().toString()");
    }
}
