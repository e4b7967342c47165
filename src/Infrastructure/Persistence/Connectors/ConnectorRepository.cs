namespace LoyaltyPoints.Infrastructure.Persistence.Connectors;

internal sealed class ConnectorRepository(EfTransactionManager transactions) : IConnectorRepository
{
    public Task<Connector?> FindAsync(
        ITransactionContext? transaction, string id, CancellationToken cancellationToken) =>
        transactions.FindAsync<Connector>(transaction, connector => connector.Id == id, cancellationToken);

    public Task<Connector?> LockAsync(
        ITransactionContext transaction, string id, CancellationToken cancellationToken) =>
        transaction.LockAsync<Connector>(
            $"select * from connectors where id = {id} for no key update", cancellationToken);

    public async Task SaveAsync(
        ITransactionContext transaction, Connector connector, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        await database.SaveAsync(connector, stored => stored.Id == connector.Id, cancellationToken);
    }

    public async Task DeleteAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        await database.Set<Connector>().Where(connector => connector.Id == id).ExecuteDeleteAsync(cancellationToken);
        await database.Set<ConnectorLogEntry>().Where(entry => entry.ConnectorId == id)
            .ExecuteDeleteAsync(cancellationToken);
    }
}
