using System.Collections.Concurrent;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Tenancy;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>
/// A webhook from a shop. One that is rightly signed is never refused, since a platform turns off a webhook that fails.
/// </summary>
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

            // A request with no topic is no shop's, but a passing scanner's.
            if (platform.TopicOf(delivery) is not null)
            {
                await wrongSignatures.CountAsync(connector, platform.ExplainWrongSignature(delivery, secrets));
            }

            return Unsigned;
        }

        // WooCommerce never sends a second time, so a shop that hangs up does not stop the work.
        var news = platform.Translate(delivery).Map(each =>
            each is OrderChanged { SeenAt: null } order ? order with { SeenAt = clock.Now() } : each);
        var outcome = await dispatcher.TakeAsync(
            connector, platform.TopicOf(delivery), news, null, CancellationToken.None);
        await lastDeliveries.NoteAsync(connector);
        return new DeliveryReceipt(outcome);
    }
}

/// <summary>Notes when a shop last sent something, so seldom that its deliveries do not queue for that row.</summary>
internal sealed class LastDeliveryRecorder(
    ITransactionManager transactions, IConnectorRepository connectors, TimeProvider clock)
{
    private static readonly TimeSpan NoteEvery = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<(TenantId, string, DateTimeOffset), DateTimeOffset> notedAt = new();

    public Task NoteAsync(Connector connector)
    {
        var (key, now) = ((CurrentTenant.Id, connector.Id, connector.CreatedAt), clock.Now());
        var last = notedAt.GetOrAdd(key, DateTimeOffset.MinValue);
        return (now - last).Duration() < NoteEvery || !notedAt.TryUpdate(key, now, last)
            ? Task.CompletedTask
            : transactions.InTransactionAsync(async transaction =>
            {
                if (await connectors.LockAsync(transaction, connector.Id, default) is { } stored)
                {
                    await connectors.SaveAsync(transaction, stored with { LastDeliveryAt = now }, default);
                }
            });
    }
}
