using LoyaltyPoints.Domain.Webhooks;

namespace LoyaltyPoints.Application.Notifications.Webhooks;

/// <summary>A webhook's delivery log, or the part of it with one status.</summary>
public sealed record ListDeliveries(string Id, DeliveryStatus? Status, PageRequest Page)
    : IRequest<Result<Page<DeliveryView>>>;

/// <summary>One event on its way to a webhook.</summary>
/// <param name="Id">For replaying it. It is the event's cursor in the feed.</param>
/// <param name="EventId">Sent as the header webhook-id.</param>
/// <param name="Attempts">The latest 20, oldest first.</param>
public sealed record DeliveryView(
    long Id,
    Guid EventId,
    string EventType,
    DeliveryStatus Status,
    DateTimeOffset? NextAttemptAt,
    IReadOnlyList<DeliveryAttempt> Attempts);

public interface IDeliveryQueries
{
    Task<Page<DeliveryView>> ListAsync(
        ITransactionContext? transaction, ListDeliveries query, CancellationToken cancellationToken);

    /// <summary>Whether a delivery waits to be tried again, or the latest was given up.</summary>
    Task<bool> IsFailingAsync(ITransactionContext? transaction, string webhook, CancellationToken cancellationToken);
}

internal sealed class ListDeliveriesHandler(IWebhookRepository webhooks, IDeliveryQueries deliveries)
    : IRequestHandler<ListDeliveries, Result<Page<DeliveryView>>>
{
    public async Task<Result<Page<DeliveryView>>> Handle(ListDeliveries query, CancellationToken cancellationToken) =>
        await webhooks.FindAsync(null, query.Id, cancellationToken) is null
            ? Webhook.NotFound(query.Id)
            : await deliveries.ListAsync(null, query, cancellationToken);
}
