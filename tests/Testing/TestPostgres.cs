using System.Globalization;
using LoyaltyPoints.Infrastructure.Databases;
using Npgsql;
using Testcontainers.PostgreSql;

namespace LoyaltyPoints.Testing;

/// <summary>
/// A real PostgreSQL server: in a container where Docker answers, else the product's private cluster.
/// </summary>
public sealed class TestPostgres : IAsyncDisposable
{
    private readonly IAsyncDisposable server;
    private readonly ScratchFolder? folder;
    private readonly string address;
    private int databases;

    private TestPostgres(IAsyncDisposable server, string address, ScratchFolder? folder = null) =>
        (this.server, this.address, this.folder) = (server, address, folder);

    public static async Task<TestPostgres> StartAsync()
    {
        if (await Docker.AnswersAsync())
        {
            var container = new PostgreSqlBuilder("postgres:15").Build();
            await container.StartAsync();
            return new TestPostgres(container, container.GetConnectionString());
        }

        var folder = new ScratchFolder();
        var cluster = await PrivateCluster.JoinAsync(folder.Path, CancellationToken.None);
        return new TestPostgres(cluster, cluster.ConnectionString, folder);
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

    /// <returns>The connection string of a new, empty database.</returns>
    public async Task<string> CreateDatabaseAsync()
    {
        var name = $"test_{Interlocked.Increment(ref databases)}";
        await SqlAsync(address, $"create database {name} template template0");
        return new NpgsqlConnectionStringBuilder(address) { Database = name }.ConnectionString;
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        folder?.Dispose();
    }
}
