namespace LoyaltyPoints.Infrastructure.Persistence.PrivateDatabase;

/// <summary>
/// This process's use of the PostgreSQL server in a data folder. The first process to join starts the server, the last
/// to leave stops it, and one that a killed process left running is reused. Each user holds a shared file lock, which
/// the system releases however the process ends.
/// </summary>
internal sealed class PrivateCluster : IAsyncDisposable
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromSeconds(1);

    private readonly ClusterFolder folder;
    private readonly PostgresServer server;
    private readonly FileStream userLock;
    private readonly CancellationTokenSource leaving = new();
    private readonly Task watching;

    private PrivateCluster(ClusterFolder folder, PostgresServer server)
    {
        this.folder = folder;
        this.server = server;
        userLock = folder.LockAsUser();
        watching = WatchAsync();
    }

    public string Folder => folder.Path;

    public bool IsNew { get; private init; }

    public string ConnectionString => new NpgsqlConnectionStringBuilder
    {
        Host = folder.SocketFolder,
        Username = PostgresServer.User,
        Password = folder.Password,
        Database = "postgres",
    }.ConnectionString;

    public static async Task<PrivateCluster> JoinAsync(string dataFolder, CancellationToken cancellationToken)
    {
        try
        {
            var folder = ClusterFolder.Create(dataFolder);
            using var control = await folder.LockControlAsync(cancellationToken);
            var server = new PostgresServer(folder, PostgresPrograms.Find(folder.ReadVersion()));
            var isNew = folder.ReadVersion() is null;
            await server.EnsureRunningAsync();
            return new PrivateCluster(folder, server) { IsNew = isNew };
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new SetupException(
                $"Cannot use the data folder {dataFolder}: {fault.Message} Run as the user who made it, or set "
                + "LOYALTY_DATA_DIR to a folder of your own.",
                fault);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await leaving.CancelAsync();
        await watching;
        leaving.Dispose();
        using var control = await folder.LockControlAsync(CancellationToken.None);
        await userLock.DisposeAsync();
        if (!folder.HasUsers())
        {
            await server.StopAsync();
        }
    }

    /// <summary>Restarts the server if it crashes, since nothing else would.</summary>
    private async Task WatchAsync()
    {
        while (!leaving.IsCancellationRequested)
        {
            try
            {
                await Task.Delay(WatchInterval, leaving.Token);
                if (!server.IsRunning)
                {
                    using var control = await folder.LockControlAsync(leaving.Token);
                    await server.EnsureRunningAsync();
                }
            }
            catch (Exception fault) when (fault is OperationCanceledException or SetupException or IOException)
            {
                // Callers get 503 meanwhile, and the server's own log has the cause.
            }
        }
    }
}
