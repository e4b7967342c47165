using LoyaltyPoints.Domain.Connectors;
using Microsoft.EntityFrameworkCore;

namespace LoyaltyPoints.Infrastructure.Persistence.Connectors;

internal sealed class ConnectorRepository(EfTransactionManager transactions)
    : IConnectorRepository, IListQueries<Connector>
{
    public Task<Connector?> FindAsync(
        ITransactionContext? transaction, string id, CancellationToken cancellationToken) =>
        transactions.QueryAsync(
            transaction,
            database =>
                database.Set<Connector>().SingleOrDefaultAsync(connector => connector.Id == id, cancellationToken),
            cancellationToken);

    public async Task<Connector?> LockAsync(
        ITransactionContext transaction, string id, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        return await database.Set<Connector>()
            .FromSql($"select * from connectors where id = {id} for no key update")
            .SingleOrDefaultAsync(cancellationToken);
    }

    public async Task SaveAsync(
        ITransactionContext transaction, Connector connector, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        var exists = await database.Set<Connector>().AnyAsync(stored => stored.Id == connector.Id, cancellationToken);
        await database.SaveAsync(connector, exists, cancellationToken);
    }

    public async Task DeleteAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        await database.Set<Connector>().Where(connector => connector.Id == id).ExecuteDeleteAsync(cancellationToken);
        await database.Set<ConnectorLogEntry>().Where(entry => entry.ConnectorId == id)
            .ExecuteDeleteAsync(cancellationToken);
    }

    public Task<Page<Connector>> ListAsync(
        ITransactionContext? transaction, PageRequest page, CancellationToken cancellationToken) =>
        transactions.QueryAsync(
            transaction, database => database.Set<Connector>().ToPageAsync(page, cancellationToken), cancellationToken);
}
