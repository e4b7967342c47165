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

public interface IMessageMiddleware
{
    Task<IReadOnlyList<Message>> InvokeAsync(Message message, MessageStep inner, CancellationToken cancellationToken);
}

/// <summary>Sends each message through the first matching route, and then each of its outputs in turn.</summary>
public sealed class MessageRouter
{
    private readonly List<(Func<Message, bool> Matches, MessageStep Step)> routes = [];

    /// <summary>The ack is outermost, so it always follows the commit. Middleware runs in the order given.</summary>
    public MessageRouter Route(
        Func<Message, bool> matches, AckStrategy ack, IMessageHandler handler, params IMessageMiddleware[] middleware)
    {
        MessageStep step = handler.HandleAsync;
        foreach (var layer in middleware.Prepend(ack).Reverse())
        {
            var inner = step;
            step = (message, cancellationToken) => layer.InvokeAsync(message, inner, cancellationToken);
        }

        routes.Add((matches, step));
        return this;
    }

    /// <summary>Never throws: every error ends as a nack. A message that is acked by hand may settle later.</summary>
    public async Task DispatchAsync(Message message, CancellationToken cancellationToken)
    {
        if (routes.Find(route => route.Matches(message)).Step is not { } step)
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
                // Each would wait for the same outage, and a later one that succeeded would be out of order.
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
