using LoyaltyPoints.Application.Messaging;
using RabbitMQ.Client;

namespace LoyaltyPoints.Infrastructure.Messaging;

/// <summary>Publishes events to the topic exchange, with the routing key <c>TENANT.TYPE</c>.</summary>
internal sealed class BrokerPublisher(BrokerLink link, IEventFormat format) : IEventPublisher
{
    // Not mandatory: on a topic exchange, an event that nobody has subscribed to is no error, and the feed keeps it.
    public Task PublishAsync(Message message, CancellationToken cancellationToken) => link.PublishAsync(
        Broker.Events,
        $"{message.Extensions["tenant"]}.{message.Type}",
        mandatory: false,
        new BasicProperties { ContentType = CloudEventFormat.ContentType, MessageId = message.Id, Type = message.Type },
        format.Encode(message),
        cancellationToken);
}
