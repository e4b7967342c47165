using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Cancels an order that its shop has deleted, and keeps it so whatever comes late.</summary>
internal sealed record DeleteShopOrder(Connector Connector, OrderDeleted Event) : IRequest<Result<DeliveryOutcome>>;

/// <summary>Adds what was fetched for an order to whichever version is now its newest.</summary>
internal sealed record CompleteShopOrder(Connector Connector, string ShopId, OrderDetails Details)
    : IRequest<Result<DeliveryOutcome>>;

internal sealed class ChangeShopOrderHandler(
    ITransactionManager transactions,
    IAccountRepository accounts,
    IOrderRepository orders,
    IOrderLinkRepository links,
    ISender sender,
    TimeProvider clock) :
    IRequestHandler<DeleteShopOrder, Result<DeliveryOutcome>>,
    IRequestHandler<CompleteShopOrder, Result<DeliveryOutcome>>
{
    public Task<Result<DeliveryOutcome>> Handle(DeleteShopOrder command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var (connector, gone) = command;
            var (link, stored) = await LockAsync(transaction, connector, gone.ShopId, cancellationToken);
            stored ??= await LockUnlinkedAsync(transaction, connector, gone, cancellationToken);
            link = link.IsDeleted ? link : link with { IsDeleted = true, DeletedAt = clock.Now() };
            var version = stored is null ? null : PutOrderFactory.Deleted(PutOrderFactory.FromStored(stored), link);
            return await SaveAsync(
                transaction, connector, link with { OrderId = stored?.Id }, version, cancellationToken);
        }, cancellationToken);

    public Task<Result<DeliveryOutcome>> Handle(CompleteShopOrder command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var (link, stored) = await LockAsync(transaction, command.Connector, command.ShopId, cancellationToken);
            if (stored is null || link.Notes.Bill is not { } bill)
            {
                return DeliveryOutcome.Ignored;
            }

            var details = (link.Notes.Details ?? OrderDetails.None).With(command.Details);
            var isCapped = link.Notes.IsStatusUnclear is true && stored.Version.Status == OrderStatus.Paid;
            var (lines, refunded) = bill.Resolve(details, isCapped ? stored.Version.Lines : null);

            // A later version from another door has other lines.
            var version = link.UpdatedAt is null
                || stored.UpdatedAt <= Instant.Latest(link.UpdatedAt.Value, link.DeletedAt)
                ? PutOrderFactory.FromStored(stored) with { Lines = lines, Refunded = refunded }
                : null;
            link = link with { Notes = link.Notes with { Details = details } };
            return await SaveAsync(transaction, command.Connector, link, version, cancellationToken);
        }, cancellationToken);

    /// <summary>An order that came by a connector since removed, or in a file, has no link.</summary>
    private async Task<Order?> LockUnlinkedAsync(
        ITransactionContext transaction, Connector connector, OrderDeleted gone, CancellationToken cancellationToken)
    {
        var keyPrefix = ShopOrder.KeyPrefix(connector.Platform, gone.ShopId);
        if (await orders.ListUnlinkedAsync(transaction, keyPrefix, cancellationToken) is [var known])
        {
            return await LockAsync(transaction, known, cancellationToken);
        }

        return gone.LikelyNumber is { } number && Reference.Parse($"{connector.Prefix}{number}") is { } id
            && await links.FindAsync(transaction, id, cancellationToken) is null
            && await links.NumbersAreIdsAsync(transaction, connector, cancellationToken)
            && await LockAsync(transaction, id, cancellationToken)
                is { ShopKey: null, Source: not OrderSource.Api } order
                ? order
                : null;
    }

    /// <summary>Looks at the link first, so as to take the locks in the order that everyone shares.</summary>
    private async Task<(OrderLink Link, Order? Order)> LockAsync(
        ITransactionContext transaction, Connector connector, string shopId, CancellationToken cancellationToken)
    {
        var seen = await links.FindAsync(transaction, connector.Id, shopId, cancellationToken);
        await LockAsync(transaction, seen?.OrderId, cancellationToken);
        var link = await links.LockAsync(transaction, connector.Id, shopId, cancellationToken);
        return (link, await LockAsync(transaction, link.OrderId, cancellationToken));
    }

    private async Task<Order?> LockAsync(
        ITransactionContext transaction, Reference? id, CancellationToken cancellationToken)
    {
        if (id is null)
        {
            return null;
        }

        await accounts.LockAllAsync(transaction, [new PutOrder { Id = id }.Intent], cancellationToken);
        return await orders.LockAsync(transaction, id.Value, cancellationToken);
    }

    private async Task<Result<DeliveryOutcome>> SaveAsync(
        ITransactionContext transaction,
        Connector connector,
        OrderLink link,
        PutOrder? version,
        CancellationToken cancellationToken)
    {
        if (version is not null
            && (await sender.Send(version with { Actor = connector.ToActor() }, cancellationToken))
                .Refusal is { } refusal)
        {
            return refusal with { Detail = $"Order {version.Id}: {refusal.Detail}" };
        }

        await links.SaveAsync(transaction, link, cancellationToken);
        return DeliveryOutcome.Applied;
    }
}
