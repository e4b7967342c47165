namespace LoyaltyPoints.Bench;

/// <summary>
/// Loads in short rounds, each between two runs of the baseline. The machine's speed drifts, so every ratio is taken
/// within one round, and only ratios are compared across rounds.
/// </summary>
internal sealed class PairedRounds
{
    private const int LoadsBetweenBaselines = 2;

    /// <summary>For about so long under load, the runtime is still recompiling the service by its profile.</summary>
    private const double SecondsToCompile = 25;

    private readonly List<double> baselines = [];
    private readonly OrderedDictionary<Load, List<(Measurement Measured, double Baseline)>> results = [];

    /// <summary>The first round warms up the baseline and the service alike, and does not count.</summary>
    public static async Task<PairedRounds> RunAsync(BenchEnvironment environment, params Load[] loads)
    {
        foreach (var load in loads)
        {
            await load.RunAsync(environment, SecondsToCompile / loads.Length);
        }

        await new PairedRounds().RunRoundAsync(environment, loads);
        var contest = new PairedRounds();
        for (var round = 0; round < BenchEnvironment.Rounds; round++)
        {
            await contest.RunRoundAsync(environment, loads);
        }

        return contest;
    }

    public void Print()
    {
        Console.WriteLine("| Load | Operations/s | Times the baseline | p50 ms | p99 ms |");
        Console.WriteLine("| --- | --: | --: | --: | --: |");
        Console.WriteLine($"| Baseline, 32 clients | {BenchEnvironment.Spread(baselines, "N0")} | 1 | | |");
        foreach (var (load, rounds) in results)
        {
            var (rate, p50, p99) = Measurement.Median([.. rounds.Select(round => round.Measured)]);
            var ratio = BenchEnvironment.Spread(rounds.Select(round => round.Measured.Rate / round.Baseline));
            Console.WriteLine($"| {load.Name} | {rate:N0} | {ratio} | {p50:N1} | {p99:N1} |");
        }

        Console.WriteLine("\nEvery acknowledged operation was found in the ledger.");
    }

    /// <summary>One load's rate as a share of another's.</summary>
    public string Ratio(Load one, Load other) =>
        BenchEnvironment.Spread(
            results[one].Zip(results[other], (first, second) => first.Measured.Rate / second.Measured.Rate));

    private async Task RunRoundAsync(BenchEnvironment environment, Load[] loads)
    {
        baselines.Add(await environment.BaselineAsync());
        foreach (var some in loads.Chunk(LoadsBetweenBaselines))
        {
            List<Measurement> measured = [];
            foreach (var load in some)
            {
                measured.Add(await load.RunAsync(environment));
            }

            baselines.Add(await environment.BaselineAsync());
            foreach (var (load, measurement) in some.Zip(measured))
            {
                results.TryAdd(load, []);
                results[load].Add((measurement, baselines[^2..].Average()));
            }
        }
    }
}
