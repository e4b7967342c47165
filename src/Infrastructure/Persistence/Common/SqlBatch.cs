namespace LoyaltyPoints.Infrastructure.Persistence.Common;

/// <summary>Statements that travel to the database in one round trip, and run there in order.</summary>
internal sealed class SqlBatch
{
    private readonly List<(NpgsqlBatchCommand Command, Action<NpgsqlDataReader>? OnRow)> statements = [];

    public bool IsEmpty => statements.Count == 0;

    /// <summary>Whether a statement inserted, updated or deleted a row. Known once the batch has run.</summary>
    public bool HasChangedRows => statements.Exists(statement => statement.Command.RecordsAffected > 0);

    /// <summary>Adds a statement that returns no rows.</summary>
    public SqlBatch Write(string sql, params ReadOnlySpan<NpgsqlParameter> parameters) => Add(sql, null, parameters);

    public SqlBatch Query(
        string sql, Action<NpgsqlDataReader> onRow, params ReadOnlySpan<NpgsqlParameter> parameters) =>
        Add(sql, onRow, parameters);

    public SqlBatch Then(SqlBatch next)
    {
        statements.AddRange(next.statements);
        return this;
    }

    /// <summary>
    /// PostgreSQL plans a prepared statement anew whenever the search path has changed. With the tenant in its text,
    /// each tenant has a prepared statement of its own, which keeps its plan.
    /// </summary>
    public SqlBatch MarkFor(TenantId? tenant)
    {
        foreach (var (command, _) in statements)
        {
            command.CommandText += $" /* {tenant?.Value} */";
        }

        return this;
    }

    public async Task RunAsync(NpgsqlConnection connection, int timeoutSeconds, CancellationToken cancellationToken)
    {
        if (IsEmpty)
        {
            return;
        }

        await using var batch = new NpgsqlBatch(connection) { Timeout = timeoutSeconds };
        foreach (var (command, _) in statements)
        {
            batch.BatchCommands.Add(command);
        }

        await using var reader = await batch.ExecuteReaderAsync(cancellationToken);
        foreach (var (_, onRow) in statements)
        {
            // The reader has a result only for the statements that return rows.
            if (onRow is not null)
            {
                while (await reader.ReadAsync(cancellationToken))
                {
                    onRow(reader);
                }

                await reader.NextResultAsync(cancellationToken);
            }
        }
    }

    private SqlBatch Add(string sql, Action<NpgsqlDataReader>? onRow, ReadOnlySpan<NpgsqlParameter> parameters)
    {
        var command = new NpgsqlBatchCommand(sql);
        foreach (var parameter in parameters)
        {
            command.Parameters.Add(parameter);
        }

        statements.Add((command, onRow));
        return this;
    }
}
