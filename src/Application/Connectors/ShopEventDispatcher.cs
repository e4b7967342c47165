using System.Text;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Sends a webhook's, poll's or replay's event to its use case, and logs what cannot be applied.</summary>
internal sealed class ShopEventDispatcher(
    ITransactionManager transactions,
    IConnectorLogRepository log,
    IOrderLinkRepository links,
    IOutboundJobRepository jobs,
    BuyerMatcher buyers,
    ConnectorLogCleaner cleaner,
    ISender sender,
    TimeProvider clock)
{
    private const int MaxTopicLength = 100;
    private const int MaxProblemLength = 1000;

    public async Task<DeliveryOutcome> DispatchAsync(
        Connector connector, string? topic, Result<ShopEvent> translated, OrderDetails? details,
        CancellationToken cancellationToken)
    {
        var applied = translated.Refusal ?? await ApplyAsync(connector, translated.Value, details, cancellationToken);
        if (applied is { IsRefused: false, Value: not DeliveryOutcome.Logged })
        {
            if (applied.Value == DeliveryOutcome.Applied)
            {
                await cleaner.RemoveOutdatedAsync(connector, translated.Value, cancellationToken);
            }

            return applied.Value;
        }

        var problem = applied.Refusal?.Detail ?? ((StaffNotice)translated.Value).Text;
        await LogAsync(connector, topic, problem, translated.IsRefused ? null : translated.Value, cancellationToken);
        return DeliveryOutcome.Logged;
    }

    private async Task<Result<DeliveryOutcome>> ApplyAsync(
        Connector connector, ShopEvent shopEvent, OrderDetails? details, CancellationToken cancellationToken) =>
        shopEvent switch
        {
            { IsTest: true } when !connector.TestOrders && !await IsKnownAsync(connector, shopEvent, cancellationToken)
                => DeliveryOutcome.Ignored,
            OrderChanged order => await PutAsync(new PutShopOrder(connector, order, details), cancellationToken),
            OrderDeleted deletion => await sender.Send(new DeleteShopOrder(connector, deletion), cancellationToken),
            OrderNeedsFetch changed when connector.HasCredentials =>
                await FetchLaterAsync(connector, changed, cancellationToken),
            ErasureRequest request => await sender.Send(new EraseShopCustomer(connector, request), cancellationToken),
            CustomerChanged or ConsentChanged or CustomersMerged or StaffNotice =>
                await sender.Send(new ChangeShopCustomer(connector, shopEvent), cancellationToken),
            _ => DeliveryOutcome.Ignored,
        };

    public async Task LogAsync(
        Connector connector, string? topic, string problem, ShopEvent? shopEvent, CancellationToken cancellationToken)
    {
        topic = PlainText.IsLabel(topic, MaxTopicLength) ? topic! : "none";
        var about = shopEvent switch
        {
            OrderChanged { Order: var order } => $"{order.ShopId} {order.UpdatedAt?.UtcTicks}",
            OrderDeleted deletion => deletion.ShopId,
            _ => $"{topic} {problem} {shopEvent?.Buyer.Id}",
        };
        var logEntry = new ConnectorLogEntry
        {
            ConnectorId = connector.Id,
            Key = Convert.ToHexStringLower(Digest.Of(Encoding.UTF8.GetBytes(about))),
            At = clock.Now(),
            Topic = topic,
            Problem = string.Concat(problem.EnumerateRunes().Take(MaxProblemLength)),
            Event = shopEvent is StaffNotice ? null : shopEvent,
            Names = shopEvent is null ? [] : connector.NamesOf(shopEvent.Buyer),
        };
        await transactions.InTransactionAsync(async transaction =>
        {
            var isErased = shopEvent is not null
                && await buyers.WasErasedAsync(transaction, connector, shopEvent, cancellationToken);

            // An erasure could never find a buyer who has no identifier, and a replay does not need them.
            var hidesBuyer = isErased || (logEntry.Names is [] && shopEvent is OrderChanged);
            var anonymous = shopEvent is OrderChanged ? shopEvent with { Buyer = new() } : null;
            var kept = hidesBuyer ? logEntry with { Event = anonymous, Names = [] } : logEntry;
            await log.AddAsync(transaction, kept, cancellationToken);
        }, cancellationToken);
        cleaner.Forget();
    }

    private async Task<Result<DeliveryOutcome>> PutAsync(PutShopOrder order, CancellationToken cancellationToken)
    {
        var sent = await sender.Send(order, cancellationToken);
        if (sent is { IsRefused: false, Value.Notice: { } notice })
        {
            await LogAsync(order.Connector, "order", notice, new StaffNotice(notice), cancellationToken);
        }

        return sent.Map(receipt => receipt.Outcome);
    }

    /// <summary>A test order that has earned can still be cancelled, once test orders no longer count.</summary>
    private async Task<bool> IsKnownAsync(
        Connector connector, ShopEvent shopEvent, CancellationToken cancellationToken) =>
        shopEvent is OrderChanged { Order.ShopId: var id }
        && await links.FindAsync(null, connector.Id, id, cancellationToken) is { OrderId: not null };

    private async Task<DeliveryOutcome> FetchLaterAsync(
        Connector connector, OrderNeedsFetch order, CancellationToken cancellationToken)
    {
        var job = connector.NewJob(ShopJobs.Order, order.ShopId);
        await transactions.InTransactionAsync(each => jobs.AddAsync(each, job, cancellationToken), cancellationToken);
        return DeliveryOutcome.Applied;
    }
}
