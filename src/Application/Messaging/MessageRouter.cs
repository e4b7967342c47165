namespace LoyaltyPoints.Application.Messaging;

/// <summary>Handles a message, and gives any messages that follow from it.</summary>
public delegate Task<IReadOnlyList<Message>> MessageStep(Message message, CancellationToken cancellationToken);

/// <summary>
/// The end of a route. It knows nothing of transactions: the commands it sends join any that is open.
/// </summary>
public interface IMessageHandler
{
    Task<IReadOnlyList<Message>> HandleAsync(Message message, CancellationToken cancellationToken);
}

/// <summary>Something that happens round a handler.</summary>
public interface IMessageMiddleware
{
    Task<IReadOnlyList<Message>> InvokeAsync(Message message, MessageStep inner, CancellationToken cancellationToken);
}

/// <summary>
/// Takes each message through the first route that wants it, and then its outputs, one after the other.
/// </summary>
public sealed class MessageRouter
{
    private readonly List<(Func<Message, bool> Wants, MessageStep Step)> routes = [];

    /// <summary>
    /// Acking wraps all middleware, so a commit always comes before the ack. Of the rest, the first is outermost.
    /// </summary>
    public MessageRouter Route(
        Func<Message, bool> wants, AckStrategy ack, IMessageHandler handler, params IMessageMiddleware[] middleware)
    {
        MessageStep step = handler.HandleAsync;
        foreach (var layer in middleware.Prepend(ack).Reverse())
        {
            var inner = step;
            step = (message, cancellationToken) => layer.InvokeAsync(message, inner, cancellationToken);
        }

        routes.Add((wants, step));
        return this;
    }

    /// <summary>Never throws: every error ends as a nack. A message that is acked by hand may settle later.</summary>
    public async Task DispatchAsync(Message message, CancellationToken cancellationToken)
    {
        if (routes.Find(route => route.Wants(message)).Step is not { } step)
        {
            message.Nack(new MessageRefusedException(
                Refusal.Invalid("type", "must be loyalty.OPERATION, such as loyalty.earn")));
            return;
        }

        Exception? outage = null;
        foreach (var output in await step(message, cancellationToken))
        {
            if (outage is not null)
            {
                // Each would wait out the same outage, and a later one that got through would be out of order.
                output.Nack(outage);
                continue;
            }

            await DispatchAsync(output, cancellationToken);
            outage = output.Settled.IsCompleted ? (await output.Settled).Error as UnavailableException : null;
        }
    }
}

/// <summary>Carries a refusal out through the middleware, which rolls the inbox back with it.</summary>
public sealed class MessageRefusedException(Refusal refusal) : Exception(refusal.Detail)
{
    public Refusal Refusal => refusal;
}
