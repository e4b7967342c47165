using System.Diagnostics;
using static LoyaltyPoints.Infrastructure.Persistence.Connections.ConnectionSettings;

namespace LoyaltyPoints.Infrastructure.Persistence.Connections;

/// <summary>What the first connection learns of the server.</summary>
/// <param name="IsPooler">Whether connections go through a pooler such as PgBouncer.</param>
internal sealed record ServerInfo(bool IsPooler, bool IsCitus)
{
    private const int OldestVersion = 15;

    private const string Query = """
        select pg_backend_pid(), current_setting('server_encoding'),
            exists (select from pg_extension where extname = 'citus')
        """;

    // Long enough for a database that is starting beside us, as under a compose file.
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(10);

    /// <exception cref="SetupException">If the server cannot be reached, or is unsupported.</exception>
    public static async Task<ServerInfo> InspectAsync(
        NpgsqlConnectionStringBuilder settings, CancellationToken cancellationToken)
    {
        await using var connection = await ConnectAsync(settings, cancellationToken);
        await using var query = new NpgsqlCommand(Query, connection);
        await using var row = await query.ExecuteReaderAsync(cancellationToken);
        await row.ReadAsync(cancellationToken);
        if (connection.PostgreSqlVersion.Major < OldestVersion || row.GetString(1) != "UTF8")
        {
            throw new SetupException(
                $"{Describe(settings)} is version {connection.PostgreSqlVersion.Major} with the encoding "
                + $"{row.GetString(1)}. It must be version {OldestVersion} or later, with the encoding UTF8.");
        }

        // A pooler gives its clients a made-up process id.
        return new(IsPooler: row.GetInt32(0) != connection.ProcessID, IsCitus: row.GetBoolean(2));
    }

    private static async Task<NpgsqlConnection> ConnectAsync(
        NpgsqlConnectionStringBuilder settings, CancellationToken cancellationToken)
    {
        var unpooled =
            new NpgsqlConnectionStringBuilder(settings.ConnectionString) { Pooling = false, HostRecheckSeconds = 0 };
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(250, cancellationToken))
        {
            var connection = new NpgsqlConnection(unpooled.ConnectionString);
            try
            {
                await connection.OpenAsync(cancellationToken);
                return connection;
            }
            catch (Exception fault) when (fault is not OperationCanceledException)
            {
                await connection.DisposeAsync();
                if (!DatabaseErrors.IsTransient(fault) || waited.Elapsed > ConnectTimeout)
                {
                    var cause = fault.GetBaseException().Message.TrimEnd('.');
                    throw new SetupException(
                        $"Cannot connect to {Describe(settings)}: {cause}. Check LOYALTY_DATABASE.", fault);
                }
            }
        }
    }
}
