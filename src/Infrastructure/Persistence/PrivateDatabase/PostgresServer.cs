using System.Diagnostics;
using System.Net.Sockets;

namespace LoyaltyPoints.Infrastructure.Persistence.PrivateDatabase;

/// <summary>Creates, starts and stops the server of one folder. The caller holds the folder's control lock.</summary>
internal sealed class PostgresServer(ClusterFolder folder, string programs)
{
    public const string User = "loyalty";

    private const string Port = "5432";

    // It listens on no network address. The durability settings are PostgreSQL's defaults, stated because we rely on
    // them.
    private const string Settings = $"""

        listen_addresses = ''
        port = {Port}
        unix_socket_permissions = 0700
        fsync = on
        synchronous_commit = on
        full_page_writes = on
        shared_buffers = 256MB
        max_wal_size = 2GB
        # A backup locks every table of every tenant at once.
        max_locks_per_transaction = 1024
        timezone = 'UTC'
        log_checkpoints = off
        # The detail of an error can quote a row, and with it a member's id.
        log_error_verbosity = terse

        """;

    // After the postmaster crashes, its child processes take a moment to exit.
    private static readonly TimeSpan StartTimeout = TimeSpan.FromSeconds(10);

    private readonly PostgresUser user = new(folder);

    public bool IsRunning
    {
        get
        {
            try
            {
                using var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
                socket.Connect(new UnixDomainSocketEndPoint(SocketFile));
                return true;
            }
            catch (SocketException)
            {
                return false;
            }
        }
    }

    private string SocketFile => Path.Combine(folder.SocketFolder, $".s.PGSQL.{Port}");

    private string Log => Path.Combine(folder.Path, "server.log");

    public async Task EnsureRunningAsync()
    {
        if (folder.ReadVersion() is null)
        {
            await CreateAsync();
        }

        for (var waited = Stopwatch.StartNew(); !IsRunning; await Task.Delay(200))
        {
            ClusterFolder.CreateOwnerOnly(folder.SocketFolder);
            await RemoveStaleLocksAsync();
            var socketFolder = folder.HasOwnSocket ? user.Folder : folder.SocketFolder;
            var (exitCode, output) = await ControlAsync(
                "start", "--log", $"{user.Folder}/server.log", "-o", $"-k \"{socketFolder}\"");
            if (exitCode == 0)
            {
                return;
            }

            if (waited.Elapsed > StartTimeout)
            {
                var logTail = File.Exists(Log) ? string.Join('\n', File.ReadLines(Log).TakeLast(3)) : output;
                throw new SetupException($"The private PostgreSQL did not start. Its log is {Log}:\n{logTail}");
            }
        }
    }

    public async Task StopAsync()
    {
        if (IsRunning && (await ControlAsync("stop", "--mode", "fast")).ExitCode == 0 && !folder.HasOwnSocket)
        {
            Directory.Delete(folder.SocketFolder, recursive: true);
        }
    }

    private Task<(int ExitCode, string Output)> ControlAsync(params string[] arguments) => user.RunAsync(
        Path.Combine(programs, "pg_ctl"),
        ["--pgdata", $"{user.Folder}/cluster", "--wait", "--timeout", "600", .. arguments]);

    /// <summary>Builds the cluster in a draft folder, so that an interrupted start leaves no partial one.</summary>
    private async Task CreateAsync()
    {
        var draft = Path.Combine(folder.Path, "draft");
        if (Directory.Exists(draft))
        {
            Directory.Delete(draft, recursive: true);
        }

        folder.WritePassword();
        ClusterFolder.CreateOwnerOnly(folder.SocketFolder);
        var (exitCode, output) = await user.RunAsync(
            Path.Combine(programs, "initdb"),
            $"--pgdata={user.Folder}/draft", $"--username={User}", $"--pwfile={user.Folder}/password",
            "--auth=scram-sha-256", "--encoding=UTF8", "--locale=C", "--data-checksums");
        if (exitCode != 0)
        {
            throw new SetupException($"The private PostgreSQL could not be created in {folder.Path}:\n{output}");
        }

        await File.AppendAllTextAsync(Path.Combine(draft, "postgresql.conf"), Settings);
        Directory.Move(draft, folder.Cluster);
    }

    /// <summary>
    /// PostgreSQL honours its lock files while any process has the id in them, even a zombie or an unrelated process
    /// after a reboot. Its check of shared memory still keeps a second server out.
    /// </summary>
    private async Task RemoveStaleLocksAsync()
    {
        var pidFile = Path.Combine(folder.Cluster, "postmaster.pid");
        if (File.Exists(pidFile) && !await IsLiveServerAsync(File.ReadLines(pidFile).FirstOrDefault() ?? ""))
        {
            File.Delete(pidFile);
            File.Delete($"{SocketFile}.lock");
        }
    }

    private static async Task<bool> IsLiveServerAsync(string pid)
    {
        if (!OperatingSystem.IsLinux())
        {
            return (await ChildProcess.RunAsync("ps", ["-p", pid, "-o", "comm="])).Output.EndsWith(
                "postgres", StringComparison.Ordinal);
        }

        // The file starts with such as "4711 (postgres) S", where Z would be a zombie.
        var status = $"/proc/{pid}/stat";
        return File.Exists(status) && (await File.ReadAllTextAsync(status))
            .Split(' ') is [_, "(postgres)", not "Z", ..];
    }
}
