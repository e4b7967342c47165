using System.Runtime.InteropServices;
using LoyaltyPoints.Application.Notifications.Events;

namespace LoyaltyPoints.Application.Messaging;

public interface IEventPublisher
{
    /// <summary>Messages are sent in call order. The task ends when the broker confirms this one.</summary>
    Task PublishAsync(Message message, CancellationToken cancellationToken);
}

/// <summary>Publishes feed events without waiting for each confirm. Only confirmed events count as sent.</summary>
public sealed class EventRelay
{
    private readonly MessageRouter router;

    public EventRelay(IEventPublisher publisher) =>
        router = new MessageRouter().Route(_ => true, new AckManual(), new PublishHandler(publisher));

    /// <returns>How many events from the start were confirmed, and what stopped the next one.</returns>
    public async Task<(int Confirmed, Exception? Error)> RelayAsync(
        IReadOnlyList<FeedEvent> events, CancellationToken cancellationToken)
    {
        List<Message> messages = [.. events.Select(ToMessage)];
        foreach (var message in messages)
        {
            await router.DispatchAsync(message, cancellationToken);
        }

        var outcomes = await Task.WhenAll(messages.Select(message => message.Settled));
        var confirmed = outcomes.TakeWhile(outcome => outcome.Error is null).Count();
        return (confirmed, outcomes.ElementAtOrDefault(confirmed)?.Error);
    }

    private static Message ToMessage(FeedEvent sent) => new($"{sent.Id}", sent.Source, sent.Type)
    {
        Subject = sent.Subject?.Value,
        Time = sent.Time,
        Data = JsonMarshal.GetRawUtf8Value(sent.Data).ToArray(),
        Extensions = new Dictionary<string, string>
        {
            ["tenant"] = sent.Tenant.Value,
            ["account"] = $"{sent.Account}",
            ["cursor"] = sent.Cursor,
        },
    };

    private sealed class PublishHandler(IEventPublisher publisher) : IMessageHandler
    {
        public Task<IReadOnlyList<Message>> HandleAsync(Message message, CancellationToken cancellationToken)
        {
            _ = SettleOnConfirmAsync(message, publisher.PublishAsync(message, cancellationToken));
            return Task.FromResult<IReadOnlyList<Message>>([]);
        }

        private static async Task SettleOnConfirmAsync(Message message, Task confirm)
        {
            try
            {
                await confirm;
                message.Ack();
            }
            catch (Exception error)
            {
                message.Nack(error);
            }
        }
    }
}
