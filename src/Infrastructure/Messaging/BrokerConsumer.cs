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
/// Takes operations from the queue. A delivery is acked only after its commit, or after the broker has confirmed
/// its copy in a waiting queue or among the dead letters. Whatever happens in between, it comes again.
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
        ReconnectLoop.RunAsync(() => ConsumeAsync(stopping), LogLost, clock, stopping);

    private async Task ConsumeAsync(CancellationToken stopping)
    {
        await using var link = await broker.ConnectAsync("operations", stopping);
        await using var outlet = await broker.ConnectAsync("refusals", stopping);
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
            var opened = intake.Open(delivery.Body);
            var member = opened.IsRefused ? null : MemberId.Parse(opened.Value.Subject ?? "");
            await queues[(int)((uint)member.GetHashCode() % Workers)].Writer.WriteAsync(
                delivery, CancellationToken.None);
        };
        await link.Channel.BasicQosAsync(0, Prefetch, global: false, stopping);
        await link.Channel.BasicConsumeAsync(Broker.Operations, autoAck: false, consumer, stopping);

        List<Task> workers =
        [
            .. queues.Select(queue => WorkAsync(link, queue, refused, session.Token)),
            SetAsideAsync(link, outlet, refused, session.Token),
            ReconnectLoop.UntilClosedAsync(outlet.Channel, session.Token),
        ];
        var ended = await Task.WhenAny(
            [.. workers, cancelledByBroker.Task, ReconnectLoop.UntilClosedAsync(link.Channel, session.Token)]);
        await session.CancelAsync();
        await Task.WhenAll(workers).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await ended;
    }

    /// <summary>Apart from the workers, which go on while an alarm of the broker's holds this up.</summary>
    private static async Task SetAsideAsync(
        BrokerLink link, BrokerLink outlet, ChannelReader<(BrokerDelivery, Refusal)> refused, CancellationToken ending)
    {
        await foreach (var (delivery, verdict) in refused.ReadAllAsync(ending))
        {
            var (nextQueue, properties) = delivery.SetAside(verdict);
            await outlet.PublishAsync("", nextQueue, mandatory: true, properties, delivery.Body, ending);
            await link.Channel.BasicAckAsync(delivery.Tag, multiple: false, CancellationToken.None);
        }
    }

    private async Task WorkAsync(
        BrokerLink link,
        ChannelReader<BrokerDelivery> queue,
        ChannelWriter<(BrokerDelivery, Refusal)> refused,
        CancellationToken ending)
    {
        // While the database is down the delivery is held, which pauses consumption and uses up none of its retries.
        var retry = ReconnectLoop.RetryWhile<Refusal?>(
            async attempt => attempt.Outcome.Result is { Code: RefusalCode.Unavailable }
                && !await database.AnswersAsync(ending),
            clock);
        while (true)
        {
            var delivery = await queue.ReadAsync(ending);
            if (await retry.ExecuteAsync(_ => HandleAsync(delivery), ending) is { } refusal)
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
    /// <returns>Null if all of it is committed, else the most hopeful of its parts' refusals.</returns>
    private async ValueTask<Refusal?> HandleAsync(BrokerDelivery delivery)
    {
        var opened = intake.Open(delivery.Body);
        if (opened.IsRefused)
        {
            return opened.Refusal;
        }

        var outcome = await intake.HandleAsync(opened.Value, FromBroker, CancellationToken.None);
        return outcome.IsAcked
            ? null
            : outcome.Parts.Index()
                .Where(part => part.Item.Error is not null)
                .Select(part => ToRefusal(part.Item.Error!, outcome.WasSplit ? $"Event {part.Index}: " : ""))
                .MaxBy(BrokerDelivery.HopeOf);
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
    private partial void LogLost(string cause);

    [LoggerMessage(LogLevel.Error, "A message could not be handled")]
    private partial void LogFault(Exception fault);
}
