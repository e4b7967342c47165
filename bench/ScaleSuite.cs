namespace LoyaltyPoints.Bench;

/// <summary>What is left of the rate of earns in a large tenant, and over many tenants.</summary>
internal static class ScaleSuite
{
    public const int Members = 100_000;

    private const int Entries = 1_000_000;
    private const int Tenants = 50;

    public static async Task<ApiClient> NewLargeShopAsync(Rig rig)
    {
        var shop = await rig.NewShopAsync(Members);
        await Rig.EarnAsync(
            shop, Enumerable.Range(0, Entries - Members).Select(n => Rig.Earn(Load.Member(Members), $"past-{n}", 10)));
        await rig.SqlAsync("vacuum analyze");
        return shop;
    }

    public static async Task RunAsync(Rig rig)
    {
        List<ApiClient> many = [];
        while (many.Count < Tenants)
        {
            many.Add(await rig.NewShopAsync(LoadSuite.Members / Tenants));
        }

        ApiClient[] small = [await rig.NewShopAsync(LoadSuite.Members)], large = [await NewLargeShopAsync(rig)];
        (string Name, IReadOnlyList<ApiClient> Shops, Load Load, List<Measurement> Rounds)[] cases =
        [
            ("10,000 members", small, LoadSuite.Earns(32), []),
            ("100,000 members, a million entries", large, LoadSuite.Earns(32, Members), []),
            ("10,000 members", small, LoadSuite.Earns(256), []),
            ("100,000 members, a million entries", large, LoadSuite.Earns(256, Members), []),
            ($"{Tenants} tenants of 200 members", many, LoadSuite.Earns(256, LoadSuite.Members / Tenants), []),
        ];
        await cases[2].Load.RunAsync(rig, small, seconds: 10);
        for (var round = 0; round < Rig.Rounds; round++)
        {
            foreach (var (_, shops, load, rounds) in cases)
            {
                rounds.Add(await load.RunAsync(rig, shops));
            }
        }

        Console.WriteLine(
            "| Data | Connections | Earns/s | Against 10,000 members | p50 ms | p99 ms |\n"
            + "| --- | --: | --: | --: | --: | --: |");
        foreach (var (name, _, load, rounds) in cases)
        {
            var median = Measurement.Median(rounds);
            var share = median.Rate / Measurement.Median(
                cases.First(other => other.Load.Connections == load.Connections).Rounds).Rate;
            Console.WriteLine(
                $"| {name} | {load.Connections} | {median.Rate:N0} | {share:N2} | {median.P50:N1} | {median.P99:N1} |");
        }
    }
}
