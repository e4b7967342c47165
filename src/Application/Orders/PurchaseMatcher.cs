namespace LoyaltyPoints.Application.Orders;

/// <summary>Tells whether two purchases with one number are the same, as each source has its own numbering.</summary>
internal sealed class PurchaseMatcher(IAccountRepository accounts, ILedgerRepository ledger, IOrderRepository orders)
{
    /// <summary>The order that has an id, or else the earn.</summary>
    public async Task<ExistingPurchase?> FindAsync(
        ITransactionContext transaction, Reference id, CancellationToken cancellationToken)
    {
        if (await orders.LockAsync(transaction, id, cancellationToken) is { } order)
        {
            return ExistingPurchase.Of(order);
        }

        return await ledger.FindAsync(transaction, new(EntryType.Earn, id), cancellationToken) is { } earn
            ? await OfAsync(transaction, earn, cancellationToken)
            : null;
    }

    public async Task<ExistingPurchase> OfAsync(
        ITransactionContext transaction, LedgerEntry earn, CancellationToken cancellationToken)
    {
        var buyer = await accounts.LockAsync(transaction, earn.AccountId, cancellationToken);
        var source = earn.Explain().Imported is true ? OrderSource.Import : OrderSource.Api;
        return new ExistingPurchase(source, earn.OccurredAt, buyer.Member, buyer.ClosedAt is not null);
    }

    /// <summary>Whether a purchase with the same number, from another source, is the known one.</summary>
    /// <param name="placedAt">If it is not known, the member alone decides.</param>
    public async Task<bool> IsSameAsync(
        ITransactionContext transaction, ExistingPurchase known, DateTimeOffset? placedAt, MemberId? member,
        CancellationToken cancellationToken)
    {
        var isMembers = await IsMembersAsync(transaction, known, member, cancellationToken);
        return placedAt is { } time ? Order.IsSamePurchase(known.PlacedAt, time, isMembers) : isMembers;
    }

    public async Task<bool> IsMembersAsync(
        ITransactionContext transaction, ExistingPurchase known, MemberId? member,
        CancellationToken cancellationToken) =>
        known.Member is { } own && member is { } other
        && (own == other || (await accounts.LockAsync(transaction, other, cancellationToken) is { } account
            && account == await accounts.LockAsync(transaction, own, cancellationToken)));
}

internal sealed record ExistingPurchase(OrderSource Source, DateTimeOffset PlacedAt, MemberId? Member, bool IsErased)
{
    public static ExistingPurchase Of(Order order) => new(order.Source, order.PlacedAt, order.Member, order.IsErased);
}
