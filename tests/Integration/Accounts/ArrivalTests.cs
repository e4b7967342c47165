using System.Globalization;
using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Model;
using LoyaltyPoints.Model.Rules;
using LoyaltyPoints.Model.Scripts;

namespace LoyaltyPoints.Integration.Tests.Accounts;

/// <summary>
/// The same operations give the same result, whatever order they come in and by whatever entry point.
/// </summary>
public sealed class ArrivalTests(ServiceFixture fixture)
{
    public static TheoryData<string, string> Rules => [.. History.Rules];

    [Theory]
    [InlineData("inactivity", "debt")]
    [InlineData("rolling", "forgive")]
    public Task A_history_shuffled_over_http_gives_what_it_gives_in_time_order(string expiry, string shortfall) =>
        History.Of(expiry, shortfall, length: 8).CheckAsync(1, async history =>
        {
            var shop = await fixture.OpenAsync();
            await using var connection = await shop.ConnectAsync();
            await history.Shuffled().PlayOnAsync(new ServiceSubject(shop, connection));
        });

    [Theory]
    [MemberData(nameof(Rules))]
    public Task A_history_cut_into_files_gives_what_one_file_gives(string expiry, string shortfall) =>
        History.Of(expiry, shortfall, length: 48, members: 4).CheckAsync(1, async history =>
        {
            await AssertImportsAsync(history, [[.. history.Operations]]);
            await AssertImportsAsync(history, history.Cut());
        });

    [Fact]
    public async Task A_redemption_is_imported_though_a_later_refund_came_first_and_becomes_a_debt()
    {
        var shop = await fixture.NewShopAsync(now: ImportSteps.Today);
        await ImportAsync("ann,o1,2025-01-01,earn,70,,\nann,f1,2025-03-01,refund,70,,o1").Counts("2 0 0 0");

        await ImportAsync("ann,s1,2025-02-01,redeem,,50,\nann,s0,2025-01-20,redeem,,15,").Counts("2 0 0 0");
        await ImportAsync("ann,s2,2025-01-10,redeem,,6,").Counts("0 0 0 1");

        await shop.GetAsync("/members/ann").Expect(200, "balance.available=-65");
        await shop.AssertReplayAgreesAsync();

        Task<ImportReport> ImportAsync(string rows) =>
            shop.ImportAsync($"member,reference,date,type,amount,points,purchase\n{rows}");
    }

    [Fact]
    public async Task Thousands_of_late_rows_of_one_member_give_what_they_give_in_time_order()
    {
        var start = Times.At("2024-01-01");
        var rows = Enumerable.Range(0, 2_150).Select(number => new Operation("earn", "ann", $"r{number}")
        {
            OccurredAt = start.AddHours(number).AddDays(number / 200 * 20),
        });
        Operation[] all =
        [
            .. rows.Select((row, number) =>
                number % 100 == 50 ? row with { Name = "redeem", Points = 30 } : row with { Amount = 1 }),
        ];
        var history = new History(ModelProgram.Default with { Expiry = new("inactivity", Days: 9) }, all, Seed: 0);

        await AssertImportsAsync(history, [[all[0], all[1_100], all[^1]], all]);
    }

    private static string Csv(IEnumerable<Operation> rows) => string.Join('\n', rows
        .Select(row => string.Create(
            CultureInfo.InvariantCulture,
            $"{row.Member},{row.Reference},{row.OccurredAt:O},{row.Name},{row.Amount},{row.Points},{row.Purchase},"
            + $"{row.ExpiresAt:O}"))
        .Prepend("member,reference,date,type,amount,points,purchase,expires"));

    private async Task AssertImportsAsync(History history, List<Operation[]> files)
    {
        var shop = await fixture.NewShopAsync(ModelJson.Json(history.Plan), $"{history.End:O}");
        List<Operation[]> unfinished = [];
        foreach (var next in files)
        {
            // Rejected rows are run again before the next file, so that refunds forgive with every spend known.
            unfinished.Insert(0, next);
            foreach (var file in unfinished.Concat(unfinished).ToList().Where(unfinished.Contains))
            {
                var report = await shop.ImportAsync(Csv(file));
                Assert.Null(report.Error);
                unfinished.RemoveAll(other => other == file && report.Rejected == 0);
            }
        }

        Assert.Empty(unfinished);
        var readings = history.InTimeOrder(pastReadings: 4);
        await using var connection = await shop.ConnectAsync();
        await new Script([new ModelStep(new Wait(), readings[^1], readings)])
            .PlayOnAsync(new ServiceSubject(shop, connection));
    }
}
