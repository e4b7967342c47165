using LoyaltyPoints.Application.Connectors;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Infrastructure.Databases;
using Microsoft.EntityFrameworkCore;

namespace LoyaltyPoints.Infrastructure.Storage.Connectors;

internal sealed class MishapRepository(EfTransactionManager transactions, InfrastructureSettings settings)
    : IMishapRepository, IMishapQueries
{
    private const string Add = """
        insert into connector_log (connector_id, key, at, times, topic, problem, news, names)
        values ($1, $2, $3, $8, $4, $5, $6, $7)
        on conflict (connector_id, key) do update
        set at = $3, times = connector_log.times + $8, topic = $4, problem = $5, news = $6, names = $7
        """;

    private const string Count = $"""
        select count(*)::int, (count(*) filter (where news is not null or times >= $2))::int
        from connector_log where connector_id = $1 and topic <> '{Mishap.WrongSignature}'
        """;

    public Task AddAsync(ITransactionContext transaction, Mishap mishap, CancellationToken cancellation) =>
        EfTransactionContext.ForWriting(transaction).RunAsync(
            new SqlBatch().Write(
                Add,
                Sql.Value(mishap.ConnectorId),
                Sql.Value(mishap.Key),
                Sql.Value(mishap.At),
                Sql.Value(mishap.Topic),
                Sql.Value(mishap.Problem),
                Sql.Value(mishap.News is null ? null : StoredJson.Write(mishap.News)),
                Sql.Value(mishap.Names),
                Sql.Value(mishap.Times)),
            cancellation);

    public async Task<int> DeleteAsync(
        ITransactionContext transaction, string connector, long? id, CancellationToken cancellation) =>
        await Of(await transaction.WritableAsync(cancellation), connector, id).ExecuteDeleteAsync(cancellation);

    public async Task DeleteOldAsync(
        ITransactionContext transaction, DateTimeOffset now, CancellationToken cancellation)
    {
        var (database, cutoff) = (await transaction.WritableAsync(cancellation), now.AddDays(-settings.RetentionDays));
        await database.Set<Mishap>().Where(entry => entry.At < cutoff).ExecuteDeleteAsync(cancellation);
    }

    public Task<Page<Mishap>> ListAsync(
        ITransactionContext? transaction,
        string connector,
        long? id,
        PageRequest page,
        CancellationToken cancellation) =>
        transactions.QueryAsync(
            transaction,
            async database => page.Cut(
                await Of(database, connector, id).Within(page, nameof(Mishap.Id)).ToListAsync(cancellation),
                entry => entry.Id),
            cancellation);

    public Task<List<Mishap>> ListOfOrderAsync(
        ITransactionContext? transaction, string connector, string shopId, CancellationToken cancellation)
    {
        // The column is text, since a shop's words may hold what PostgreSQL's JSON types refuse.
        var field = $"\"shopId\":{StoredJson.Write(shopId)}";
        return transactions.QueryAsync(
            transaction,
            database => database.Set<Mishap>()
                .FromSql($"select * from connector_log where connector_id = {connector} and strpos(news, {field}) > 0")
                .ToListAsync(cancellation),
            cancellation);
    }

    public Task<List<Mishap>> ListWrongSignaturesAsync(
        ITransactionContext? transaction, string connector, CancellationToken cancellation) =>
        transactions.QueryAsync(
            transaction,
            database => Of(database, connector, null).Where(entry => entry.Topic == Mishap.WrongSignature)
                .ToListAsync(cancellation),
            cancellation);

    public Task<(int All, int Grave)> CountAsync(
        ITransactionContext? transaction, string connector, int often, CancellationToken cancellation) =>
        transactions.ReadAsync(transaction, async context => (await context.ListAsync(
            Count,
            row => (row.GetInt32(0), row.GetInt32(1)),
            [Sql.Value(connector), Sql.Value(often)],
            cancellation))[0], cancellation);

    private static IQueryable<Mishap> Of(LoyaltyDbContext database, string connector, long? id) =>
        database.Set<Mishap>().Where(entry => entry.ConnectorId == connector && (id == null || entry.Id == id));
}
