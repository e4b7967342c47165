namespace LoyaltyPoints.Integration.Tests.Reporting;

public sealed class BackdatingTests(ServiceFixture fixture)
{
    private const string Backdated = """
        {"earn":{"points":3},"pointValue":"0.05","currency":"EUR","effectiveFrom":"2025-01-01T00:00:00Z"}
        """;

    private const string February = "2025-02-01T00:00:00Z";
    private const string March = "2025-03-10T00:00:00Z";

    [Fact]
    public async Task A_backdated_version_says_so_and_leaves_recorded_entries_and_closed_months_as_they_were()
    {
        var shop = await fixture.OpenAsync("{}");
        await shop.BuyAsync("ann", 100, "a");
        shop.Now = Times.At(March);

        var saved = await shop.PutAsync("/program", Backdated).Expect(200);

        await shop.GetAsync("/reports/summary?at=2025-01-31T00:00:00Z").Expect(200, "liability=1.00", "currency=USD");
        await shop.GetAsync("/reports/summary").Expect(200, "earned=100", "liability=5.00", "currency=EUR");
        await shop.GetAsync("/reports/roll-forward").Expect(
            200,
            "items.0.value.closing=1.00", "items.0.currency=USD", "items.1.value.closing=1.00", "items.1.currency=USD",
            "items.2.value.opening=5.00", "items.2.value.revalued=0.00", "items.2.currency=EUR");
        var table = (await shop.GetAsync("/reports/roll-forward?format=csv")).Body.Trim().Split("\r\n");
        Assert.Equal(["USD", "USD", "EUR"], table.Skip(1).Select(row => row[^3..]));
        saved.Expect(200, "effectiveFrom=2025-01-01T00:00:00Z", $"backdatedAt={March}", "supersededBy=null");
        Assert.Equal(saved.Body, (await shop.GetAsync("/program")).Body);
        await shop.ApplyAsync(
            "earn", "bob", new { amount = 10, reference = "b", occurredAt = ShopSteps.Start }, "entry.points=30");
    }

    [Fact]
    public async Task A_version_that_a_later_start_supersedes_says_so_and_what_if_ends_it_there_too()
    {
        var shop = await fixture.OpenAsync("{}");
        await shop.BuyAsync("ann", 100, "a");
        shop.Now = Times.At(February);
        await shop.PutAsync("/program", """{"earn":{"points":2}}""").Expect(200, "backdatedAt=null");
        await shop.BuyAsync("ann", 10, "b");
        shop.Now = Times.At(March);

        await shop.PostAsync("/program/what-if", Backdated).Expect(
            200, "draft.totals.earned=320", "draft.totals.currency=USD", "draft.totals.liability=3.20",
            "cautions.count=2", "cautions.1=Version 2 starts later, and takes over from the draft.");
        await shop.PutAsync("/program", Backdated).Expect(200, "version=3", "supersededBy=2");

        await shop.GetAsync("/program").Expect(200, "version=2", "supersededBy=null");
        await shop.GetAsync("/program/versions").Expect(200, "items.0.supersededBy=3", "items.2.supersededBy=2");
        await shop.PostAsync("/program/what-if", """{"effectiveFrom":"2026-01-01T00:00:00Z"}""")
            .Expect(200, "cautions.count=0");
    }

    [Fact]
    public async Task Versions_dated_on_an_empty_ledger_give_an_imported_history_their_terms_and_values()
    {
        var shop = await fixture.NewShopAsync(now: March);
        await shop.PutAsync("/program", Backdated).Expect(200, "backdatedAt=null");
        var cheaper = new { pointValue = "0.02", currency = "EUR", effectiveFrom = February, backdatedAt = March };
        await shop.PutAsync("/program", cheaper).Expect(200, "backdatedAt=null");

        await shop.ImportAsync("member,date,amount\nann,2025-01-15,100\nann,2025-02-15,100").Counts("2 0 0 0");

        await shop.GetAsync("/reports/roll-forward").Expect(
            200,
            "items.0.earned=300", "items.0.value.closing=15.00", "items.0.currency=EUR",
            "items.1.earned=100", "items.1.value.closing=8.00", "items.1.value.revalued=-9.00");
    }
}
