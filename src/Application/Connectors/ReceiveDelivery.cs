using System.Collections.Concurrent;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>A shop's webhook. A correctly signed one is never refused, as platforms turn off failing ones.</summary>
public sealed record ReceiveDelivery(string Id, ShopDelivery Delivery) : IRequest<Result<DeliveryReceipt>>
{
    /// <summary>Room for an order of a thousand lines.</summary>
    public const int MaxBytes = 4 * 1024 * 1024;
}

public sealed record DeliveryReceipt(DeliveryOutcome Outcome);

public enum DeliveryOutcome
{
    Applied,
    Ignored,
    Logged,
}

internal sealed class ReceiveDeliveryHandler(
    ConnectorFinder finder,
    ShopEventDispatcher dispatcher,
    LastDeliveryRecorder lastDeliveries,
    SignatureFailureLog wrongSignatures,
    TimeProvider clock) : IRequestHandler<ReceiveDelivery, Result<DeliveryReceipt>>
{
    private static readonly Refusal Unsigned = new(
        RefusalCode.Unauthenticated,
        "The signature is missing, or was not made of this body with the connector's secret.");

    public async Task<Result<DeliveryReceipt>> Handle(ReceiveDelivery command, CancellationToken cancellationToken)
    {
        if (await finder.FindRecentAsync(command.Id) is not var (connector, platform, secrets, _))
        {
            return Connector.NotFound(command.Id);
        }

        var delivery = command.Delivery;
        if (!platform.IsSigned(delivery, secrets))
        {
            if (platform.IsPing(delivery))
            {
                return new DeliveryReceipt(DeliveryOutcome.Ignored);
            }

            // A request with no topic comes from a scanner and not from a shop, so it is not logged.
            if (platform.TopicOf(delivery) is not null)
            {
                await wrongSignatures.CountAsync(connector, platform.ExplainWrongSignature(delivery, secrets));
            }

            return Unsigned;
        }

        // WooCommerce never sends a second time, so a shop that hangs up does not stop the work.
        var shopEvent = platform.Translate(delivery).Map(each =>
            each is OrderChanged { SeenAt: null } order ? order with { SeenAt = clock.Now() } : each);
        var outcome = await dispatcher.DispatchAsync(
            connector, platform.TopicOf(delivery), shopEvent, null, CancellationToken.None);
        await lastDeliveries.RecordAsync(connector);
        return new DeliveryReceipt(outcome);
    }
}

/// <summary>Records when a shop last sent something. Throttled, so that deliveries do not queue on that row.</summary>
internal sealed class LastDeliveryRecorder(
    ITransactionManager transactions, IConnectorRepository connectors, TimeProvider clock)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<(TenantId, string, DateTimeOffset), DateTimeOffset> recordedAt = new();

    public async Task RecordAsync(Connector connector)
    {
        var key = (CurrentTenant.Id, connector.Id, connector.CreatedAt);
        var now = clock.Now();
        var last = recordedAt.GetOrAdd(key, DateTimeOffset.MinValue);
        if ((now - last).Duration() >= Interval && recordedAt.TryUpdate(key, now, last))
        {
            await transactions.InTransactionAsync(async transaction =>
            {
                if (await connectors.LockAsync(transaction, connector.Id, default) is { } stored)
                {
                    await connectors.SaveAsync(transaction, stored with { LastDeliveryAt = now }, default);
                }
            });
        }
    }
}
