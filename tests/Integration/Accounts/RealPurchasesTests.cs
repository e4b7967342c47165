namespace LoyaltyPoints.Integration.Tests.Accounts;

public sealed class RealPurchasesTests(ServiceFixture fixture)
{
    [Fact]
    public async Task The_CDNOW_sample_gives_its_known_totals_and_sending_it_again_changes_nothing()
    {
        Assert.SkipWhen(Checkout.Data is null, $"Set {Checkout.DataSetting} to a folder with cdnow-sample.csv.");
        var shop = await fixture.NewShopAsync();
        var rows = File.ReadLines(Path.Combine(Checkout.Data, "cdnow-sample.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToList();

        foreach (var status in (int[])[201, 200])
        {
            await Parallel.ForEachAsync(rows, new ParallelOptions { MaxDegreeOfParallelism = 32 }, async (row, _) =>
                await shop.DoAsync(
                    "earn", row[0], new { reference = row[1], occurredAt = $"{row[2]}T00:00:00Z", amount = row[3] })
                    .Expect(status));

            var members = await shop.ListAsync("/members");
            Assert.Equal((2_357, 239_444), (members.Count, members.Sum(member => member.Number("balance.available"))));
            await shop.GetAsync("/reports/summary")
                .Expect(200, "members=2357", "outstanding=239444", "liability=2394.44");
            await shop.GetAsync("/members/00004").Expect(200, "balance.available=98");
            Assert.Equal(6_919, await shop.CountAsync("ledger"));
        }
    }
}
