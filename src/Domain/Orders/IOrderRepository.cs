namespace LoyaltyPoints.Domain.Orders;

/// <summary>Stores orders. To avoid deadlocks, lock accounts first and their orders second.</summary>
public interface IOrderRepository
{
    Task<Order?> LockAsync(ITransactionContext transaction, Reference id, CancellationToken cancellationToken);

    /// <summary>Locks many in one round trip, after which <see cref="LockAsync"/> needs no query for them.</summary>
    Task LockAllAsync(ITransactionContext transaction, IEnumerable<Reference> ids, CancellationToken cancellationToken);

    /// <summary>The ids of the orders that have these shop keys. Results are cached for the transaction.</summary>
    Task<List<Reference>> FindByShopKeysAsync(
        ITransactionContext transaction, IReadOnlyList<string> keys, CancellationToken cancellationToken);

    /// <summary>The ids of the orders whose shop key has this prefix, and that no connector links to.</summary>
    Task<List<Reference>> ListUnlinkedAsync(
        ITransactionContext transaction, string keyPrefix, CancellationToken cancellationToken);

    /// <summary>The ids of the orders whose points were withheld from a blocked member, oldest first.</summary>
    Task<List<Reference>> ListWithheldAsync(
        ITransactionContext transaction, MemberId member, IReadOnlyList<Guid> accounts,
        CancellationToken cancellationToken);

    /// <summary>If another transaction inserts the same order first, this one is retried and sees it.</summary>
    Task SaveAsync(ITransactionContext transaction, Order order, CancellationToken cancellationToken);

    /// <summary>
    /// Records that an order names a redemption. A concurrent transaction that creates the redemption either sees this
    /// record, or has committed by the time this returns.
    /// </summary>
    Task AddRedemptionAsync(
        ITransactionContext transaction, Reference order, Reference redemption, CancellationToken cancellationToken);

    Task RemoveRedemptionAsync(
        ITransactionContext transaction, Reference order, Reference redemption, CancellationToken cancellationToken);

    /// <summary>Whether an order names a redemption that is being recorded. It seldom needs a query.</summary>
    Task<bool> IsNamedAsync(ITransactionContext transaction, Reference redemption, CancellationToken cancellationToken);

    /// <summary>The orders that name a redemption, unlocked: whoever changes one locks the spender's account.</summary>
    Task<List<Order>> ListNamingAsync(
        ITransactionContext transaction, Reference redemption, CancellationToken cancellationToken);

    /// <param name="customer">If given, an order that has not earned moves only if it is this shop customer's.</param>
    Task MoveAsync(
        ITransactionContext transaction, MemberId oldId, MemberId newId, string? customer,
        CancellationToken cancellationToken);

    /// <summary>Removes the member and all free text from the orders of a member id and of these accounts.</summary>
    /// <returns>Whether there were any.</returns>
    Task<bool> EraseAsync(
        ITransactionContext transaction, MemberId member, IReadOnlyList<Guid> accounts,
        CancellationToken cancellationToken);

    /// <summary>Erases the orders whose member or alias is one of these names, if the member has no account.</summary>
    /// <param name="names">Each with the latest time at which such an order may have been placed.</param>
    Task EraseUnpaidAsync(
        ITransactionContext transaction, IReadOnlyDictionary<string, DateTimeOffset> names,
        CancellationToken cancellationToken);
}
