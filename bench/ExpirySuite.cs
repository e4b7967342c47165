using System.Diagnostics;

namespace LoyaltyPoints.Bench;

/// <summary>A change of the expiry rule in a large tenant, and the earns that arrive while it is applied.</summary>
internal static class ExpirySuite
{
    private const int LotsEach = 10;

    public static async Task RunAsync(BenchEnvironment environment)
    {
        var members = BenchEnvironment.Setting("BENCH_LOTS", 1_000_000) / LotsEach;
        var shop = await environment.NewShopAsync(members);
        await BenchEnvironment.EarnAsync(
            shop, Enumerable.Range(0, members * (LotsEach - 1))
                .Select(n => BenchEnvironment.Earn($"m{n % members}", $"past-{n}", 10)));
        await environment.SqlAsync("vacuum analyze");

        // The warm-up goes to another tenant, so that this one keeps its number of lots.
        var warmUp = Load.Earns(32, await environment.NewShopAsync(1000), 1000);
        await warmUp.RunAsync(environment, BenchEnvironment.Seconds * 8);
        Load[] loads = [Load.Earns(1, shop, members), Load.Earns(32, shop, members)];
        var before = await MeasureAsync(environment, loads, () => Task.FromResult(true));

        var clock = Stopwatch.StartNew();
        await shop.PutAsync("/program", """{"expiry":{"kind":"rolling","months":24}}""").Expect(200, "version=2");
        Console.WriteLine($"The change on {members * LotsEach:N0} lots answered in {clock.ElapsedMilliseconds} ms.\n");
        var during = await MeasureAsync(environment, loads, IsUnderWayAsync);
        Console.WriteLine(
            "| Load | Rounds | Operations/s before | During | Ratio | p99 ms before | During |\n"
            + "| --- | --: | --: | --: | --: | --: | --: |");
        foreach (var load in loads.Where(during.Contains))
        {
            var (calm, busy) = (Measurement.Median([.. before[load]]), Measurement.Median([.. during[load]]));
            Console.WriteLine(
                $"| {load.Name} | {during[load].Count()} | {calm.Rate:N0} | {busy.Rate:N0} "
                + $"| {busy.Rate / calm.Rate:N2} | {calm.P99:N1} | {busy.P99:N1} |");
        }

        while (await IsUnderWayAsync())
        {
            await Task.Delay(1000);
        }

        Console.WriteLine($"\nIt had reached all {members:N0} members after {clock.Elapsed.TotalSeconds:N0} s.");

        async Task<bool> IsUnderWayAsync() => await environment.NumberAsync(
            $"select count(*) from {BenchEnvironment.SchemaOf(shop)}.review where due_at <= now()") > 0;
    }

    /// <param name="counts">Asked after each round. One that outlasts the change is left out.</param>
    private static async Task<ILookup<Load, Measurement>> MeasureAsync(
        BenchEnvironment environment, Load[] loads, Func<Task<bool>> counts)
    {
        List<(Load Load, Measurement Measured)> rounds = [];
        foreach (var load in Enumerable.Repeat(loads, BenchEnvironment.Rounds).SelectMany(round => round))
        {
            var measured = await load.RunAsync(environment);
            if (!await counts())
            {
                break;
            }

            rounds.Add((load, measured));
        }

        return rounds.ToLookup(round => round.Load, round => round.Measured);
    }
}
