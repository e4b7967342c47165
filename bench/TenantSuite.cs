using System.Diagnostics;

namespace LoyaltyPoints.Bench;

/// <summary>What idle tenants cost: the time to start, and the background work of a minute.</summary>
internal static class TenantSuite
{
    private const string Transactions = "select xact_commit from pg_stat_database where datname = current_database()";

    public static async Task RunAsync(BenchEnvironment environment)
    {
        Console.WriteLine("| Tenants | Start-up s | Service, % of a core | Transactions/s | Peak MB |");
        Console.WriteLine("| --: | --: | --: | --: | --: |");
        var count = 1;
        foreach (var tenants in (int[])[1, 1000])
        {
            for (; count < tenants; count++)
            {
                await environment.NewShopAsync(members: 1);
            }

            await environment.Service.StopAsync();
            var clock = Stopwatch.StartNew();
            await environment.RestartAsync();
            var startUp = clock.Elapsed.TotalSeconds;

            await Task.Delay(TimeSpan.FromSeconds(30));
            var (used, committed) = (environment.Service.ProcessorTime, await environment.NumberAsync(Transactions));
            clock.Restart();
            await Task.Delay(TimeSpan.FromMinutes(1));
            var share = 100 * (environment.Service.ProcessorTime - used) / clock.Elapsed;
            var rate = (await environment.NumberAsync(Transactions) - committed) / clock.Elapsed.TotalSeconds;
            Console.WriteLine(
                $"| {tenants:N0} | {startUp:N1} | {share:N1} | {rate:N0} | {environment.Service.PeakMegabytes} |");
        }
    }
}
