using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Domain.Connectors;

public interface IConnectorRepository
{
    Task<Connector?> FindAsync(ITransactionContext? transaction, string id, CancellationToken cancellationToken);

    Task<Connector?> LockAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken);

    Task SaveAsync(ITransactionContext transaction, Connector connector, CancellationToken cancellationToken);

    /// <summary>With its log.</summary>
    Task DeleteAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken);
}

/// <summary>Stores links. Accounts are locked first, then their orders, and then those orders' links.</summary>
public interface IOrderLinkRepository
{
    Task<OrderLink?> FindAsync(
        ITransactionContext? transaction, string connector, string shopId, CancellationToken cancellationToken);

    /// <summary>The stored link, or else an empty one.</summary>
    Task<OrderLink> LockAsync(
        ITransactionContext transaction, string connector, string shopId, CancellationToken cancellationToken);

    Task LockAllAsync(
        ITransactionContext transaction,
        IEnumerable<(string Connector, string ShopId)> keys,
        CancellationToken cancellationToken);

    /// <summary>If another transaction stores the same new link first, this one starts again and sees it.</summary>
    Task SaveAsync(ITransactionContext transaction, OrderLink link, CancellationToken cancellationToken);

    /// <summary>A link of any connector to that order.</summary>
    Task<OrderLink?> FindAsync(ITransactionContext? transaction, Reference order, CancellationToken cancellationToken);

    /// <summary>Whether each of a connector's orders has the platform's id for its number.</summary>
    Task<bool> NumbersAreIdsAsync(
        ITransactionContext transaction, Connector connector, CancellationToken cancellationToken);

    /// <summary>The next few orders, by the shop's id, that a sync should have come across and did not.</summary>
    Task<List<OrderLink>> ListMissedAsync(
        ITransactionContext? transaction,
        string connector,
        SyncProgress sync,
        string after,
        CancellationToken cancellationToken);

    Task DeleteAsync(ITransactionContext transaction, string connector, CancellationToken cancellationToken);
}

/// <summary>Stores the connectors' logs.</summary>
public interface IConnectorLogRepository
{
    /// <summary>One that has the key of an earlier one takes its place, and their times add up.</summary>
    Task AddAsync(ITransactionContext transaction, ConnectorLogEntry logEntry, CancellationToken cancellationToken);

    /// <summary>One entry, or with no id, all.</summary>
    Task<int> DeleteAsync(
        ITransactionContext transaction, string connector, long? id, CancellationToken cancellationToken);

    /// <summary>Those that are past the time for which they are kept.</summary>
    Task DeleteOldAsync(ITransactionContext transaction, DateTimeOffset now, CancellationToken cancellationToken);
}

/// <summary>
/// Remembers when a buyer was erased or last changed, so that old news from a shop undoes neither. A buyer's names
/// are kept only as one-way digests.
/// </summary>
public interface IBuyerTimestampRepository
{
    /// <summary>Marks each name as erased up to its time, and removes what the logs have on it.</summary>
    Task EraseAsync(
        ITransactionContext transaction,
        IReadOnlyDictionary<string, DateTimeOffset> names,
        CancellationToken cancellationToken);

    Task<bool> IsLoggedAsync(ITransactionContext transaction, string name, CancellationToken cancellationToken);

    Task<DateTimeOffset?> FindErasureAsync(
        ITransactionContext transaction, IReadOnlyList<string> names, CancellationToken cancellationToken);

    /// <returns>False if a later change is known.</returns>
    Task<bool> SaveChangeAsync(
        ITransactionContext transaction, string name, DateTimeOffset at, CancellationToken cancellationToken);
}
