using System.Text;
using LoyaltyPoints.Domain.Connectors;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Sends what a shop says to its use case, however it came, and logs what cannot be applied.</summary>
internal sealed class ShopEventDispatcher(
    ITransactionManager transactions,
    IConnectorLogRepository log,
    IOrderLinkRepository links,
    IOutboundJobRepository jobs,
    BuyerMatcher members,
    ConnectorLogCleaner cleaner,
    ISender sender,
    TimeProvider clock)
{
    private const int MaxTopicLength = 100;
    private const int MaxProblemLength = 1000;

    /// <param name="details">What was fetched with an order.</param>
    public async Task<DeliveryOutcome> TakeAsync(
        Connector connector,
        string? topic,
        Result<ShopEvent> news,
        OrderDetails? details,
        CancellationToken cancellationToken)
    {
        var applied = news.Refusal ?? await ApplyAsync(connector, news.Value, details, cancellationToken);
        if (applied is { IsRefused: false, Value: not DeliveryOutcome.Logged })
        {
            if (applied.Value == DeliveryOutcome.Applied)
            {
                await cleaner.RemoveOutdatedAsync(connector, news.Value, cancellationToken);
            }

            return applied.Value;
        }

        var problem = applied.Refusal?.Detail ?? ((StaffNotice)news.Value).Text;
        await LogAsync(connector, topic, problem, news.IsRefused ? null : news.Value, cancellationToken);
        return DeliveryOutcome.Logged;
    }

    private async Task<Result<DeliveryOutcome>> ApplyAsync(
        Connector connector, ShopEvent shopEvent, OrderDetails? details, CancellationToken cancellationToken) =>
            shopEvent switch
        {
            { IsTest: true } when !connector.TestOrders
                && !await IsKnownAsync(connector, shopEvent, cancellationToken) =>
                DeliveryOutcome.Ignored,
            OrderChanged order => await PutAsync(new PutShopOrder(connector, order, details), cancellationToken),
            OrderDeleted gone => await sender.Send(new DeleteShopOrder(connector, gone), cancellationToken),
            OrderNeedsFetch touched when connector.HasCredentials =>
                await FetchLaterAsync(connector, touched, cancellationToken),
            ErasureRequest request => await sender.Send(new EraseShopCustomer(connector, request), cancellationToken),
            CustomerChanged or CustomersMerged or StaffNotice =>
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
            OrderDeleted gone => gone.ShopId,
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
                && await members.WasErasedAsync(transaction, connector, shopEvent, cancellationToken);

            // No erasure would find a buyer who goes by no name, and no replay needs them.
            var kept = !isErased && (logEntry.Names is not [] || shopEvent is not OrderChanged) ? logEntry
                : logEntry with
                {
                    Event = shopEvent is OrderChanged ? shopEvent with { Buyer = new() } : null,
                    Names = [],
                };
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
