using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Orders;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>A shop's version of an order. It becomes a <see cref="PutOrder"/>, and joins a group commit.</summary>
internal sealed record PutShopOrder(Connector Connector, OrderChanged Event, OrderDetails? Details)
    : IRequest<Result<ShopOrderReceipt>>, IOperation
{
    public Reference? Id { get; } = Reference.Parse($"{Connector.Prefix}{Event.Order.Number}");

    /// <summary>Its number without the connector's prefix. Null if there is no prefix.</summary>
    public Reference? BareId => Connector.Prefix.Length == 0 ? null : Reference.Parse(Event.Order.Number);

    /// <summary>Its id if another purchase already has <see cref="Id"/>.</summary>
    public Reference? SpareId => Reference.Parse($"{Connector.Id}:{Event.Order.Number}");

    public string? Key { get; } = Event.Order.KeyOn(Connector.Platform);

    /// <summary>The buyer's member id, unless their alias turns out to belong to another member.</summary>
    public MemberId? Member { get; } = Connector.MemberOf(Event.Buyer);

    public AccountIntent Intent => new PutOrder { Id = Id, Member = Member }.Intent;

    public bool IsSingleAccount => true;

    public async Task<Result<IReceipt>> SendAsync(ISender sender, CancellationToken cancellationToken) =>
        (await sender.Send(this, cancellationToken)).Map(IReceipt (receipt) => receipt);
}

/// <param name="Notice">Something for the connector's log, although the order was applied.</param>
internal sealed record ShopOrderReceipt(DeliveryOutcome Outcome, string? Notice = null) : IReceipt;

internal sealed class PutShopOrderValidator : AbstractValidator<PutShopOrder>
{
    public PutShopOrderValidator() => RuleFor(command => command.Id).NotNull().WithMessage(Reference.Rule);
}

internal sealed class ShopOrderPrefetcher(IOrderRepository stored, IOrderLinkRepository links, BuyerMatcher buyers)
    : IGroupPrefetcher<PutShopOrder>
{
    public async Task ReadAheadAsync(
        ITransactionContext transaction, IEnumerable<IOperation> group, CancellationToken cancellationToken)
    {
        var orders = group.Cast<PutShopOrder>().ToList();
        await stored.FindByShopKeysAsync(
            transaction, [.. orders.Select(order => order.Key).OfType<string>()], cancellationToken);
        await links.LockAllAsync(
            transaction, orders.Select(order => (order.Connector.Id, order.Event.Order.ShopId)), cancellationToken);
        await buyers.ReadAheadAsync(
            transaction, orders.ConvertAll(order => (order.Connector, order.Event.Buyer)), cancellationToken);
    }
}
