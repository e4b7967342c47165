using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Gives a shop's order the id under which it earns once, and takes no other purchase's points.</summary>
internal sealed class ShopOrderIdResolver(IOrderRepository orders, PurchaseMatcher sources, BuyerMatcher members)
{
    /// <summary>For an order of which the connector has not heard before.</summary>
    public async Task<Result<Reference>> ChooseAsync(
        ITransactionContext transaction, PutShopOrder command, CancellationToken cancellationToken)
    {
        if (await FindAsync(transaction, command, cancellationToken) is { } known)
        {
            return known;
        }

        // It may have come in a file, or before the shop had a prefix.
        if (command.BareId is { } bare && await sources.FindAsync(transaction, bare, cancellationToken) is { } earlier
            && earlier.PlacedAt == command.Event.Order.PlacedAt)
        {
            return bare;
        }

        foreach (var id in new[] { command.Id, command.SpareId }.OfType<Reference>())
        {
            if (await sources.FindAsync(transaction, id, cancellationToken) is not { } other
                || await IsSameAsync(transaction, command, other, cancellationToken))
            {
                return id;
            }
        }

        return new Refusal(
            RefusalCode.ReferenceConflict, $"'{command.Id}' is the id of another order. Give the shop a prefix.");
    }

    /// <summary>The order that has its key, under whatever connector it came.</summary>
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
            var wasErased = await members.WasErasedAsync(transaction, connector, orderChanged, cancellationToken);
            return Order.IsSamePurchase(other.PlacedAt, placedAt, isSameMember: wasErased);
        }

        // A file names the buyer by the address of the order's day.
        var buyer = await members.LockAsync(transaction, connector, orderChanged.Buyer, cancellationToken);
        var then = connector.MemberOf(orderChanged.Buyer with { Email = orderChanged.Buyer.OrderEmail });
        return await sources.IsSameAsync(transaction, other, placedAt, buyer.Member, cancellationToken)
            || (connector.MemberBy == MemberBy.Email
                && await sources.IsSameAsync(transaction, other, placedAt, then, cancellationToken));
    }
}
