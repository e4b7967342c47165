using System.Net.Security;
using RabbitMQ.Client;

namespace LoyaltyPoints.Infrastructure.Messaging;

/// <summary>Opens channels to RabbitMQ, and declares what the service needs there each time it does.</summary>
internal sealed class Broker(InfrastructureSettings settings)
{
    public const string Operations = "loyalty.operations";
    public const string DeadLetters = "loyalty.operations.dead";
    public const string Events = "loyalty.events";

    /// <summary>The delay before each retry. Each is a queue whose messages expire into the main queue.</summary>
    public static readonly int[] RetrySeconds = [1, 5, 30, 300, 1800];

    public static string RetryQueue(int seconds) => $"{Operations}.wait-{seconds}s";

    /// <summary>Automatic recovery is off: it covers neither a failed first connection nor a channel error.</summary>
    public async Task<BrokerLink> ConnectAsync(string purpose, CancellationToken cancellationToken)
    {
        var factory = new ConnectionFactory
        {
            Uri = settings.RabbitMq!,
            AutomaticRecoveryEnabled = false,
            ClientProvidedName = $"loyalty {purpose}",
            RequestedConnectionTimeout = TimeSpan.FromSeconds(5),
            RequestedHeartbeat = TimeSpan.FromSeconds(15),
        };

        // For an amqps address the client would accept a certificate that was made for any host.
        factory.Ssl.AcceptablePolicyErrors = SslPolicyErrors.None;
        factory.Ssl.ServerName = factory.HostName;
        var connection = await factory.CreateConnectionAsync(cancellationToken);
        try
        {
            var confirmed = new CreateChannelOptions(
                publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true);
            var channel = await connection.CreateChannelAsync(confirmed, cancellationToken);
            await DeclareAsync(channel, cancellationToken);
            return new BrokerLink(connection, channel);
        }
        catch
        {
            await new BrokerLink(connection, null!).DisposeAsync();
            throw;
        }
    }

    private static async Task DeclareAsync(IChannel channel, CancellationToken cancellationToken)
    {
        await channel.ExchangeDeclareAsync(
            Events, ExchangeType.Topic, durable: true, cancellationToken: cancellationToken);
        await DeclareQueueAsync(DeadLetters, []);
        await DeclareQueueAsync(Operations, DeadLetteringTo(DeadLetters));
        foreach (var seconds in RetrySeconds)
        {
            await DeclareQueueAsync(
                RetryQueue(seconds), new(DeadLetteringTo(Operations)) { ["x-message-ttl"] = seconds * 1000 });
        }

        Task DeclareQueueAsync(string name, Dictionary<string, object?> arguments)
        {
            // From version 4 a queue drops a message after 20 deliveries, which a long outage could use up.
            arguments["x-delivery-limit"] = 1_000_000;
            arguments["x-queue-type"] = "quorum";
            return channel.QueueDeclareAsync(
                name, durable: true, exclusive: false, autoDelete: false, arguments,
                cancellationToken: cancellationToken);
        }
    }

    // A move between queues is lossless only with this strategy and this overflow setting.
    private static Dictionary<string, object?> DeadLetteringTo(string queue) => new()
    {
        ["x-dead-letter-exchange"] = "",
        ["x-dead-letter-routing-key"] = queue,
        ["x-dead-letter-strategy"] = "at-least-once",
        ["x-overflow"] = "reject-publish",
    };
}

/// <summary>
/// A connection with its one channel, on which every publish is confirmed. A broker that is short of memory or disk
/// stops reading a connection that publishes, acks included, so one that consumes must never publish.
/// </summary>
internal sealed class BrokerLink(IConnection connection, IChannel channel) : IAsyncDisposable
{
    public IChannel Channel => channel;

    /// <summary>Reports the reason when the broker blocks the connection, and null when it unblocks it.</summary>
    public void OnBlockedChanged(Action<string?> report)
    {
        connection.ConnectionBlockedAsync += (_, alarm) => Report(alarm.Reason);
        connection.ConnectionUnblockedAsync += (_, _) => Report(null);

        Task Report(string? reason)
        {
            report(reason);
            return Task.CompletedTask;
        }
    }

    /// <summary>Completes when the broker confirms, with no time-out.</summary>
    public async Task PublishAsync(
        string exchange,
        string routingKey,
        bool mandatory,
        BasicProperties properties,
        ReadOnlyMemory<byte> body,
        CancellationToken cancellationToken)
    {
        properties.Persistent = true;
        await channel.BasicPublishAsync(exchange, routingKey, mandatory, properties, body, cancellationToken);
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            await connection.AbortAsync(TimeSpan.FromSeconds(2));
            await connection.DisposeAsync();
        }
        catch (Exception fault) when (fault is OperationCanceledException or IOException or ObjectDisposedException)
        {
            // It is usually being closed because it is already broken.
        }
    }
}
