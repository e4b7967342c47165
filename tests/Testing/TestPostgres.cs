using System.Collections.Concurrent;
using System.Globalization;
using LoyaltyPoints.Infrastructure.Persistence.Connections;
using LoyaltyPoints.Infrastructure.Persistence.PrivateDatabase;
using Npgsql;
using Testcontainers.PostgreSql;

namespace LoyaltyPoints.Testing;

/// <summary>
/// A real PostgreSQL server: the one that LOYALTY_TEST_DATABASE names, else in a container where Docker answers, else
/// the product's private cluster.
/// </summary>
public sealed class TestPostgres : IAsyncDisposable
{
    /// <summary>
    /// Each test makes a tenant of over a hundred tables and indexes, and flushing and vacuuming them would take much
    /// of the run. Tests of crashes and failovers start servers of their own.
    /// </summary>
    private static readonly string[] SettingsForSpeed = ["fsync", "full_page_writes", "autovacuum"];

    private readonly IAsyncDisposable? server;
    private readonly ScratchFolder? folder;
    private readonly string address;
    private readonly ConcurrentQueue<string> databases = new();

    private TestPostgres(IAsyncDisposable? server, string address, ScratchFolder? folder = null) =>
        (this.server, this.address, this.folder) = (server, address, folder);

    public static async Task<TestPostgres> StartAsync()
    {
        if (Environment.GetEnvironmentVariable("LOYALTY_TEST_DATABASE") is { Length: > 0 } given)
        {
            return new TestPostgres(null, LibpqAddress.Read(given)?.ConnectionString ?? given);
        }

        if (await Docker.AnswersAsync())
        {
            var container = new PostgreSqlBuilder("postgres:15").Build();
            await container.StartAsync();
            return await new TestPostgres(container, container.GetConnectionString()).TuneAsync();
        }

        var folder = new ScratchFolder();
        var cluster = await PrivateCluster.JoinAsync(folder.Path, CancellationToken.None);
        return await new TestPostgres(cluster, cluster.ConnectionString, folder).TuneAsync();
    }

    /// <summary>Runs SQL on a connection of its own, and gives the first column of each row as text.</summary>
    public static async Task<List<string>> SqlAsync(string address, string sql)
    {
        await using var connection = await ConnectAsync(address);
        return await SqlAsync(connection, sql);
    }

    public static async Task<List<string>> SqlAsync(NpgsqlConnection connection, string sql)
    {
        await using var command = new NpgsqlCommand(sql, connection);
        await using var reader = await command.ExecuteReaderAsync();
        List<string> values = [];
        while (await reader.ReadAsync())
        {
            values.Add(Convert.ToString(reader.GetValue(0), CultureInfo.InvariantCulture)!);
        }

        return values;
    }

    public static async Task<NpgsqlConnection> ConnectAsync(string address)
    {
        var settings = new NpgsqlConnectionStringBuilder(address)
        {
            Pooling = false,
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        var connection = new NpgsqlConnection(settings.ConnectionString);
        await connection.OpenAsync();
        return connection;
    }

    /// <returns>The connection string of a new, empty database. On Citus it has the same workers.</returns>
    public async Task<string> CreateDatabaseAsync()
    {
        var name = $"test_{Guid.NewGuid():N}";
        var (nodes, made) = (await NodesAsync(), $"{address};Database={name}");
        databases.Enqueue(name);
        foreach (var node in nodes)
        {
            await SqlAsync(node, $"create database {name} template template0");
            await SqlAsync($"{node};Database={name}", nodes.Count > 1 ? "create extension citus" : "select 1");
        }

        const string Joins = """
            select format('select %s(%L, %s)', case groupid when 0 then 'citus_set_coordinator_host'
                else 'citus_add_node' end, nodename, nodeport) from pg_dist_node order by groupid
            """;
        foreach (var join in nodes.Count > 1 ? await SqlAsync(address, Joins) : [])
        {
            await SqlAsync(made, join);
        }

        return new NpgsqlConnectionStringBuilder(made).ConnectionString;
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var node in server is null ? await NodesAsync() : [])
        {
            foreach (var name in databases)
            {
                await SqlAsync(node, $"drop database if exists {name} with (force)");
            }
        }

        await (server?.DisposeAsync() ?? ValueTask.CompletedTask);
        folder?.Dispose();
    }

    private async Task<TestPostgres> TuneAsync()
    {
        foreach (var setting in SettingsForSpeed)
        {
            await SqlAsync(address, $"alter system set {setting} = off");
        }

        await SqlAsync(address, "select pg_reload_conf()");
        return this;
    }

    /// <summary>The server's own address, and those of any workers of Citus.</summary>
    private async Task<List<string>> NodesAsync() =>
        await SqlAsync(address, "select 1 from pg_extension where extname = 'citus'") is [] ? [address] :
        [
            address,
            .. (await SqlAsync(
                address, "select format('Host=%s;Port=%s', nodename, nodeport) from pg_dist_node where groupid > 0"))
                .Select(worker => $"{address};{worker}"),
        ];
}
