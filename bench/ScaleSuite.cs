namespace LoyaltyPoints.Bench;

/// <summary>What is left of the rate of earns in a large tenant.</summary>
internal static class ScaleSuite
{
    private const int Members = 100_000;
    private const int Entries = 1_000_000;

    private static async Task<ApiClient> NewLargeShopAsync(BenchEnvironment environment)
    {
        var shop = await environment.NewShopAsync(Members);
        await BenchEnvironment.EarnAsync(
            shop, Enumerable.Range(0, Entries - Members)
                .Select(n => BenchEnvironment.Earn(Load.Member(Members), $"past-{n}", 10)));
        await environment.SqlAsync("vacuum analyze");
        return shop;
    }

    public static async Task RunAsync(BenchEnvironment environment)
    {
        var (small, large) = (await environment.NewShopAsync(Load.Members), await NewLargeShopAsync(environment));
        Load[] Pair(int connections) =>
        [
            Load.Earns(connections, small),
            Load.Earns(connections, large, Members) with { Kind = "Earn on a million entries" },
        ];
        Load[] loads = [.. Pair(32), .. Pair(256)];
        var contest = await PairedRounds.RunAsync(
            environment, [.. loads, new("Earn in batches of 1,000", 4, [small], Load.Batch)]);
        contest.Print();
        foreach (var pair in loads.Chunk(2))
        {
            Console.WriteLine($"{pair[1].Name}: {contest.Ratio(pair[1], pair[0])} of the small tenant's rate.");
        }
    }
}
