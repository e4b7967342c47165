namespace LoyaltyPoints.Domain.Connectors;

public interface IConnectorRepository
{
    Task<Connector?> FindAsync(ITransactionContext? transaction, string id, CancellationToken cancellationToken);

    Task<Connector?> LockAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken);

    Task SaveAsync(ITransactionContext transaction, Connector connector, CancellationToken cancellationToken);

    /// <summary>Deletes its log too.</summary>
    Task DeleteAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken);
}

/// <summary>Stores order links. To avoid deadlocks, lock accounts first, then orders, then links.</summary>
public interface IOrderLinkRepository
{
    Task<OrderLink?> FindAsync(
        ITransactionContext? transaction, string connector, string shopId, CancellationToken cancellationToken);

    /// <summary>The stored link, or else an empty one.</summary>
    Task<OrderLink> LockAsync(
        ITransactionContext transaction, string connector, string shopId, CancellationToken cancellationToken);

    Task LockAllAsync(
        ITransactionContext transaction, IEnumerable<(string Connector, string ShopId)> keys,
        CancellationToken cancellationToken);

    /// <summary>If another transaction inserts the same link first, this one is retried and sees it.</summary>
    Task SaveAsync(ITransactionContext transaction, OrderLink link, CancellationToken cancellationToken);

    /// <summary>A link of any connector to that order.</summary>
    Task<OrderLink?> FindAsync(ITransactionContext? transaction, Reference order, CancellationToken cancellationToken);

    /// <summary>Whether the number of each of a connector's orders equals the platform's id for it.</summary>
    Task<bool> NumbersAreIdsAsync(
        ITransactionContext transaction, Connector connector, CancellationToken cancellationToken);

    /// <summary>The next few links, in order of shop id, whose orders a sync should have seen and did not.</summary>
    Task<List<OrderLink>> ListMissedAsync(
        ITransactionContext? transaction, string connector, SyncProgress sync, string after,
        CancellationToken cancellationToken);

    Task DeleteAsync(ITransactionContext transaction, string connector, CancellationToken cancellationToken);
}

public interface IConnectorLogRepository
{
    /// <summary>Replaces any entry with the same key, and adds up their counts.</summary>
    Task AddAsync(ITransactionContext transaction, ConnectorLogEntry logEntry, CancellationToken cancellationToken);

    /// <summary>Deletes one entry, or all if no id is given.</summary>
    Task<int> DeleteAsync(
        ITransactionContext transaction, string connector, long? id, CancellationToken cancellationToken);

    Task DeleteOldAsync(ITransactionContext transaction, DateTimeOffset now, CancellationToken cancellationToken);
}

/// <summary>
/// Remembers when a buyer was erased or last changed, so that an old shop event undoes neither. A buyer's identifiers
/// are stored only as one-way digests.
/// </summary>
public interface IBuyerTimestampRepository
{
    /// <summary>Records each name as erased at its time, and deletes the log entries that have it.</summary>
    Task EraseAsync(
        ITransactionContext transaction, IReadOnlyDictionary<string, DateTimeOffset> names,
        CancellationToken cancellationToken);

    Task<bool> IsLoggedAsync(ITransactionContext transaction, string name, CancellationToken cancellationToken);

    Task<DateTimeOffset?> FindErasureAsync(
        ITransactionContext transaction, IReadOnlyList<string> names, CancellationToken cancellationToken);

    /// <summary>It needs no query for a name that <see cref="FindErasureAsync"/> has looked up.</summary>
    Task<DateTimeOffset?> FindChangeAsync(
        ITransactionContext transaction, string name, CancellationToken cancellationToken);

    /// <returns>False if a later change is known.</returns>
    Task<bool> SaveChangeAsync(
        ITransactionContext transaction, string name, DateTimeOffset at, CancellationToken cancellationToken);
}
