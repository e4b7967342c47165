using LoyaltyPoints.Infrastructure.Databases;

namespace LoyaltyPoints.Integration.Tests.Faults;

/// <summary>Two real instances on a PostgreSQL of their own, behind a proxy, and the ways to hurt them.</summary>
internal sealed class FaultRig(ScratchFolder folder, PrivateCluster cluster) : IAsyncDisposable
{
    private readonly FaultyProxy proxy = new(cluster.ConnectionString);
    private readonly LoyaltyProcess?[] instances = new LoyaltyProcess?[2];

    public ApiClient[] Clients { get; } =
    [
        .. Enumerable.Range(0, 2).Select(_ =>
            new ApiClient(
                new Uri($"http://127.0.0.1:{LoopbackRelay.FreePort()}"), "localhost", TestService.OperatorKey)),
    ];

    public Dictionary<string, string> Settings =>
        new() { ["LOYALTY_DATABASE"] = proxy.Address, ["LOYALTY_ADMIN_KEY"] = TestService.OperatorKey };

    public (string Name, Func<Random, Task> Cause)[] Faults =>
    [
        ("instance killed", async random =>
        {
            var victim = random.Next(instances.Length);
            await instances[victim]!.KillAsync();
            await StartAsync(victim);
        }),
        ("PostgreSQL crashed", CrashDatabaseAsync),
        ("connections cut", async random =>
        {
            proxy.IsDown = true;
            await Task.Delay(random.Next(300));
            proxy.IsDown = false;
        }),
        ("reply to COMMIT lost", _ =>
        {
            proxy.CutAfterNextCommit();
            return Eventually.IsTrue(() => proxy.CommitsToCut == 0, seconds: 120);
        }),
    ];

    public static async Task<FaultRig> StartAsync()
    {
        var folder = new ScratchFolder();
        var rig = new FaultRig(folder, await PrivateCluster.JoinAsync(folder.Path, default));
        await Task.WhenAll(rig.StartAsync(0), rig.StartAsync(1));
        return rig;
    }

    public Task<List<string>> SqlAsync(string sql) =>
        TestPostgres.SqlAsync($"{cluster.ConnectionString};Search Path=tenant_default", sql);

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(instances.Select(instance => instance!.DisposeAsync().AsTask()));
        await proxy.DisposeAsync();
        await cluster.DisposeAsync();
        folder.Dispose();
    }

    private async Task StartAsync(int index)
    {
        await (instances[index]?.DisposeAsync() ?? ValueTask.CompletedTask);
        instances[index] = await LoyaltyProcess.ServeAsync(Settings, $"{Clients[index].Address}");
    }

    /// <summary>
    /// Both signals end every process of the server with no checkpoint, so it has to recover from its log.
    /// </summary>
    private async Task CrashDatabaseAsync(Random random)
    {
        await using var witness = await TestPostgres.ConnectAsync(cluster.ConnectionString);
        var server = File.ReadLines(Path.Combine(cluster.Folder, "cluster", "postmaster.pid")).First();
        var signal = random.Next(2) == 0 ? $"-QUIT {server}" : $"-KILL {witness.ProcessID}";

        Assert.Equal(0, (await ChildProcess.RunAsync("/bin/sh", ["-c", $"kill {signal}"])).ExitCode);

        await Assert.ThrowsAnyAsync<Npgsql.NpgsqlException>(
            () => TestPostgres.SqlAsync(witness, "select pg_sleep(20)"));
        await Task.Delay(200);
        await Eventually.Passes(() => SqlAsync("select 1"), seconds: 120);
    }
}
