using System.Globalization;
using System.Text.RegularExpressions;
using LoyaltyPoints.Infrastructure.Persistence.PrivateDatabase;
using Npgsql;

namespace LoyaltyPoints.Bench;

/// <summary>A scratch PostgreSQL with the baseline's tables, and the service on it with its default settings.</summary>
internal sealed partial class BenchEnvironment(ScratchFolder folder, PrivateCluster cluster, string program)
    : IAsyncDisposable
{
    public const string RollingProgram = """{"expiry":{"kind":"rolling","months":12}}""";

    /// <summary>How long each measurement runs, and how many there are to take the median of.</summary>
    public static readonly int Seconds = Setting("BENCH_SECONDS", 3), Rounds = Setting("BENCH_ROUNDS", 5);

    /// <summary>The path of the <c>loyalty.dll</c> to measure.</summary>
    public static readonly string Program =
        Environment.GetEnvironmentVariable("BENCH_PROGRAM") ?? LoyaltyProcess.Program[^1];

    /// <summary>Another version's, to measure in turn with it.</summary>
    public static readonly string? Other = Environment.GetEnvironmentVariable("BENCH_OTHER");

    public LoyaltyProcess Service { get; private set; } = null!;

    public ScratchFolder Folder => folder;

    public Dictionary<string, string> Settings => new()
    {
        ["LOYALTY_DATABASE"] = cluster.ConnectionString,
        ["LOYALTY_ADMIN_KEY"] = TestService.OperatorKey,
        ["DOTNET_SYSTEM_NET_SOCKETS_INLINE_COMPLETIONS"] = "",
        ["DOTNET_SYSTEM_NET_SOCKETS_THREAD_COUNT"] = "",
    };

    public ApiClient Operator => new(Service.Address, "localhost", TestService.OperatorKey);

    [GeneratedRegex(@"progress: [\d.]+ s, ([\d.]+) tps")]
    private static partial Regex Rate { get; }

    public static async Task<BenchEnvironment> StartAsync(string program)
    {
        // Starting a server blocks, which the load's one socket thread must not.
        await Task.Yield();
        var folder = new ScratchFolder();
        var environment = new BenchEnvironment(folder, await PrivateCluster.JoinAsync(folder.Path, default), program);
        await environment.SqlAsync(await File.ReadAllTextAsync(BaselineFile("tables.sql")));
        await environment.RestartAsync();
        return environment;
    }

    public static double Median(IEnumerable<double> values) =>
        values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;

    /// <summary>The median, with the range.</summary>
    public static string Spread(IEnumerable<double> values, string format = "N2")
    {
        var sorted = values.Order().Select(value => value.ToString(format, CultureInfo.InvariantCulture)).ToList();
        return $"{sorted[sorted.Count / 2]} ({sorted[0]} to {sorted[^1]})";
    }

    public static int Setting(string name, int otherwise) =>
        int.TryParse(Environment.GetEnvironmentVariable(name), out var value) ? value : otherwise;

    public static string SchemaOf(ApiClient tenant) => $"tenant_{tenant.Host.Split('.')[0]}";

    /// <param name="further">Settings for this start alone.</param>
    public async Task RestartAsync(Dictionary<string, string>? further = null)
    {
        await (Service?.DisposeAsync() ?? ValueTask.CompletedTask);
        var settings = Settings.Concat(further ?? []).ToDictionary();
        Service = await new LoyaltyProcess(settings, "dotnet", program, "serve", "--urls", "http://127.0.0.1:0")
            .ListeningAsync();
    }

    public async Task<string> DescribeAsync()
    {
        var server = await SqlAsync(
            "select current_setting(name) from unnest(array['server_version', 'fsync', 'synchronous_commit']) as name");
        return $"{Environment.ProcessorCount} cores, .NET {Environment.Version}, PostgreSQL {server[0]}, "
            + $"fsync {server[1]}, synchronous_commit {server[2]}. Medians of {Rounds} rounds of {Seconds} s.";
    }

    public Task<List<string>> SqlAsync(string sql) =>
        TestPostgres.SqlAsync($"{cluster.ConnectionString};Command Timeout=0", sql);

    public async Task<long> NumberAsync(string sql) =>
        long.Parse((await SqlAsync(sql))[0], CultureInfo.InvariantCulture);

    /// <summary>
    /// A tenant with a rolling-expiry program, whose members m0, m1, ... have points enough to spend.
    /// </summary>
    public async Task<ApiClient> NewShopAsync(int members)
    {
        var shop = await Operator.NewTenantAsync();
        await shop.PutAsync("/program", RollingProgram).Expect(200);
        await EarnAsync(shop, Enumerable.Range(0, members).Select(n => Earn($"m{n}", $"opening-{n}", 100_000)));
        return shop;
    }

    public static object Earn(string member, string reference, int amount) =>
        new { operation = "earn", member, reference, amount };

    public static async Task EarnAsync(ApiClient shop, IEnumerable<object> operations) => await Parallel.ForEachAsync(
        operations.Chunk(1000),
        new ParallelOptions { MaxDegreeOfParallelism = 2 },
        async (chunk, _) =>
            await shop.PostAsync("/batch", new { operations = chunk }).Expect(200, "results.0.status=201"));

    /// <summary>
    /// Earns a second of the one-statement baseline, from 32 clients of pgbench. Its connections are new each time,
    /// where the service's are warm, so its first second does not count.
    /// </summary>
    public async Task<double> BaselineAsync()
    {
        await QuietenAsync();
        var address = new NpgsqlConnectionStringBuilder(cluster.ConnectionString);
        var (exitCode, output) = await ChildProcess.RunAsync(
            Path.Combine(PostgresPrograms.Find(null), "pgbench"),
            ["-n", "-M", "prepared", "-c", "32", "-j", "2", "-T", $"{Seconds + 1}", "-P", "1",
                "-f", BaselineFile("earn.sql"), "-h", address.Host!, "-U", address.Username!, address.Database!],
            new Dictionary<string, string> { ["PGPASSWORD"] = address.Password! });
        return exitCode == 0
            ? Rate.Matches(output).Skip(1).Average(second => double.Parse(second.Groups[1].Value, provider: null))
            : throw new InvalidOperationException($"pgbench failed: {output}");
    }

    /// <summary>Lets the previous measurement's writes settle, so that the next one does not pay for them.</summary>
    public static Task QuietenAsync() => Task.Delay(500);

    public async ValueTask DisposeAsync()
    {
        await Service.DisposeAsync();
        await cluster.DisposeAsync();
        folder.Dispose();
    }

    private static string BaselineFile(string name) => Path.Combine(AppContext.BaseDirectory, "baseline", name);
}
