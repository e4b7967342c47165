using System.Diagnostics;

namespace LoyaltyPoints.Bench;

/// <summary>From starting the process to ready, and on to its first earn, on a database that is up to date.</summary>
internal static class StartSuite
{
    public static async Task RunAsync(BenchEnvironment environment)
    {
        await environment.Service.StopAsync();
        List<(string Program, Dictionary<string, string> Settings, List<(double Ready, double Earned)> Times)> all = [];
        foreach (var program in new[] { BenchEnvironment.Program, BenchEnvironment.Other })
        {
            if (program is not null)
            {
                var settings = environment.Settings;
                await environment.SqlAsync($"create database start_{all.Count}");
                settings["LOYALTY_DATABASE"] += $";Database=start_{all.Count}";
                await TimeAsync(program, settings, environment.Service.Address);
                all.Add((program, settings, []));
            }
        }

        for (var round = 0; round < BenchEnvironment.Rounds; round++)
        {
            foreach (var (program, settings, times) in all)
            {
                times.Add(await TimeAsync(program, settings, environment.Service.Address));
            }
        }

        Console.WriteLine("| Program | Seconds to ready | To the first earn |\n| --- | --: | --: |");
        foreach (var (program, _, times) in all)
        {
            Console.WriteLine(
                $"| {program} | {BenchEnvironment.Spread(times.Select(time => time.Ready))} "
                + $"| {BenchEnvironment.Spread(times.Select(time => time.Earned))} |");
        }

        if (all is [var own, var other])
        {
            var pairs = own.Times.Zip(other.Times).ToList();
            Console.WriteLine(
                "| The first, as a share "
                + $"| {BenchEnvironment.Spread(pairs.Select(pair => pair.First.Ready / pair.Second.Ready))} "
                + $"| {BenchEnvironment.Spread(pairs.Select(pair => pair.First.Earned / pair.Second.Earned))} |");
        }
    }

    private static async Task<(double Ready, double Earned)> TimeAsync(
        string program, Dictionary<string, string> settings, Uri address)
    {
        var client = new ApiClient(address, "localhost", TestService.OperatorKey);
        var clock = Stopwatch.StartNew();
        await using var service = new LoyaltyProcess(settings, "dotnet", program, "serve", "--urls", $"{address}");
        await Eventually.Passes(() => client.SendAsync(HttpMethod.Get, "/health/ready").Expect(200));
        var ready = clock.Elapsed.TotalSeconds;
        await client.DoAsync("earn", "ann", new { amount = 10, reference = Guid.NewGuid() }).Expect(201);
        return (ready, clock.Elapsed.TotalSeconds);
    }
}
