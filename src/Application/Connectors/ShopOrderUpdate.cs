namespace LoyaltyPoints.Application.Connectors;

/// <summary>What a shop's version does to the stored order and to its link.</summary>
internal sealed record ShopOrderUpdate(
    PutShopOrder Command, Order? Stored, OrderLink Link, OrderLink NextLink, ShopOrderEffect Effect)
{
    public Reference Id => NextLink.OrderId!.Value;

    public OrderDetails Details => NextLink.Notes.Details ?? OrderDetails.None;

    /// <summary>A version that only supplements keeps its own time, so that it is stale for the order too.</summary>
    public DateTimeOffset? UpdatedAt => Effect == ShopOrderEffect.Supplements && !Link.IsDeleted
        ? Command.Event.Order.UpdatedAt
        : NextLink.UpdatedAt is { } time ? Instant.Latest(time, Link.DeletedAt) : Link.DeletedAt;

    public string? Notice => Stored is null && Id == Command.SpareId && Id != Command.Id
        ? $"Order {Command.Event.Order.Number} is kept as '{Id}', since '{Command.Id}' is the number of another "
            + "purchase."
        : null;

    /// <returns>Null if the version is stale and adds nothing.</returns>
    public static ShopOrderUpdate? Of(PutShopOrder command, Reference id, OrderLink link, Order? stored)
    {
        var effect = link.Outranks(command.Event) ? EffectOfStale(command, link, stored) : ShopOrderEffect.Replaces;
        if (effect is null)
        {
            return null;
        }

        var details = (link.Notes.Details ?? OrderDetails.None).With(command.Details);
        var next = effect == ShopOrderEffect.Replaces
            ? link.After(command.Event, command.Connector.HasCredentials)
            : link;
        var notes = next.Notes with
        {
            Details = details == OrderDetails.None ? null : details,
            StatusKnownAt =
                effect == ShopOrderEffect.DecidesStatus ? command.Event.Order.UpdatedAt : next.Notes.StatusKnownAt,
        };
        return new(command, stored, link, next with { OrderId = id, Notes = notes }, effect.Value);
    }

    private static ShopOrderEffect? EffectOfStale(PutShopOrder command, OrderLink link, Order? stored)
    {
        var order = command.Event.Order;
        return (link, stored) switch
        {
            (_, null) => null,

            // The deletion came first and found no order. This version shows which imported order it meant.
            ({ IsDeleted: true }, _) => link.OrderId is null ? ShopOrderEffect.Supplements : null,
            _ when link.TakesStatusFrom(order) => ShopOrderEffect.DecidesStatus,
            _ when order.UpdatedAt < link.UpdatedAt && OrderVersionPolicy.LacksBuyerOrPayment(
                stored, order.UpdatedAt, command.Member is not null, order.Status == OrderStatus.Paid) =>
                ShopOrderEffect.Supplements,
            _ => null,
        };
    }
}

internal enum ShopOrderEffect
{
    Replaces,

    /// <summary>It is stale, but says whether the order was paid, which the newest version does not.</summary>
    DecidesStatus,

    /// <summary>It is stale, but names the buyer, shows a payment, or identifies a deleted order.</summary>
    Supplements,
}
