using System.Threading.Channels;
using LoyaltyPoints.Application.Messaging;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Infrastructure.Persistence.Connections;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

namespace LoyaltyPoints.Infrastructure.Messaging;

/// <summary>
/// Consumes operations. A delivery is acked only after its commit, or after the broker has confirmed its copy in a
/// retry queue or the dead-letter queue. After a crash in between, it is redelivered.
/// </summary>
internal sealed partial class BrokerConsumer(
    Broker broker, MessageIntake intake, Database database, TimeProvider clock, ILogger<BrokerConsumer> logger)
    : BackgroundService
{
    // The prefetch bounds the workers' queues. A member's messages all go to one worker, and so stay in order.
    private const ushort Prefetch = 64;
    private const int Workers = 4;

    private static readonly MessageSource FromBroker = new(Actor.Broker);

    protected override Task ExecuteAsync(CancellationToken stopping) =>
        ReconnectLoop.RunAsync(() => ConsumeAsync(stopping), LogDisconnected, clock, stopping);

    private async Task ConsumeAsync(CancellationToken stopping)
    {
        await using var link = await broker.ConnectAsync("operations", stopping);
        await using var publisher = await broker.ConnectAsync("refusals", stopping);
        using var session = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var queues = Enumerable.Range(0, Workers).Select(_ => Channel.CreateUnbounded<BrokerDelivery>()).ToList();
        var refused = Channel.CreateUnbounded<(BrokerDelivery, Refusal)>();
        var cancelledByBroker = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var consumer = new AsyncEventingBasicConsumer(link.Channel);
        consumer.UnregisteredAsync += (_, _) => Task.FromResult(cancelledByBroker.TrySetResult());
        consumer.ReceivedAsync += async (_, received) =>
        {
            // The body is valid only until this returns.
            var delivery = new BrokerDelivery(
                received.DeliveryTag, new BasicProperties(received.BasicProperties), received.Body.ToArray());
            var decoded = intake.Open(delivery.Body);
            var member = decoded.IsRefused ? null : MemberId.Parse(decoded.Value.Subject ?? "");
            await queues[(int)((uint)member.GetHashCode() % Workers)].Writer.WriteAsync(
                delivery, CancellationToken.None);
        };
        await link.Channel.BasicQosAsync(0, Prefetch, global: false, stopping);
        await link.Channel.BasicConsumeAsync(Broker.Operations, autoAck: false, consumer, stopping);

        List<Task> workers =
        [
            .. queues.Select(queue => WorkAsync(link, queue, refused, session.Token)),
            RepublishAsync(link, publisher, refused, session.Token),
            ReconnectLoop.UntilClosedAsync(publisher.Channel, session.Token),
        ];
        var ended = await Task.WhenAny(
            [.. workers, cancelledByBroker.Task, ReconnectLoop.UntilClosedAsync(link.Channel, session.Token)]);
        await session.CancelAsync();
        await Task.WhenAll(workers).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await ended;
    }

    /// <summary>Runs apart from the workers, so that they go on while a broker alarm blocks publishing.</summary>
    private static async Task RepublishAsync(
        BrokerLink link, BrokerLink publisher, ChannelReader<(BrokerDelivery, Refusal)> refused,
        CancellationToken stopping)
    {
        await foreach (var (delivery, refusal) in refused.ReadAllAsync(stopping))
        {
            var (nextQueue, properties) = delivery.Reroute(refusal);
            await publisher.PublishAsync("", nextQueue, mandatory: true, properties, delivery.Body, stopping);
            await link.Channel.BasicAckAsync(delivery.Tag, multiple: false, CancellationToken.None);
        }
    }

    private async Task WorkAsync(
        BrokerLink link,
        ChannelReader<BrokerDelivery> queue,
        ChannelWriter<(BrokerDelivery, Refusal)> refused,
        CancellationToken stopping)
    {
        // While the database is down the delivery is held, which pauses consumption and uses up none of its retries.
        var retry = ReconnectLoop.RetryWhile<Refusal?>(
            async attempt => attempt.Outcome.Result is { Code: RefusalCode.Unavailable }
                && !await database.AnswersAsync(stopping),
            clock);
        while (true)
        {
            var delivery = await queue.ReadAsync(stopping);
            if (await retry.ExecuteAsync(_ => HandleAsync(delivery), stopping) is { } refusal)
            {
                await refused.WriteAsync((delivery, refusal), CancellationToken.None);
            }
            else
            {
                await link.Channel.BasicAckAsync(delivery.Tag, multiple: false, CancellationToken.None);
            }
        }
    }

    /// <summary>A message that has begun is finished even when the service is stopping.</summary>
    /// <returns>Null if all of it is committed, or else the refusal that is most worth retrying.</returns>
    private async ValueTask<Refusal?> HandleAsync(BrokerDelivery delivery)
    {
        var decoded = intake.Open(delivery.Body);
        if (decoded.IsRefused)
        {
            return decoded.Refusal;
        }

        var outcome = await intake.HandleAsync(decoded.Value, FromBroker, CancellationToken.None);
        return outcome.IsAcked
            ? null
            : outcome.Parts.Index()
                .Where(part => part.Item.Error is not null)
                .Select(part => ToRefusal(part.Item.Error!, outcome.WasSplit ? $"Event {part.Index}: " : ""))
                .MaxBy(BrokerDelivery.RetryPriorityOf);
    }

    private Refusal ToRefusal(Exception error, string prefix)
    {
        if (error is not (MessageRefusedException or UnavailableException))
        {
            LogFault(error);
            return new Refusal(RefusalCode.InternalError, $"{prefix}The service failed; its log has the cause.");
        }

        return new Refusal(
            (error as MessageRefusedException)?.Refusal.Code ?? RefusalCode.Unavailable, prefix + error.Message);
    }

    [LoggerMessage(LogLevel.Warning, "Operations wait for RabbitMQ: {Cause}")]
    private partial void LogDisconnected(string cause);

    [LoggerMessage(LogLevel.Error, "A message could not be handled")]
    private partial void LogFault(Exception fault);
}
