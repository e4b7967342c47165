using LoyaltyPoints.Infrastructure.Persistence.PrivateDatabase;
using Npgsql;

namespace LoyaltyPoints.Testing;

/// <summary>A server on a loopback port, which stays down when it is stopped and can follow another.</summary>
public sealed class TcpPostgres : IAsyncDisposable
{
    private static readonly string Programs = PostgresPrograms.Find(null);

    private readonly ScratchFolder scratch = new();
    private readonly ClusterFolder folder;

    public TcpPostgres() => folder = ClusterFolder.Create(scratch.Path);

    public int Port { get; } = LoopbackRelay.FreePort();

    public string Password => folder.Password;

    public string Address => new NpgsqlConnectionStringBuilder
    {
        Host = "127.0.0.1",
        Port = Port,
        Username = PostgresServer.User,
        Password = Password,
        Database = "postgres",
    }.ConnectionString;

    /// <param name="certificate">In PEM with its key, for TLS.</param>
    public async Task CreateAsync(string? certificate = null)
    {
        await (await PrivateCluster.JoinAsync(scratch.Path, default)).DisposeAsync();
        if (certificate is not null)
        {
            await File.WriteAllTextAsync(Path.Combine(folder.Cluster, "tls.pem"), certificate);
            await RunAsync("chmod", "600", Path.Combine(folder.Cluster, "tls.pem"));
            await File.AppendAllTextAsync(
                Path.Combine(folder.Cluster, "postgresql.conf"),
                "ssl = on\nssl_cert_file = 'tls.pem'\nssl_key_file = 'tls.pem'\n");
            await DisownAsync(Password);
        }

        await StartAsync();
    }

    /// <summary>Starts as a new copy of the primary, which from then on acknowledges only what this one has.</summary>
    public async Task FollowAsync(TcpPostgres primary)
    {
        await RunAsync("rm", "-rf", folder.Cluster);
        await DisownAsync(primary.Password);
        await RunAsync(
            Path.Combine(Programs, "pg_basebackup"), "--pgdata", folder.Cluster, "--write-recovery-conf",
            "--checkpoint=fast", "--no-manifest", "--no-sync",
            $"--dbname=postgres://{PostgresServer.User}:{Password}@127.0.0.1:{primary.Port}");
        await StartAsync();
        await TestPostgres.SqlAsync(primary.Address, "alter system set synchronous_standby_names = '*'");
        await TestPostgres.SqlAsync(primary.Address, "select pg_reload_conf()");
        await Eventually.Passes(async () => Assert.NotEmpty(await TestPostgres.SqlAsync(
            primary.Address, "select 1 from pg_stat_replication where sync_state = 'sync'")), seconds: 120);
    }

    public async Task PromoteAsync() =>
        Assert.Equal(["True"], await TestPostgres.SqlAsync(Address, "select pg_promote()"));

    public Task StartAsync() => Eventually.Passes(
        () => ControlAsync("start", "--log", $"{new PostgresUser(folder).Folder}/server.log", "-o",
            $"-h 127.0.0.1 -p {Port} -k '' -c wal_keep_size=512MB"));

    /// <summary>Ends every process with no checkpoint.</summary>
    public async Task CrashAsync()
    {
        await ControlAsync("stop", "--mode", "immediate");
        await Eventually.IsTrue(() => !File.Exists(Path.Combine(folder.Cluster, "postmaster.pid")));
    }

    public async ValueTask DisposeAsync()
    {
        await (File.Exists(Path.Combine(folder.Cluster, "postmaster.pid")) ? CrashAsync() : Task.CompletedTask);
        scratch.Dispose();
    }

    private static async Task RunAsync(string program, params string[] arguments) =>
        Expect(await ChildProcess.RunAsync(program, arguments));

    private static void Expect((int ExitCode, string Output) end) => Assert.True(end.ExitCode == 0, end.Output);

    /// <summary>Under root, a password file of ours makes the next start hand all files to the server's user.</summary>
    private Task DisownAsync(string password)
    {
        File.Delete(Path.Combine(folder.Path, "password"));
        return File.WriteAllTextAsync(Path.Combine(folder.Path, "password"), password);
    }

    private async Task ControlAsync(params string[] arguments)
    {
        var user = new PostgresUser(folder);
        Expect(await user.RunAsync(
            Path.Combine(Programs, "pg_ctl"), ["--pgdata", $"{user.Folder}/cluster", "--wait", .. arguments]));
    }
}
