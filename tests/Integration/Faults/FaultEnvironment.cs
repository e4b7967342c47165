using System.Collections.Concurrent;
using LoyaltyPoints.Infrastructure.Persistence.PrivateDatabase;

namespace LoyaltyPoints.Integration.Tests.Faults;

/// <summary>
/// Two real instances, a primary with its synchronous standby and a broker, each server behind a proxy, and the ways to
/// hurt them.
/// </summary>
/// <param name="earlier">An earlier release's loyalty.dll, which serves until the upgrade.</param>
internal sealed class FaultEnvironment(string? earlier) : IAsyncDisposable
{
    private readonly TcpPostgres[] servers = [new(), new()];
    private readonly LoyaltyProcess?[] instances = new LoyaltyProcess?[2];
    private FaultyProxy[] proxies = [];
    private LoopbackRelay toBroker = null!;
    private readonly ConcurrentQueue<string> endedLogs = [];
    private int primary;

    public BrokerFixture Broker { get; } = new();

    public bool IsUpgraded { get; private set; } = earlier is null;

    /// <summary>The errors that instances have logged, which explain a 500.</summary>
    public string Errors => string.Join('\n', endedLogs.Concat(instances.Select(instance => instance?.Errors ?? ""))
        .SelectMany(log => log.Split('\n')).Where(line => line.Contains(" fail: ", StringComparison.Ordinal)));

    public ApiClient[] Clients { get; } =
    [
        .. Enumerable.Range(0, 2).Select(_ =>
            new ApiClient(
                new Uri($"http://127.0.0.1:{LoopbackRelay.FreePort()}"), "localhost", TestService.OperatorKey)),
    ];

    public Dictionary<string, string> Settings => new()
    {
        ["LOYALTY_DATABASE"] =
            $"{proxies[0].Address};Host=127.0.0.1:{proxies[0].Port},127.0.0.1:{proxies[1].Port}",
        ["LOYALTY_RABBITMQ"] = TestBroker.UrlOn(toBroker.Port),
        ["LOYALTY_ADMIN_KEY"] = TestService.OperatorKey,
    };

    /// <summary>Each with how often it comes in twenty. Those that take long to mend are rarer.</summary>
    public (string Name, int Share, Func<Random, Task> Cause)[] Faults =>
    [
        ("instance killed", 3, random => RestartAsync(random.Next(instances.Length))),
        ("PostgreSQL crashed", 2, CrashDatabaseAsync),
        ("failover", 2, _ => FailOverAsync()),
        ("connections cut", 4, random => CutAsync(proxies[primary], random.Next(300))),
        ("reply to COMMIT lost", 6, _ =>
        {
            proxies[primary].CutAfterNextCommit();
            return Eventually.IsTrue(() => proxies[primary].CommitsToCut == 0, seconds: 120);
        }),
        ("broker cut off", 2, random => CutAsync(toBroker, random.Next(1000))),
        ("broker killed", 1, async _ =>
        {
            await Broker.Server.CrashAsync();
            await Broker.Server.StartAsync();
        }),
    ];

    public async Task StartAsync()
    {
        await Task.WhenAll(servers[0].CreateAsync(), Broker.Server.StartAsync());
        await servers[1].FollowAsync(servers[0]);
        await Broker.ResetAsync("default.loyalty.entry.adjust");
        proxies = Array.ConvertAll(servers, server => new FaultyProxy(server.Address));
        toBroker = new(new System.Net.IPEndPoint(System.Net.IPAddress.Loopback, Broker.Server.Port));
        await Task.WhenAll(RestartAsync(0), RestartAsync(1));
    }

    /// <summary>Both instances are killed at work, and two of this version start at once on what they left.</summary>
    public async Task UpgradeAsync()
    {
        await Task.WhenAll(instances.Select(instance => instance!.KillAsync()));
        IsUpgraded = true;
        await Task.WhenAll(RestartAsync(0), RestartAsync(1));
    }

    public Task<List<string>> SqlAsync(string sql) =>
        TestPostgres.SqlAsync($"{servers[primary].Address};Search Path=tenant_default;Command Timeout=300", sql);

    public async ValueTask DisposeAsync()
    {
        IAsyncDisposable?[] parts = [.. instances, .. proxies, toBroker, Broker, .. servers];
        foreach (var part in parts.OfType<IAsyncDisposable>())
        {
            await part.DisposeAsync();
        }
    }

    private static async Task CutAsync(LoopbackRelay relay, int milliseconds)
    {
        relay.IsDown = true;
        await Task.Delay(milliseconds);
        relay.IsDown = false;
    }

    private async Task RestartAsync(int index)
    {
        await using (var old = instances[index])
        {
            await (old?.KillAsync() ?? Task.CompletedTask);
            endedLogs.Enqueue(old?.Errors ?? "");
        }

        string[] program = IsUpgraded ? LoyaltyProcess.Program : ["dotnet", earlier!];
        instances[index] = new(Settings, [.. program, "serve", "--urls", $"{Clients[index].Address}"]);
        await instances[index]!.ListeningAsync();
    }

    /// <summary>The old primary's disk is thrown away, so only what the standby had is left.</summary>
    private async Task FailOverAsync()
    {
        var old = servers[primary];
        await old.CrashAsync();
        await servers[primary = 1 - primary].PromoteAsync();
        await old.FollowAsync(servers[primary]);
    }

    /// <summary>Either way every process of the server ends with no checkpoint, and it recovers from its log.</summary>
    private async Task CrashDatabaseAsync(Random random)
    {
        if (random.Next(2) == 0)
        {
            await servers[primary].CrashAsync();
            await servers[primary].StartAsync();
        }
        else
        {
            await using var witness = await TestPostgres.ConnectAsync(servers[primary].Address);
            Assert.Equal(0, (await ChildProcess.RunAsync("/bin/sh", ["-c", $"kill -9 {witness.ProcessID}"])).ExitCode);
            await Task.Delay(200);
        }

        await Eventually.Passes(
            async () => Assert.NotEmpty(await SqlAsync("select 1 from pg_stat_replication where sync_state = 'sync'")),
            seconds: 120);
    }
}
