using System.Diagnostics;
using LoyaltyPoints.Infrastructure.Persistence.PrivateDatabase;

namespace LoyaltyPoints.Infrastructure.Persistence.Connections;

/// <summary>The PostgreSQL database of this process: its pools of connections, and the private server if any.</summary>
public sealed class Database : IAsyncDisposable
{
    // A row lock changes nothing and blocks no operation, but its commit is a write like any other.
    private const string Probe = $"select from {SchemaNames.Registry}.tenants limit 1 for key share skip locked";

    private readonly PrivateCluster? cluster;
    private long nextClearing;

    private Database(NpgsqlConnectionStringBuilder settings, ServerInfo server, PrivateCluster? cluster)
    {
        this.cluster = cluster;
        Settings = settings;
        IsCitus = server.IsCitus;
        GroupConnections = settings.MaxPoolSize / 4;
        Source = Pool(settings.MaxPoolSize - GroupConnections, statements: 100);
        GroupSource = GroupConnections == 0 ? Source : Pool(GroupConnections, statements: 1000);

        // Prepared statements save most planning, but older poolers cannot carry them.
        NpgsqlDataSource Pool(int size, int statements) =>
            NpgsqlDataSource.Create(ConnectionSettings.ForPool(settings, size, server.IsPooler ? 0 : statements));
    }

    /// <summary>The server's address, without the password.</summary>
    public string Description =>
        cluster is null ? ConnectionSettings.Describe(Settings) : $"private PostgreSQL in {cluster.Folder}";

    /// <summary>Whether opening it created a private server.</summary>
    public bool IsNew => cluster is { IsNew: true };

    internal NpgsqlConnectionStringBuilder Settings { get; }

    internal bool IsCitus { get; }

    internal NpgsqlDataSource Source { get; }

    /// <summary>
    /// The small pool for groups of commands. Each connection caches its own plans for each tenant, so a small pool
    /// warms up sooner and uses less of the server's memory.
    /// </summary>
    internal NpgsqlDataSource GroupSource { get; }

    /// <summary>Zero if the pool is too small to reserve any.</summary>
    internal int GroupConnections { get; }

    /// <param name="address">A postgres:// URL or an Npgsql connection string. If null, the private server.</param>
    public static async Task<Database> OpenAsync(
        string? address, string dataFolder, CancellationToken cancellationToken)
    {
        LoyaltyDbContext.StartBuildingModel();
        var cluster = address is null ? await PrivateCluster.JoinAsync(dataFolder, cancellationToken) : null;
        try
        {
            var settings = ConnectionSettings.Parse(address ?? cluster!.ConnectionString);
            return new Database(settings, await ServerInfo.InspectAsync(settings, cancellationToken), cluster);
        }
        catch
        {
            if (cluster is not null)
            {
                await cluster.DisposeAsync();
            }

            throw;
        }
    }

    /// <summary>Opens only a database that is in use, and creates nothing.</summary>
    public static async Task<Database> OpenExistingAsync(
        string? address, string dataFolder, CancellationToken cancellationToken)
    {
        const string Advice = "or make one with 'loyalty serve' or 'loyalty migrate'.";
        if (address is null && !ClusterFolder.HasCluster(dataFolder))
        {
            throw new SetupException(
                $"There is no database in {Path.GetFullPath(dataFolder)} that this user can read. "
                + $"Check LOYALTY_DATA_DIR, {Advice}");
        }

        var database = await OpenAsync(address, dataFolder, cancellationToken);
        try
        {
            return await database.IsInUseAsync(cancellationToken) ? database : throw new SetupException(
                $"There is no database of LoyaltyPoints in the {database.Description}. "
                + $"Check {(address is null ? "LOYALTY_DATA_DIR" : "LOYALTY_DATABASE")}, {Advice}");
        }
        catch
        {
            await database.DisposeAsync();
            throw;
        }
    }

    /// <summary>Whether this service has ever been set up in it.</summary>
    public async Task<bool> IsInUseAsync(CancellationToken cancellationToken)
    {
        await using var query = Source.CreateCommand($"select to_regnamespace('{SchemaNames.Registry}') is not null");
        return await query.ExecuteScalarAsync(cancellationToken) is true;
    }

    /// <summary>The health check: whether the database commits a write in time.</summary>
    public async Task<bool> AnswersAsync(CancellationToken cancellationToken)
    {
        try
        {
            await using var probe = Source.CreateCommand(Probe);
            probe.CommandTimeout = 5;
            var waited = Stopwatch.StartNew();
            await probe.ExecuteNonQueryAsync(cancellationToken);
            return !DatabaseErrors.WasCutShort(waited.Elapsed, probe.CommandTimeout);
        }
        catch (NpgsqlException fault)
        {
            ResetPoolsAfter(fault);
            return false;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Source.DisposeAsync();
        await GroupSource.DisposeAsync();
        if (cluster is not null)
        {
            await cluster.DisposeAsync();
        }
    }

    /// <summary>
    /// After a fault that may be a failover, makes Npgsql look for the primary again. It would otherwise keep its
    /// connections to the old one, and its cached host states.
    /// </summary>
    internal void ResetPoolsAfter(Exception fault)
    {
        var clears = DatabaseErrors.IsFromFormerPrimary(fault) && Environment.TickCount64 >= nextClearing;
        nextClearing = clears ? Environment.TickCount64 + 500 : nextClearing;
        foreach (var pool in (ReadOnlySpan<NpgsqlDataSource>)[Source, GroupSource])
        {
            (pool as NpgsqlMultiHostDataSource)?.ClearDatabaseStates();
            if (clears)
            {
                pool.Clear();
            }
        }
    }
}
