namespace LoyaltyPoints.Browser.Tests;

public sealed class TemplateTests(BrowserFixture fixture)
{
    [Fact]
    public async Task A_country_with_one_time_needs_one_step()
    {
        var shop = await fixture.Service.NewShopAsync();
        await using var session = await fixture.SignInAsync(shop, BrowserFixture.Screen(1280));
        await session.InspectAsync("templates");
        await session.SubmitAsync("Create the program");
        await session.ShowsAsync("Country is required");

        await session.Page.GetByLabel("VIP tiers").CheckAsync();
        await session.SubmitAsync("Create the program", ("Shop's name", "Röster"), ("Country", "DE"));

        await session.ShowsAsync("Silber from 250 EUR");
        await session.InspectAsync("template-applied");
        await shop.GetAsync("/program").Expect(200, "timeZone=Europe/Berlin", "tiers.basis=spend");
    }

    [Theory]
    [InlineData(1280)]
    [InlineData(390)]
    public async Task Tiers_are_switched_to_spend_and_progress_reads_in_money(int width)
    {
        var shop = await fixture.Service.NewShopAsync(
            """{"currency":"EUR","earn":{"points":5},"tiers":{"levels":[{"name":"Gold","threshold":500}]}}""");
        await shop.DoAsync("earn", "ann", new { amount = 379.5m, reference = "a" }).Expect(201);
        await using var session = await fixture.SignInAsync(shop, BrowserFixture.Screen(width));

        await session.OpenAsync("/program/edit");
        await session.SubmitAsync("Preview the change", ("Tiers count", "spend"));
        await session.InspectAsync($"spend-form-{width}");
        await session.SubmitAsync("Save as a new version");
        await session.ShowsAsync("Gold from 500 EUR");
        await session.OpenAsync("/member?id=ann");
        await session.ShowsAsync("120.50 EUR to Gold");
        await session.InspectAsync($"spend-member-{width}");
        await session.OpenAsync("/till?id=ann");
        await session.ShowsAsync("Another €120.50 to reach Gold");
        await session.InspectAsync($"spend-till-{width}");
        var link = new Uri((await shop.PostAsync("/members/ann/link").Expect(200)).Text("url"));
        await session.Page.GotoAsync(new Uri(new Uri(session.Address("")), link.PathAndQuery).AbsoluteUri);
        await session.ShowsAsync("Spend €120.50 more to reach Gold");
        await session.InspectAsync($"spend-me-{width}");
    }

    [Fact]
    public async Task A_country_with_several_times_is_asked_for_its_zone()
    {
        var shop = await fixture.Service.NewShopAsync();
        await using var session = await fixture.SignInAsync(shop, BrowserFixture.Screen(390));

        await session.SubmitAsync("Create the program", ("Shop's name", "Bean There"), ("Country", "US"));
        await session.InspectAsync("template-zone");
        await session.SubmitAsync("Create the program", ("Time zone", "America/Denver"), ("Country", "ES"));
        await session.SubmitAsync("Create the program", ("Time zone", "Atlantic/Canary"));

        await session.ShowsAsync("Your program is ready");
        await shop.GetAsync("/program").Expect(200, "timeZone=Atlantic/Canary", "currency=EUR");
        await shop.GetAsync("/member-page").Expect(200, "language=es");
    }
}
