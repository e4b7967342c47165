using System.Diagnostics;

namespace LoyaltyPoints.Bench;

/// <summary>Import, export and verify as commands, from start to exit, on a small and a large history.</summary>
internal static class FileSuite
{
    private const int LinesPerOrder = 2;

    private static readonly int[] Sizes = [100_000, 1_000_000];

    public static async Task RunAsync(BenchEnvironment environment)
    {
        List<double> baselines = [await environment.BaselineAsync()];
        List<(string Command, int Rows, double Seconds, long Megabytes)> runs = [];
        var console = "";
        foreach (var rows in Sizes)
        {
            var shop = await environment.NewShopAsync(members: 0);
            await File.WriteAllLinesAsync(environment.Folder["orders.csv"], Orders(rows));
            await environment.Service.StopAsync();
            string[][] commands =
                [
                    ["import", environment.Folder["orders.csv"]],
                    ["export", "-o", environment.Folder["export"]],
                    ["verify"],
                ];
            foreach (var command in commands)
            {
                var (seconds, megabytes) = await TimeAsync(
                    environment, [.. command, "--tenant", shop.Host.Split('.')[0]]);
                runs.Add((command[0], rows, seconds, megabytes));
            }

            await RequireEarnsAsync(environment, shop, rows);
            await environment.SqlAsync("checkpoint");
            baselines.Add(await environment.BaselineAsync());
            await environment.RestartAsync();
            console = await ConsoleSuite.MeasureAsync(environment, shop.At(environment.Service.Address));
        }

        foreach (var rows in Sizes)
        {
            var shop = await environment.NewShopAsync(members: 0);
            await File.WriteAllLinesAsync(environment.Folder["lines.csv"], OrdersWithLines(rows));
            await environment.Service.StopAsync();
            var (seconds, megabytes) =
                await TimeAsync(
                    environment, ["import", environment.Folder["lines.csv"], "--tenant", shop.Host.Split('.')[0]]);
            runs.Add(("import, orders with lines", rows, seconds, megabytes));
            await RequireEarnsAsync(environment, shop, rows / LinesPerOrder);
            await environment.SqlAsync("checkpoint");
            await environment.RestartAsync();
        }

        var baseline = BenchEnvironment.Median(baselines);
        Console.WriteLine($"Baseline: {BenchEnvironment.Spread(baselines, "N0")} a second.\n");
        Console.WriteLine("| Command | Rows | Seconds | Rows/s | Times the baseline | Peak MB |");
        Console.WriteLine("| --- | --: | --: | --: | --: | --: |");
        foreach (var (command, rows, seconds, megabytes) in runs)
        {
            var rate = rows / seconds;
            Console.WriteLine(
                $"| {command} | {rows:N0} | {seconds:N1} | {rate:N0} | {rate / baseline:N1} | {megabytes} |");
        }

        Console.WriteLine($"\n{console}");
    }

    /// <summary>Ten purchases to a member, over eleven months, in time order.</summary>
    private static IEnumerable<string> Orders(int rows)
    {
        var (random, start) = (new Random(1), DateTime.UtcNow.AddDays(-330));
        return Enumerable.Range(0, rows)
            .Select(n =>
                $"m{random.Next(rows / 10)},o{n},{start.AddDays(329.0 * n / rows):s},{random.Next(100, 20_000) / 100m}")
            .Prepend("member,reference,date,amount");
    }

    /// <summary>The same history as Shopify exports it: a row for each item, and the totals on the first.</summary>
    private static IEnumerable<string> OrdersWithLines(int rows)
    {
        var (random, start, orders) = (new Random(1), DateTime.UtcNow.AddDays(-330), rows / LinesPerOrder);
        yield return "Name,Email,Created at,Lineitem quantity,Lineitem name,Lineitem price,Lineitem sku,"
            + "Financial Status,Currency,Subtotal,Shipping,Taxes,Total,Cancelled at,Refunded Amount";
        for (var n = 0; n < orders; n++)
        {
            var order = $"#{n},m{random.Next(orders / 10)}@example.com,"
                + $"{start.AddDays(329.0 * n / orders):yyyy-MM-dd HH:mm:ss} +0000";
            var prices = Enumerable.Range(0, LinesPerOrder).Select(_ => random.Next(100, 10_000) / 100m).ToList();
            var (subtotal, tax) = (prices.Sum(), decimal.Round(prices.Sum() * 0.08m, 2));
            foreach (var (line, price) in prices.Index())
            {
                var item = random.Next(500);
                var totals = line == 0 ? $"paid,USD,{subtotal},5.00,{tax},{subtotal + 5 + tax},,0.00" : ",,,,,,,";
                yield return $"{order},1,Item {item},{price},SKU-{item},{totals}";
            }
        }
    }

    private static async Task RequireEarnsAsync(BenchEnvironment environment, ApiClient shop, int earns)
    {
        if (await environment.NumberAsync(
            $"select count(*) from {BenchEnvironment.SchemaOf(shop)}.ledger where type = 'earn'") != earns)
        {
            throw new InvalidOperationException("Not every row was imported.");
        }
    }

    private static async Task<(double Seconds, long Megabytes)> TimeAsync(
        BenchEnvironment environment, string[] arguments)
    {
        var (clock, peak) = (Stopwatch.StartNew(), 0L);
        await using var run = new LoyaltyProcess(
            environment.Settings, ["dotnet", BenchEnvironment.Program, .. arguments]);
        for (; !run.HasExited; await Task.Delay(50))
        {
            try
            {
                peak = Math.Max(peak, run.PeakMegabytes);
            }
            catch (InvalidOperationException)
            {
                // It has just ended.
            }
        }

        (await run.EndedAsync()).Expect(0);
        return (clock.Elapsed.TotalSeconds, peak);
    }
}
