using LoyaltyPoints.Application.Orders;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Chooses the id of a shop's order, so that it earns once and takes no other purchase's points.</summary>
internal sealed class ShopOrderIdResolver(IOrderRepository orders, PurchaseMatcher purchases, BuyerMatcher buyers)
{
    public async ValueTask<Result<Reference>> ResolveAsync(
        ITransactionContext transaction, PutShopOrder command, OrderLink link, CancellationToken cancellationToken)
    {
        // An order keeps its first id, so a new number or prefix does not earn again. But a link that only a
        // deletion made has a guessed id.
        if (link is { OrderId: { } linked } and not { IsDeleted: true, UpdatedAt: null })
        {
            return linked;
        }

        if (await FindAsync(transaction, command, cancellationToken) is { } known)
        {
            return known;
        }

        // It may have come in a file, or before the shop had a prefix.
        if (command.BareId is { } bare && await purchases.FindAsync(transaction, bare, cancellationToken) is { } earlier
            && earlier.PlacedAt == command.Event.Order.PlacedAt)
        {
            return bare;
        }

        foreach (var id in new[] { command.Id, command.SpareId }.OfType<Reference>())
        {
            if (await purchases.FindAsync(transaction, id, cancellationToken) is not { } other
                || await IsSameAsync(transaction, command, other, cancellationToken))
            {
                return id;
            }
        }

        return new Refusal(
            RefusalCode.ReferenceConflict, $"'{command.Id}' is the id of another order. Give the shop a prefix.");
    }

    /// <summary>The order with the same shop key, whichever connector sent it.</summary>
    public async Task<Reference?> FindAsync(
        ITransactionContext transaction, PutShopOrder command, CancellationToken cancellationToken) =>
        command.Key is { } key && await orders.FindByShopKeysAsync(transaction, [key], cancellationToken) is [var id]
            ? id
            : null;

    private async Task<bool> IsSameAsync(
        ITransactionContext transaction, PutShopOrder command, ExistingPurchase other,
        CancellationToken cancellationToken)
    {
        var (connector, orderChanged, _) = command;
        var placedAt = orderChanged.Order.PlacedAt ?? other.PlacedAt;
        if (other.Source == OrderSource.Shop || placedAt == other.PlacedAt)
        {
            return placedAt == other.PlacedAt;
        }

        if (other.IsErased)
        {
            var wasErased = await buyers.WasErasedAsync(transaction, connector, orderChanged, cancellationToken);
            return Order.IsSamePurchase(other.PlacedAt, placedAt, isSameMember: wasErased);
        }

        // A file names the buyer by the address that they used at the time.
        var buyer = await buyers.LockAsync(transaction, connector, orderChanged.Buyer, cancellationToken);
        var original = connector.MemberOf(orderChanged.Buyer with { Email = orderChanged.Buyer.OrderEmail });
        return await purchases.IsSameAsync(transaction, other, placedAt, buyer.Member, cancellationToken)
            || (connector.MemberBy == MemberBy.Email
                && await purchases.IsSameAsync(transaction, other, placedAt, original, cancellationToken));
    }
}
