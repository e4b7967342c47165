namespace LoyaltyPoints.Domain.Accounts;

/// <summary>
/// Stores accounts with their lots and holds. Within one transaction an account is always the same object, so a
/// second command sees what the first one did.
/// </summary>
public interface IAccountRepository
{
    /// <summary>Locks a member's account, following any merges, until the transaction ends.</summary>
    Task<Account?> LockAsync(ITransactionContext transaction, MemberId member, CancellationToken cancellationToken);

    /// <summary>Locks an account, or the one that it was merged into.</summary>
    Task<Account> LockAsync(ITransactionContext transaction, Guid id, CancellationToken cancellationToken);

    /// <summary>Locks accounts in a fixed order, to avoid deadlocks, and preloads what their operations need.</summary>
    Task LockAllAsync(
        ITransactionContext transaction, IReadOnlyCollection<AccountIntent> intents,
        CancellationToken cancellationToken);

    /// <summary>Locks accounts on which something has fallen due, skipping those that are already locked.</summary>
    Task<IReadOnlyList<Account>> LockDueAsync(
        ITransactionContext transaction, DateTimeOffset now, int limit, CancellationToken cancellationToken);

    /// <summary>Loads the lots and holds that are due by then, and returns when the next one is due.</summary>
    Task<DateTimeOffset?> LoadDueAsync(
        ITransactionContext transaction, Account account, DateTimeOffset until, CancellationToken cancellationToken);

    /// <summary>Loads the lots that a spend of so many points would draw on, and few more.</summary>
    Task LoadLotsToSpendAsync(
        ITransactionContext transaction, Account account, Points points, CancellationToken cancellationToken);

    Task LoadLotsAsync(
        ITransactionContext transaction, Account account, IEnumerable<Guid> ids, CancellationToken cancellationToken);

    /// <summary>Loads a hold, if it is still open, and the lots that it drew on.</summary>
    Task LoadHoldAsync(ITransactionContext transaction, Account account, Guid id, CancellationToken cancellationToken);

    /// <summary>Loads every live lot and open hold.</summary>
    Task LoadWholeAsync(ITransactionContext transaction, Account account, CancellationToken cancellationToken);

    /// <summary>If another transaction opens the same member's account first, this one starts again.</summary>
    Task SaveAsync(ITransactionContext transaction, AccountChanges changes, CancellationToken cancellationToken);

    /// <summary>Frees the memory of a long transaction. Its accounts stay locked, and have to be read again.</summary>
    Task UnloadAsync(ITransactionContext transaction, CancellationToken cancellationToken);

    /// <summary>Removes the member ids of the accounts that were merged into this one.</summary>
    Task EraseFormerIdsAsync(ITransactionContext transaction, Account account, CancellationToken cancellationToken);
}

/// <summary>An account that an operation is about to use.</summary>
/// <param name="Key">The reference that it will look up.</param>
/// <param name="Spends">The points that it will draw, where that is known.</param>
public readonly record struct AccountIntent(MemberId Member, OperationKey? Key = null, Points Spends = default)
{
    /// <summary>Whether it will change the order that the key names. A guest's order has no member.</summary>
    public bool IsOrder { get; init; }
}
