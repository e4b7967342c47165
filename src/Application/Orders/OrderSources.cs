using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Application.Orders;

/// <summary>A till, a shop and a file each have their own numbers, so one number may be of two purchases.</summary>
internal sealed class OrderSources(IAccountRepository accounts, ILedgerRepository ledger, IOrderRepository orders)
{
    /// <summary>The order that has an id, or else the earn.</summary>
    public async Task<KnownPurchase?> FindAsync(
        ITransactionContext transaction, Reference id, CancellationToken cancellation)
    {
        if (await orders.LockAsync(transaction, id, cancellation) is { } order)
        {
            return KnownPurchase.Of(order);
        }

        return await ledger.FindAsync(transaction, new(EntryType.Earn, id), cancellation) is { } earn
            ? await OfAsync(transaction, earn, cancellation)
            : null;
    }

    public async Task<KnownPurchase> OfAsync(
        ITransactionContext transaction, LedgerEntry earn, CancellationToken cancellation)
    {
        var buyer = await accounts.LockAsync(transaction, earn.AccountId, cancellation);
        var source = earn.Explain().Imported is true ? OrderSource.Import : OrderSource.Api;
        return new KnownPurchase(source, earn.OccurredAt, buyer.Member, buyer.ClosedAt is not null);
    }

    /// <summary>Whether a purchase of another source, with the same number, is that one.</summary>
    /// <param name="placedAt">If it is not known, the member alone decides.</param>
    public async Task<bool> IsSameAsync(
        ITransactionContext transaction,
        KnownPurchase known,
        DateTimeOffset? placedAt,
        MemberId? member,
        CancellationToken cancellation)
    {
        var isMembers = await IsMembersAsync(transaction, known, member, cancellation);
        return placedAt is { } time ? Order.IsSamePurchase(known.PlacedAt, time, isMembers) : isMembers;
    }

    public async Task<bool> IsMembersAsync(
        ITransactionContext transaction, KnownPurchase known, MemberId? member, CancellationToken cancellation) =>
        known.Member is { } own && member is { } other
        && (own == other || (await accounts.LockAsync(transaction, other, cancellation) is { } account
            && account == await accounts.LockAsync(transaction, own, cancellation)));
}

/// <param name="Member">Null for a guest, and for a member who was erased.</param>
internal sealed record KnownPurchase(OrderSource Source, DateTimeOffset PlacedAt, MemberId? Member, bool IsErased)
{
    public static KnownPurchase Of(Order order) => new(order.Source, order.PlacedAt, order.Member, order.IsErased);
}
