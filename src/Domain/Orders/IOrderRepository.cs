using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Domain.Orders;

/// <summary>Stores orders. Accounts are locked first, and then their orders.</summary>
public interface IOrderRepository
{
    Task<Order?> LockAsync(ITransactionContext transaction, Reference id, CancellationToken cancellationToken);

    /// <summary>Locks many in one round trip, so that asking for each then costs nothing.</summary>
    Task LockAllAsync(ITransactionContext transaction, IEnumerable<Reference> ids, CancellationToken cancellationToken);

    /// <summary>The ids of the orders that have these shops' keys. Asking again costs nothing.</summary>
    Task<List<Reference>> FindByShopKeysAsync(
        ITransactionContext transaction, IReadOnlyList<string> keys, CancellationToken cancellationToken);

    /// <summary>The ids of the orders whose shop's key starts so, and that no connector has a link to.</summary>
    Task<List<Reference>> ListUnlinkedAsync(
        ITransactionContext transaction, string keyPrefix, CancellationToken cancellationToken);

    /// <summary>The ids of the orders that wait for a blocked member, oldest first.</summary>
    Task<List<Reference>> ListWithheldAsync(
        ITransactionContext transaction, MemberId member, IReadOnlyList<Guid> accounts,
        CancellationToken cancellationToken);

    /// <summary>If another transaction stores the same new order first, this one starts again and sees it.</summary>
    Task SaveAsync(ITransactionContext transaction, Order order, CancellationToken cancellationToken);

    /// <summary>
    /// Notes that an order names a redemption. One that is being recorded meanwhile either sees the note, or can be
    /// found once this returns.
    /// </summary>
    Task AddRedemptionAsync(
        ITransactionContext transaction, Reference order, Reference redemption, CancellationToken cancellationToken);

    Task RemoveRedemptionAsync(
        ITransactionContext transaction, Reference order, Reference redemption, CancellationToken cancellationToken);

    /// <summary>Whether an order names a redemption that is being recorded. It seldom needs a query.</summary>
    Task<bool> IsNamedAsync(ITransactionContext transaction, Reference redemption, CancellationToken cancellationToken);

    /// <summary>
    /// The orders that name a redemption. They are not locked: whoever changes one locks the redemption's account.
    /// </summary>
    Task<List<Order>> ListNamingAsync(
        ITransactionContext transaction, Reference redemption, CancellationToken cancellationToken);

    /// <summary>Gives a member id's orders another.</summary>
    /// <param name="customer">If given, an order that has not earned moves only if it is this shop customer's.</param>
    Task MoveAsync(
        ITransactionContext transaction,
        MemberId oldId,
        MemberId newId,
        string? customer,
        CancellationToken cancellationToken);

    /// <summary>Takes the member and all free text off the orders of a member id, and of some accounts' ids.</summary>
    /// <returns>Whether there were any.</returns>
    Task<bool> EraseAsync(
        ITransactionContext transaction, MemberId member, IReadOnlyList<Guid> accounts,
        CancellationToken cancellationToken);

    /// <summary>The same for the unpaid orders that name any of these, and no account's id.</summary>
    /// <param name="names">Each with the latest time at which such an order may have been placed.</param>
    Task EraseUnpaidAsync(
        ITransactionContext transaction,
        IReadOnlyDictionary<string, DateTimeOffset> names,
        CancellationToken cancellationToken);
}
