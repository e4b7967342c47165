using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Integration.Tests.Imports;

/// <summary>A file that disagrees with an earlier one. Rows are separated by slashes.</summary>
public sealed class ConflictTests(ServiceFixture fixture)
{
    private const string Unnumbered = "Member,Date,Amount/a,2025-01-01,1/a,2025-03-01,2/";
    private const string Orders = "Order,Member,Date,Total,Status/";
    private const string Refunds = "Receipt,Member,Date,Type,Total,Status/1,a,2025-01-01,Sale,50,Paid/";

    [Theory]
    [InlineData($"{Unnumbered}a,2025-02-01,10", $"{Unnumbered}a,2025-02-01,12", 13, 25)]
    [InlineData($"{Unnumbered}a,2025-02-01,10", $"{Unnumbered}a,2025-02-02,10", 13, 23)]
    [InlineData($"{Unnumbered}bbo,2025-02-01,10", $"{Unnumbered}bob,2025-02-01,10", 13, 23)]
    [InlineData("Member,Date,Amount/a,2025-02-01,10", "Member,Date,Amount/a,2025-02-01,12", 10, 22)]
    [InlineData("Member,Amount/b,1/a,10", "Member,Amount/b,1/a,12", 11, 23)]
    [InlineData("Member,Amount/a,10", "Member,Date,Amount/a,2025-02-01,10", 10, 20)]
    [InlineData("Member,Date,Amount/a,2025-02-01,10", "Member,Date,Amount,Order/a,2025-02-01,10,7", 10, 20)]
    [InlineData("Member,Date,Amount,Order/a,2025-02-01,10,7", "Member,Date,Amount/a,2025-02-01,10", 10, 20)]
    [InlineData($"{Orders}1,a,2025-01-01,100,paid", $"{Orders}1,a,2025-01-01,80,paid", 100, 80)]
    [InlineData($"{Orders}1,a,2025-01-01,100,paid", $"{Orders}1,a,2025-01-01,100,failed", 100, 0)]
    [InlineData($"{Orders}1,a,2025-01-01,100,failed", $"{Orders}1,a,2025-01-01,100,paid", 0, 100)]
    [InlineData($"{Orders}1,a,2025-01-01,80,paid/2,a,2025-02-01,5,paid", $"{Orders}1,a,2025-01-01,99,paid", 85, 104)]
    public async Task It_stops_until_the_owner_says_to_skip_or_apply(string first, string second, int kept, int applied)
    {
        var shop = await fixture.NewShopAsync(null, ImportSteps.Today);
        (first, second) = (first.Replace('/', '\n'), second.Replace('/', '\n'));
        await shop.ImportAsync(first);
        var entries = await shop.EntriesAsync();

        var stopped = await shop.ImportAsync(second, new() { SkipInvalid = true });
        await shop.ImportAsync(second, new() { Conflicts = ConflictChoice.Skip });

        Assert.Equal(FileOption.Conflicts, stopped.Needs);
        Assert.Equal(entries, await shop.EntriesAsync());
        await shop.GetAsync("/reports/summary").Expect(200, $"outstanding={kept}");
        await shop.ImportAsync(second, new() { Conflicts = ConflictChoice.Apply });
        Assert.Null((await shop.ImportAsync(second)).Error);
        await shop.GetAsync("/reports/summary").Expect(200, $"outstanding={applied}");
        await shop.AssertLedgerAgreesAsync();
    }

    [Theory]
    [InlineData(Unnumbered, $"{Unnumbered}a,2025-04-01,2/a,2025-03-01,7/b,2025-03-01,2", 14)]
    [InlineData(Unnumbered, "Member,Date,Amount/a,2025-02-01,2/b,2025-03-01,2/a,2024-12-01,1", 8)]
    [InlineData("Member,Date,Amount,Order/a,2025-02-01,3,7", "Member,Date,Amount,Order/a,2025-02-01,3,8", 6)]
    [InlineData("Member,Amount/a,10", "Member,Amount/a,12", 22)]
    [InlineData($"{Orders}1,a,2025-01-01,100,paid", $"{Orders}1,a,2025-01-01,80,paid/2,a,2025-02-01,5,paid", 85)]
    [InlineData($"{Orders}1,a,2025-01-01,100,paid", $"{Orders}1,a,2025-01-01,100,failed/2,b,2025-02-01,5,paid", 5)]
    [InlineData($"{Orders}1,a,2025-01-01,100,paid", $"{Orders}1,a,2025-01-01,100,pending", 100)]
    [InlineData($"{Refunds}2,a,2025-01-02,Refund,20,Paid", $"{Refunds}2,a,2025-01-02,Refund,20,Cancelled", 50)]
    [InlineData($"{Refunds}2,a,2025-01-02,Refund,20,Cancelled", $"{Refunds}2,a,2025-01-02,Refund,20,Paid", 50)]
    public async Task What_is_not_in_doubt_needs_no_answer_alone_or_together(string first, string second, int points)
    {
        string[] files = [first.Replace('/', '\n'), second.Replace('/', '\n')];
        foreach (var imports in (string[][][])[[[files[0]], [files[1]], [files[1]]], [files]])
        {
            var shop = await fixture.NewShopAsync(null, ImportSteps.Today);

            foreach (var together in imports)
            {
                Assert.Null((await shop.ImportAllAsync(together)).Error);
            }

            await shop.GetAsync("/reports/summary").Expect(200, $"outstanding={points}");
            await shop.AssertLedgerAgreesAsync();
        }
    }

    [Fact]
    public async Task Files_of_one_import_are_compared_too()
    {
        var shop = await fixture.NewShopAsync(null, ImportSteps.Today);

        var report = await shop.ImportAllAsync(
            "Member,Date,Amount\na,2025-02-01,10", "Member,Date,Amount\na,2025-02-01,12");

        Assert.Contains("File 2: Line 2", report.Error);
    }
}
