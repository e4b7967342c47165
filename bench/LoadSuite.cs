namespace LoyaltyPoints.Bench;

/// <summary>The headline loads on 10,000 members, what they store, and what a busy tenant costs a quiet one.</summary>
internal static class LoadSuite
{
    private const int Tenants = 50;

    public static async Task RunAsync(BenchEnvironment environment)
    {
        var (writes, peakOfEarns) = await PrepareAsync(environment);
        await using var other = BenchEnvironment.Other is null
            ? null
            : await BenchEnvironment.StartAsync(BenchEnvironment.Other);
        var rivals = other is null ? [] : Array.ConvertAll(
            (await PrepareAsync(other)).Writes, load => load with { Kind = $"Other: {load.Kind}", On = other });
        var (busy, shop, quiet) = (writes[1], writes[1].Shops[0], writes[3].Shops[0]);
        var contest = await PairedRounds.RunAsync(
            environment,
            [
                .. writes.SelectMany((load, index) => rivals.Skip(index).Take(1).Prepend(load)),
                new("Balance read", 32, [shop], _ => Load.Read(Load.Member())),
            ]);
        contest.Print();
        foreach (var (load, rival) in writes.Zip(rivals))
        {
            Console.WriteLine($"{load.Name}: {contest.Ratio(load, rival)} times the other program's rate.");
        }

        await PrintFairnessAsync(environment, busy, Load.Earns(1, quiet, Load.Members / Tenants));
        Console.WriteLine(
            $"Peak memory: {peakOfEarns} MB after 256 connections, "
            + $"{environment.Service.PeakMegabytes} MB after every load.");
    }

    private static async Task<(Load[] Writes, long PeakMegabytes)> PrepareAsync(BenchEnvironment environment)
    {
        var shop = await environment.NewShopAsync(Load.Members);
        var busy = Load.Earns(256, shop);
        await busy.RunAsync(environment, seconds: 20);
        await PrintBytesAsync(environment, busy);
        var peak = environment.Service.PeakMegabytes;

        List<ApiClient> many = [];
        while (many.Count < Tenants)
        {
            many.Add(await environment.NewShopAsync(Load.Members / Tenants));
        }

        var spread = Load.Earns(256, shop, Load.Members / Tenants) with { Kind = "Earn over 50 tenants", Shops = many };
        await spread.RunAsync(environment, seconds: 10);
        Load one = new("Earn on one member", 32, [shop], reference => Load.Earn("m0", reference));
        return ([Load.Earns(32, shop), busy, one, spread, Load.Orders(lines: 3, 256, shop)], peak);
    }

    private static async Task PrintFairnessAsync(BenchEnvironment environment, Load busy, Load quiet)
    {
        List<double> ratios = [];
        while (ratios.Count < BenchEnvironment.Rounds)
        {
            var both = await Task.WhenAll(busy.RunAsync(environment), quiet.RunAsync(environment));
            ratios.Add(both[1].P99 / both[0].P50);
        }

        Console.WriteLine(
            $"A quiet tenant's p99 is {BenchEnvironment.Spread(ratios)} times a busy one's p50 (at most 3).");
    }

    /// <summary>What the tables grow by. A vacuum lets the outbox use its room again, as it would in time.</summary>
    private static async Task PrintBytesAsync(BenchEnvironment environment, Load load)
    {
        var schema = BenchEnvironment.SchemaOf(load.Shops[0]);
        var sizes = $"""
            select relname, pg_table_size(oid) as rows, pg_indexes_size(oid) as indexes,
                   (select count(*) from {schema}.ledger) as earns
            from pg_class where relkind = 'r' and relnamespace = '{schema}'::regnamespace
            """;
        await SettleAsync();
        await environment.SqlAsync($"create table baseline.sizes as {sizes}");
        await load.RunAsync(environment, seconds: 15);
        await SettleAsync();
        var rows = await environment.SqlAsync($"""
            select format('| %s | %s | %s |', coalesce(relname, 'In all'), round(sum(rows)), round(sum(indexes)))
            from (
                select relname, (late.rows - early.rows)::numeric / (late.earns - early.earns) as rows,
                       (late.indexes - early.indexes)::numeric / (late.earns - early.earns) as indexes
                from ({sizes}) as late join baseline.sizes as early using (relname)
            ) as growth
            group by rollup (relname) having sum(rows + indexes) > 1 order by sum(rows + indexes) desc
            """);
        Console.WriteLine($"| Bytes for an earn | Table | Indexes |\n| --- | --: | --: |\n{string.Join('\n', rows)}\n");

        async Task SettleAsync()
        {
            await Eventually.Passes(
                async () => Xunit.Assert.Empty(await environment.SqlAsync($"select 1 from {schema}.outbox")));
            await environment.SqlAsync($"vacuum {schema}.outbox");
        }
    }
}
