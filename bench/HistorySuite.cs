using System.Diagnostics;

namespace LoyaltyPoints.Bench;

/// <summary>One request at a time on members with a long history, in turn with the same on new members.</summary>
internal static class HistorySuite
{
    private const int Entries = 100_000;
    private const int LiveLots = 10_000;
    private const int Samples = 3000;

    public static async Task RunAsync(BenchEnvironment environment)
    {
        var shop = await environment.NewShopAsync(Samples);
        await GiveHistoryAsync(shop, "one-expiry", _ => null);
        await GiveHistoryAsync(shop, "many-expiries", lot => DateTimeOffset.UtcNow.AddDays(30).AddHours(lot));
        await Load.Earns(32, await environment.NewShopAsync(Samples), Samples).RunAsync(environment, seconds: 10);

        using var connection = await Connection.OpenAsync(shop);
        Console.WriteLine(
            "| Median ms | New member | 10,000 lots, one expiry | 10,000 lots, each its own |\n"
            + "| --- | --: | --: | --: |");
        foreach (var (name, request) in new Dictionary<string, Func<string, string, Request>>
        {
            ["Balance read"] = (member, _) => Load.Read(member),
            ["Earn"] = Load.Earn,
            ["Redeem"] = Load.Redeem,
        })
        {
            List<double>[] times = [[], [], []];
            for (var sample = 0; sample < Samples; sample++)
            {
                foreach (var (index, member) in new[] { $"m{sample}", "one-expiry", "many-expiries" }.Index())
                {
                    var started = Stopwatch.GetTimestamp();
                    await connection.ExchangeAsync(request(member, $"{member}-sample-{sample}"));
                    times[index].Add(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
                }
            }

            var medians = times.Select(BenchEnvironment.Median).ToList();
            var others = medians.Skip(1).Select(median => $"{median:N2} ({median / medians[0]:N2} times)");
            Console.WriteLine($"| {name} | {medians[0]:N2} | {string.Join(" | ", others)} |");
        }
    }

    /// <summary>Lots that were earned and spent again, and then those that stay live.</summary>
    private static async Task GiveHistoryAsync(ApiClient shop, string member, Func<int, DateTimeOffset?> expiry)
    {
        await BenchEnvironment.EarnAsync(shop, Enumerable.Range(0, (Entries - LiveLots) / 2).SelectMany(n => (object[])
        [
            BenchEnvironment.Earn(member, $"{member}-spent-{n}", 10),
            new { operation = "redeem", member, points = 10, reference = $"{member}-{n}" },
        ]));
        await BenchEnvironment.EarnAsync(shop, Enumerable.Range(0, LiveLots).Select(lot =>
            new
            {
                operation = "earn",
                member,
                points = 10,
                reference = $"{member}-live-{lot}",
                expiresAt = expiry(lot),
            }));
        await shop.GetAsync($"/members/{member}/ledger?after={Entries - 1}").Expect(200, "items.count=1");
    }
}
