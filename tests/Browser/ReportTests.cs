namespace LoyaltyPoints.Browser.Tests;

public sealed class ReportTests(BrowserFixture fixture)
{
    [Fact]
    public async Task The_preview_compares_with_the_rules_in_force_and_a_past_month_shows_its_liability()
    {
        var shop = await fixture.Service.NewShopAsync("{}", "2025-01-31T12:00:00Z");
        await shop.DoAsync("earn", "ann", new { amount = 3057, reference = "a" }).Expect(201);
        await shop.DoAsync("earn", "bob", new { amount = 1, reference = "b" }).Expect(201);
        await shop.DoAsync("refund", "bob", new { amount = 601, reference = "c" }).Expect(201);
        shop.Now = Times.At("2025-02-10");
        await shop.PutAsync("/program", """{"earn":{"points":3},"pointValue":"0.02"}""").Expect(200);
        await using var session = await fixture.SignInAsync(shop);

        await session.OpenAsync("/program/edit");
        await session.SubmitAsync("Preview the change", ("Points", "2"), ("Starts", "2025-06-01T00:00"));
        Assert.Equal(["9,174", "6,116", "−3,058"], await CellsAsync("Comparison", "Earned"));

        await session.OpenAsync("/reports");
        Assert.Equal(
            ["2,457", "600", "3,057", "30.57", "0", "0.00", "30.57", "USD"], await CellsAsync("Liability", "Jan 2025"));

        Task<IReadOnlyList<string>> CellsAsync(string table, string row) =>
            session.Page.Locator($"[aria-label={table}] tr:has(th:text-is('{row}')) td").AllInnerTextsAsync();
    }
}
