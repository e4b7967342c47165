using Npgsql;

namespace LoyaltyPoints.Infrastructure.Persistence.PrivateDatabase;

/// <summary>
/// This process's share in the PostgreSQL server of a data folder. The first to join starts it, the last to leave
/// stops it, and one that a killed process left running is simply joined. The shares are file locks, which the
/// system releases however a process ends.
/// </summary>
internal sealed class PrivateCluster : IAsyncDisposable
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromSeconds(1);

    private readonly ClusterFolder folder;
    private readonly PostgresServer server;
    private readonly FileStream share;
    private readonly CancellationTokenSource leaving = new();
    private readonly Task watching;

    private PrivateCluster(ClusterFolder folder, PostgresServer server)
    {
        (this.folder, this.server) = (folder, server);
        share = folder.TakeShare();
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
            using var control = await folder.TakeControlAsync(cancellationToken);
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
        using var control = await folder.TakeControlAsync(CancellationToken.None);
        await share.DisposeAsync();
        if (!folder.HasShares())
        {
            await server.StopAsync();
        }
    }

    /// <summary>Nobody else would restart a server that crashed.</summary>
    private async Task WatchAsync()
    {
        while (!leaving.IsCancellationRequested)
        {
            try
            {
                await Task.Delay(WatchInterval, leaving.Token);
                if (!server.IsRunning)
                {
                    using var control = await folder.TakeControlAsync(leaving.Token);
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
