using System.Text;
using System.Text.Json;
using LoyaltyPoints.Infrastructure;
using LoyaltyPoints.Infrastructure.Messaging;
using RabbitMQ.Client;

namespace LoyaltyPoints.Integration.Tests.Support;

/// <summary>One broker for a class of tests, and a shop's view of it.</summary>
public sealed class BrokerFixture : IAsyncLifetime
{
    /// <summary>The queue of a system that subscribes to events.</summary>
    public const string Subscriber = "subscriber";

    public TestBroker Server { get; } = new();

    public static string Header(BasicGetResult message, string name) =>
        Encoding.UTF8.GetString((byte[])message.BasicProperties.Headers![name]!);

    public async ValueTask InitializeAsync() => await Server.StartAsync();

    /// <summary>Removes what earlier tests left, and subscribes to the events of a routing key.</summary>
    public async Task ResetAsync(string routingKey)
    {
        await using (var old = await LinkAsync())
        {
            foreach (var queue in (string[])[Broker.Operations, Broker.DeadLetters, Subscriber])
            {
                await old.Channel.QueueDeleteAsync(queue);
            }
        }

        await using var link = await LinkAsync();
        await link.Channel.QueueDeclareAsync(
            Subscriber, true, false, false, new Dictionary<string, object?> { ["x-queue-type"] = "quorum" });
        await link.Channel.QueueBindAsync(Subscriber, Broker.Events, routingKey);
    }

    public ValueTask DisposeAsync() => Server.DisposeAsync();

    /// <summary>Publishes operations, each a JSON text or an object, and waits for the broker's confirms.</summary>
    public async Task SendAsync(IEnumerable<object> messages, int retries = 0)
    {
        await using var link = await LinkAsync();
        foreach (var chunk in messages.Chunk(500))
        {
            await Task.WhenAll(chunk.Select(message => link.PublishAsync(
                "",
                Broker.Operations,
                mandatory: true,
                new BasicProperties
                {
                    Headers = new Dictionary<string, object?> { [BrokerDelivery.RetriesHeader] = retries },
                },
                Encoding.UTF8.GetBytes(message as string ?? JsonSerializer.Serialize(message)),
                default)));
        }
    }

    /// <summary>Takes all that a queue holds now.</summary>
    public async Task<List<BasicGetResult>> TakeAsync(string queue)
    {
        await using var link = await LinkAsync();
        var waiting = (int)await link.Channel.MessageCountAsync(queue);
        var taken = System.Threading.Channels.Channel.CreateUnbounded<BasicGetResult>();
        var consumer = new RabbitMQ.Client.Events.AsyncEventingBasicConsumer(link.Channel);
        consumer.ReceivedAsync += (_, got) => taken.Writer.WriteAsync(new BasicGetResult(
            got.DeliveryTag,
            got.Redelivered,
            got.Exchange,
            got.RoutingKey,
            0,
            got.BasicProperties,
            got.Body.ToArray())).AsTask();
        await link.Channel.BasicQosAsync(0, 1000, false);
        await link.Channel.BasicConsumeAsync(queue, autoAck: false, consumer);
        List<BasicGetResult> messages = [];
        while (messages.Count < waiting)
        {
            messages.Add(await taken.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromSeconds(20)));
            await link.Channel.BasicAckAsync(messages[^1].DeliveryTag, multiple: false);
        }

        await link.Channel.CloseAsync();
        return messages;
    }

    public async Task<uint> CountAsync(string queue)
    {
        await using var link = await LinkAsync();
        return await link.Channel.MessageCountAsync(queue);
    }

    private Task<BrokerLink> LinkAsync() =>
        new Broker(new InfrastructureSettings { RabbitMq = new Uri(TestBroker.UrlOn(Server.Port)) }).ConnectAsync(
            "tests", default);
}
