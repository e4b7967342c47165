using LoyaltyPoints.Application.Connectors;

namespace LoyaltyPoints.Infrastructure.Persistence.Connectors;

internal sealed class ConnectorLogRepository(EfTransactionManager transactions, InfrastructureSettings settings)
    : IConnectorLogRepository, IConnectorLogQueries
{
    private const string Add = """
        insert into connector_log (connector_id, key, at, times, topic, problem, news, names)
        values ($1, $2, $3, $8, $4, $5, $6, $7)
        on conflict (connector_id, key) do update
        set at = $3, times = connector_log.times + $8, topic = $4, problem = $5, news = $6, names = $7
        """;

    private const string Count = $"""
        select count(*)::int, (count(*) filter (where news is not null or times >= $2))::int
        from connector_log where connector_id = $1 and topic <> '{ConnectorLogEntry.WrongSignature}'
        """;

    public Task AddAsync(
        ITransactionContext transaction, ConnectorLogEntry logEntry, CancellationToken cancellationToken) =>
        transaction.ExecuteAsync(
            Add,
            [
                Sql.Value(logEntry.ConnectorId), Sql.Value(logEntry.Key), Sql.Value(logEntry.At),
                Sql.Value(logEntry.Topic), Sql.Value(logEntry.Problem),
                Sql.Value(logEntry.Event is null ? null : StoredJson.Write(logEntry.Event)),
                Sql.Value(logEntry.Names), Sql.Value(logEntry.Times),
            ],
            cancellationToken);

    public async Task<int> DeleteAsync(
        ITransactionContext transaction, string connector, long? id, CancellationToken cancellationToken) =>
        await Of(await transaction.WritableAsync(cancellationToken), connector, id)
            .ExecuteDeleteAsync(cancellationToken);

    public async Task DeleteOldAsync(
        ITransactionContext transaction, DateTimeOffset now, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        var cutoff = now.AddDays(-settings.RetentionDays);
        await database.Set<ConnectorLogEntry>().Where(entry => entry.At < cutoff).ExecuteDeleteAsync(cancellationToken);
    }

    public Task<Page<ConnectorLogEntry>> ListAsync(
        ITransactionContext? transaction, string connector, long? id, PageRequest page,
        CancellationToken cancellationToken) =>
        transactions.QueryAsync(
            transaction,
            async database => page.Cut(
                await Of(database, connector, id).Within(page, nameof(ConnectorLogEntry.Id))
                    .ToListAsync(cancellationToken),
                entry => entry.Id),
            cancellationToken);

    public Task<List<ConnectorLogEntry>> ListOfOrderAsync(
        ITransactionContext? transaction, string connector, string shopId, CancellationToken cancellationToken)
    {
        // Searched as text, since a shop's event may contain characters that PostgreSQL's JSON types reject.
        var field = $"\"shopId\":{StoredJson.Write(shopId)}";
        return transactions.QueryAsync(
            transaction,
            database => database.Set<ConnectorLogEntry>()
                .FromSql($"select * from connector_log where connector_id = {connector} and strpos(news, {field}) > 0")
                .ToListAsync(cancellationToken),
            cancellationToken);
    }

    public Task<List<ConnectorLogEntry>> ListWrongSignaturesAsync(
        ITransactionContext? transaction, string connector, CancellationToken cancellationToken) =>
        transactions.QueryAsync(
            transaction,
            database => Of(database, connector, null).Where(entry => entry.Topic == ConnectorLogEntry.WrongSignature)
                .ToListAsync(cancellationToken),
            cancellationToken);

    public async Task<(int All, int Grave)> CountAsync(
        ITransactionContext? transaction, string connector, int often, CancellationToken cancellationToken) =>
        (await transactions.ListAsync(
            transaction, Count, row => (row.GetInt32(0), row.GetInt32(1)), [Sql.Value(connector), Sql.Value(often)],
            cancellationToken))[0];

    private static IQueryable<ConnectorLogEntry> Of(LoyaltyDbContext database, string connector, long? id) =>
        database.Set<ConnectorLogEntry>()
            .Where(entry => entry.ConnectorId == connector && (id == null || entry.Id == id));
}
