using LoyaltyPoints.Application.Orders;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Cancels an order that its shop has deleted. Versions that arrive late do not undo that.</summary>
internal sealed record DeleteShopOrder(Connector Connector, OrderDeleted Event) : IRequest<Result<DeliveryOutcome>>;

/// <summary>Applies the details that were fetched for an order to its newest version.</summary>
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
            var (connector, deletion) = command;
            var (link, stored) = await LockAsync(transaction, connector, deletion.ShopId, cancellationToken);
            stored ??= await LockUnlinkedAsync(transaction, connector, deletion, cancellationToken);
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

            // A later version from the API or a file has other lines, which the details do not fit.
            var version = link.UpdatedAt is null
                || stored.UpdatedAt <= Instant.Latest(link.UpdatedAt.Value, link.DeletedAt)
                ? PutOrderFactory.FromStored(stored) with { Lines = lines, Refunded = refunded }
                : null;
            link = link with { Notes = link.Notes with { Details = details } };
            return await SaveAsync(transaction, command.Connector, link, version, cancellationToken);
        }, cancellationToken);

    /// <summary>Finds an order with no link: it came in a file, or by a connector that was since removed.</summary>
    private async Task<Order?> LockUnlinkedAsync(
        ITransactionContext transaction, Connector connector, OrderDeleted deletion,
        CancellationToken cancellationToken)
    {
        var keyPrefix = ShopOrder.KeyPrefix(connector.Platform, deletion.ShopId);
        if (await orders.ListUnlinkedAsync(transaction, keyPrefix, cancellationToken) is [var known])
        {
            return await LockAsync(transaction, known, cancellationToken);
        }

        return deletion.LikelyNumber is { } number && Reference.Parse($"{connector.Prefix}{number}") is { } id
            && await links.FindAsync(transaction, id, cancellationToken) is null
            && await links.NumbersAreIdsAsync(transaction, connector, cancellationToken)
            && await LockAsync(transaction, id, cancellationToken)
                is { ShopKey: null, Source: not OrderSource.Api } order
                ? order
                : null;
    }

    /// <summary>Reads the link unlocked first, to keep the lock order of account, order and link.</summary>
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
        ITransactionContext transaction, Connector connector, OrderLink link, PutOrder? version,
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
