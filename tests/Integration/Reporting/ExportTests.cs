using System.IO.Compression;
using System.Text.Json.Nodes;
using LoyaltyPoints.Application.Common;
using LoyaltyPoints.Application.Reporting;

namespace LoyaltyPoints.Integration.Tests.Reporting;

public sealed class ExportTests(ServiceFixture fixture)
{
    [Fact]
    public async Task Text_that_looks_like_a_formula_stays_text_and_numbers_stay_numbers()
    {
        var shop = await fixture.OpenAsync();
        await shop.ApplyAsync(
            "earn",
            "=1+1",
            new { amount = "12.50", reference = "@a", description = " -x;=y\n", metadata = new { till = 3 } });
        await shop.SpendAsync("=1+1", 5, "+b");

        var csv = (await shop.GetAsync("/exports/ledger").Expect(200)).Body;
        var lines = (await shop.GetAsync("/exports/ledger?format=jsonl").Expect(200)).Body.TrimEnd().Split('\n');

        Assert.All(
            [",'=1+1,", ",'@a,12.50,\"' -x;=y\n\",", ",redeem,-5,", ",'+b,"], part => Assert.Contains(part, csv));
        Assert.Equal(2, lines.Length);
        JsonNode.Parse(lines[0]).Has("member==1+1", "points=12", "metadata.till=3", $"occurredAt={ShopSteps.Start}");
        await shop.GetAsync("/exports/ledger?format=pdf").Expect(400);
    }

    [Fact]
    public async Task All_tables_come_from_one_snapshot_while_writes_go_on()
    {
        var shop = await fixture.NewShopAsync();
        await shop.ImportAsync($"member,points\n{string.Join('\n', Enumerable.Range(0, 2500).Select(n => $"m{n},1"))}");
        var parts = new Dictionary<ExportTable, MemoryStream>();

        var counts = await shop.HandleAsync(new ExportTables(Enum.GetValues<ExportTable>(), TableFormat.Csv, table =>
        {
            Assert.True(shop.GiveAsync($"new-{table}", 1, $"{table}").Wait(TimeSpan.FromSeconds(30)));
            return parts[table] = new MemoryStream();
        }));

        // The snapshot begins with the first row that is read, after the first write.
        Assert.Equal([2501, 2501, 2504, 0, 0], counts.Value.Values);
        Assert.Equal(2502, parts[ExportTable.Ledger].ToArray().Count(letter => letter == '\n'));
    }

    [Fact]
    public async Task The_commands_import_export_and_report_with_their_exit_codes()
    {
        var shop = await fixture.NewShopAsync();
        using var folder = new ScratchFolder();
        await File.WriteAllTextAsync(folder["in.csv"], "member,date,amount\nann,03/02/2025,7\nbob,03/02/2025,x");
        await File.WriteAllTextAsync(folder["draft.json"], """{"earn":{"points":3}}""");

        var unsure = await fixture.RunAsync(shop, "import", folder["in.csv"]);
        var done = await fixture.RunAsync(
            shop, "import", folder["in.csv"], "--date-format", "dmy", "--skip-invalid", "--json");
        (await fixture.RunAsync(shop, "export", "--output", folder["out"])).Expect(0);

        Assert.Equal((1, true), (unsure.ExitCode, unsure.Errors.Contains("--date-format dmy")));
        JsonNode.Parse(done.Expect(0)).Has("applied=1", "alreadyApplied=0", "rejected=1", "rejectedRows.0.line=3");
        Assert.Equal(
            ["audit.csv", "ledger.csv", "members.csv", "orders.csv", "vouchers.csv"],
            Directory.GetFiles(folder["out"]).Select(Path.GetFileName).Order());
        Assert.Matches(
            "Earned +7 +21 +14 +7", (await fixture.RunAsync(shop, "what-if", folder["draft.json"])).Expect(0));
        Assert.Contains(
            "2025-02,0,7,", (await fixture.RunAsync(shop, "report", "roll-forward", "--format", "csv")).Expect(0));
    }

    [Fact]
    public async Task The_route_for_all_tables_gives_a_whole_archive()
    {
        var shop = await fixture.NewShopAsync();
        await shop.GiveAsync("ann", 1, "a");
        using var http =
            new HttpClient { DefaultRequestHeaders = { Host = shop.Host, Authorization = new("Bearer", shop.Key) } };

        using var zip = new ZipArchive(new MemoryStream(await http.GetByteArrayAsync($"{shop.Address}v1/exports/all")));

        Assert.Equal(
            ["members.csv", "ledger.csv", "audit.csv", "orders.csv", "vouchers.csv"], zip.Entries.Select(
                entry => entry.Name));
        Assert.Contains("ann,", await new StreamReader(await zip.Entries[0].OpenAsync()).ReadToEndAsync());
    }
}
