using System.Diagnostics;

namespace LoyaltyPoints.Bench;

/// <summary>
/// A kind of traffic: so many connections, each sending its next request as soon as the last is answered.
/// </summary>
/// <param name="Shops">The connections are dealt out among these.</param>
/// <param name="Next">Makes a request, given a reference that no other has.</param>
internal sealed record Load(string Kind, int Connections, IReadOnlyList<ApiClient> Shops, Func<string, Request> Next)
{
    public const int Members = 10_000;

    private static int runs;

    public string Name => $"{Kind}, {Connections} connections";

    /// <summary>Where its shops are, if not on the rig that runs the baseline.</summary>
    public BenchEnvironment? On { get; init; }

    public static Load Earns(int connections, ApiClient shop, int members = Members) =>
        new("Earn", connections, [shop], reference => Earn(Member(members), reference));

    public static Load Orders(int lines, int connections, ApiClient shop)
    {
        var text = Lines(lines);
        return new($"New order of {lines:N0} lines", connections, [shop], id => Order(Member(), id, text));
    }

    public static string Member(int members = Members) => $"m{Random.Shared.Next(members)}";

    public static Request Earn(string member, string reference) =>
        new($"POST /v1/members/{member}/earn", $$"""{"amount":"10.00","reference":"{{reference}}"}""", Entries: 1);

    public static Request Redeem(string member, string reference) =>
        new($"POST /v1/members/{member}/redeem", $$"""{"points":1,"reference":"{{reference}}"}""", Entries: 1);

    public static Request Order(string member, string id, string lines) =>
        new($"PUT /v1/orders/{id}", $$"""{"member":"{{member}}","lines":{{lines}}}""", Entries: 1);

    public static string Lines(int count) => $"[{string.Join(',', Enumerable.Range(0, count).Select(n =>
        $$"""{"sku":"SKU-{{n}}","categories":["tea"],"quantity":2,"amount":"10.00"}"""))}]";

    public static Request Read(string member) => new($"GET /v1/members/{member}", "", Entries: 0);

    public static Request Batch(string reference)
    {
        var operations = Enumerable.Range(0, 1000).Select(n =>
            $"{{\"operation\":\"earn\",\"member\":\"{Member()}\",\"amount\":\"10.00\","
            + $"\"reference\":\"{reference}-{n}\"}}");
        return new("POST /v1/batch", $$"""{"operations":[{{string.Join(',', operations)}}]}""", Entries: 1000);
    }

    /// <summary>Runs it, and then checks that exactly the acknowledged operations are in the ledger.</summary>
    public async Task<Measurement> RunAsync(BenchEnvironment environment, double? seconds = null)
    {
        await BenchEnvironment.QuietenAsync();
        var run = $"r{Interlocked.Increment(ref runs)}";
        var connections = await Task.WhenAll(
            Enumerable.Range(0, Connections).Select(n => Connection.OpenAsync(Shops[n % Shops.Count])));
        var clock = Stopwatch.StartNew();
        var results = await Task.WhenAll(connections.Select(async (connection, number) =>
        {
            using var closing = connection;
            List<double> latencies = [];
            var entries = 0L;
            while (clock.Elapsed.TotalSeconds < (seconds ?? BenchEnvironment.Seconds))
            {
                var request = Next($"{run}-{number}-{latencies.Count}");
                var sent = clock.Elapsed;
                await connection.ExchangeAsync(request);
                latencies.Add((clock.Elapsed - sent).TotalMilliseconds);
                entries += request.Entries;
            }

            return (Latencies: latencies, Entries: entries);
        }));
        var elapsed = clock.Elapsed.TotalSeconds;
        await Task.Yield();

        var acknowledged = results.Sum(result => result.Entries);
        var counts = Shops.Select(shop =>
            $"(select count(*) from {BenchEnvironment.SchemaOf(shop)}.ledger "
            + $"where fingerprint is not null and reference like '{run}-%')");
        if (await (On ?? environment).NumberAsync($"select {string.Join(" + ", counts)}") is var stored
            && stored != acknowledged)
        {
            throw new InvalidOperationException(
                $"{Name}: {acknowledged} operations were acknowledged and {stored} are stored.");
        }

        var all = results.SelectMany(result => result.Latencies).Order().ToList();
        return new Measurement(
            Math.Max(acknowledged, all.Count) / elapsed, all[all.Count / 2], all[all.Count * 99 / 100]);
    }
}

/// <param name="Entries">How many ledger entries a success acknowledges.</param>
internal sealed record Request(string Line, string Body, int Entries)
{
    /// <summary>Further ones, each with its line end.</summary>
    public string Headers { get; init; } = "";

    /// <summary>A member's, in place of the shop's key.</summary>
    public string? Token { get; init; }
}

/// <param name="Rate">Operations a second.</param>
/// <param name="P50">Milliseconds for a request.</param>
internal sealed record Measurement(double Rate, double P50, double P99)
{
    public static Measurement Median(IReadOnlyList<Measurement> rounds) => new(
        BenchEnvironment.Median(rounds.Select(round => round.Rate)),
        BenchEnvironment.Median(rounds.Select(round => round.P50)),
        BenchEnvironment.Median(rounds.Select(round => round.P99)));
}
