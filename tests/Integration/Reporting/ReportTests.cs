namespace LoyaltyPoints.Integration.Tests.Reporting;

public sealed class ReportTests(ServiceFixture fixture, SharedShop shared) : IClassFixture<SharedShop>
{
    [Theory]
    [InlineData("day", 51)]
    [InlineData("month", 3)]
    public async Task Each_closing_figure_is_the_summary_at_that_time(string by, int periods)
    {
        var rows = (await shared.Shop.GetAsync($"/reports/roll-forward?by={by}").Expect(200)).Items();

        Assert.Equal(periods, rows.Count);
        foreach (var (index, row) in rows.Index())
        {
            string[] headings = ["earned", "clawedBack", "redeemed", "expired", "adjusted"];
            var soFar = headings.Select(name => $"{name}={rows.Take(index + 1).Sum(earlier => earlier.Number(name))}");
            await shared.Shop.GetAsync($"/reports/summary?at={row.Text("closingAt")}")
                .Expect(200, [$"outstanding={row.Text("closing")}", .. soFar]);
        }
    }

    [Fact]
    public async Task Money_follows_the_point_value_and_the_figures_are_the_same_once_events_are_sequenced()
    {
        var shop = await fixture.OpenAsync("""{"timeZone":"Asia/Kathmandu"}""");
        await shop.GiveAsync("ann", 100, "a");
        shop.Now = Times.At("2025-01-31T18:15:00Z");
        await shop.PutAsync("/program", """{"timeZone":"Asia/Kathmandu","pointValue":"0.02"}""").Expect(200);
        await shop.SpendAsync("ann", 30, "s");

        var before = await shop.GetAsync("/reports/roll-forward?from=2025-02-01&format=csv").Expect(200);
        await shop.GetAsync("/events").Expect(200);

        Assert.EndsWith("\r\n2025-02,100,0,0,30,0,0,70,1.00,0.00,0.00,0.60,0.00,0.00,1.40,1.00,USD\r\n", before.Body);
        Assert.Equal(before.Body, (await shop.GetAsync("/reports/roll-forward?from=2025-02-01&format=csv")).Body);
        await shop.GetAsync("/reports/roll-forward?by=day&from=1901-01-01").Expect(400);
        await shop.GetAsync("/reports/roll-forward?from=2030-01-01").Expect(200, "items.count=0");
    }

    [Fact]
    public async Task Coming_expiry_and_tiers_are_right_though_no_background_job_has_run()
    {
        var shop = await fixture.OpenAsync("""
            {"expiry":{"kind":"calendar","yearsAfter":0},
             "tiers":{"windowMonths":1,"levels":[{"name":"Gold","threshold":50}]}}
            """);
        await shop.GiveAsync("ann", 60, "a");
        await shop.GiveAsync("ann", 7, "brief", "2025-01-20T00:00:00Z");
        shop.Now = Times.At("2025-02-10");
        await shop.GiveAsync("bob", 50, "b");

        await shop.GetAsync("/reports/expiry?by=day")
            .Expect(200, "items.count=1", "items.0.period=2025-12-31", "items.0.points=110", "items.0.value=1.10");
        await shop.GetAsync("/reports/tiers")
            .Expect(200, "items.0.tier=null", "items.0.points=60", "items.1.tier=Gold", "items.1.members=1");
    }
}
