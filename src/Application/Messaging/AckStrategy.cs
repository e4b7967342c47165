namespace LoyaltyPoints.Application.Messaging;

/// <summary>Decides when a message is acked. Under every strategy, an error nacks it.</summary>
public abstract class AckStrategy : IMessageMiddleware
{
    public async Task<IReadOnlyList<Message>> InvokeAsync(
        Message message, MessageStep inner, CancellationToken cancellationToken)
    {
        try
        {
            var outputs = await inner(message, cancellationToken);
            AfterSuccess(message, outputs);
            return outputs;
        }
        catch (Exception error)
        {
            message.Nack(error);
            return [];
        }
    }

    private protected abstract void AfterSuccess(Message message, IReadOnlyList<Message> outputs);
}

/// <summary>Acks when the whole chain has returned.</summary>
public sealed class AckOnSuccess : AckStrategy
{
    private protected override void AfterSuccess(Message message, IReadOnlyList<Message> outputs) => message.Ack();
}

/// <summary>Leaves the ack to the handler.</summary>
public sealed class AckManual : AckStrategy
{
    private protected override void AfterSuccess(Message message, IReadOnlyList<Message> outputs)
    {
    }
}

/// <summary>Acks when all outputs are acked, and nacks if one is. Outputs inherit the in-process values.</summary>
public sealed class AckForward : AckStrategy
{
    private protected override void AfterSuccess(Message message, IReadOnlyList<Message> outputs)
    {
        foreach (var output in outputs)
        {
            output.InheritFrom(message);
        }

        _ = ForwardAsync(message, outputs);
    }

    private static async Task ForwardAsync(Message message, IReadOnlyList<Message> outputs)
    {
        await foreach (var settled in Task.WhenEach(outputs.Select(output => output.Settled)))
        {
            if ((await settled).Error is { } error)
            {
                message.Nack(error);
                return;
            }
        }

        message.Ack();
    }
}
