using System.Text.Json;
using LoyaltyPoints.Infrastructure.Imports;

namespace LoyaltyPoints.Integration.Tests.Imports;

/// <summary>Public files whose results were computed apart from this project.</summary>
public sealed class PublicDataTests(ServiceFixture fixture)
{
    [Theory]
    [InlineData("cdnow-sample.csv", "{}", "", 6919, 0, "members=2357", "outstanding=239444")]
    [InlineData(
        "cdnow-sample.csv", """{"expiry":{"kind":"rolling","months":12}}""", "?at=1998-07-01T00:00:00Z", 6919, 0,
        "expired=143361", "outstanding=96083")]
    [InlineData(
        "online-retail-2010-12.csv", """{"currency":"GBP","timeZone":"Europe/London"}""", "", 1708, 317,
        "members=948", "earned=572051", "clawedBack=17950", "outstanding=554101")]
    [InlineData("shopify-orders.csv", "{}", "", 8, 1, "members=4", "outstanding=960")]
    public async Task A_file_gives_its_known_totals_and_again_after_a_second_import(
        string name, string program, string query, int operations, int guests, params string[] expectations)
    {
        var file = await File.ReadAllBytesAsync(PathOf(name));
        var shop = await fixture.NewShopAsync(program);

        foreach (var counts in (string[])[$"{operations} 0 {guests} 0", $"0 {operations} {guests} 0"])
        {
            await shop.ImportAsync(file).Counts(counts);
            await shop.GetAsync($"/reports/summary{query}").Expect(200, expectations);
        }

        await shop.VerifyAsync();
        await shop.AssertReplayAgreesAsync();
    }

    [Fact]
    public void The_reader_agrees_with_csv_spectrum()
    {
        var cases = Directory.GetFiles(PathOf("csv-spectrum/csvs"));

        Assert.NotEmpty(cases);
        Assert.All(cases, path =>
        {
            using var file = File.OpenRead(path);
            var rows = new TableReader().Open(file, null)[0].Rows.Select(row => row.Cells.Select(cell => cell.Text))
                .ToList();
            var json = File.ReadAllText(PathOf($"csv-spectrum/json/{Path.GetFileNameWithoutExtension(path)}.json"));
            Assert.Equal(
                JsonSerializer.Deserialize<List<Dictionary<string, string>>>(json),
                rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary()));
        });
    }

    private static string PathOf(string name)
    {
        Assert.SkipWhen(Checkout.Data is null, $"Set {Checkout.DataSetting} to a folder with {name}.");
        return Path.Combine(Checkout.Data, name);
    }
}
