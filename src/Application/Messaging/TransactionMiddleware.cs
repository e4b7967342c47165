namespace LoyaltyPoints.Application.Messaging;

/// <summary>Runs the rest of the route in one transaction, which it sets as an in-process value.</summary>
public sealed class TransactionMiddleware(ITransactionManager transactions) : IMessageMiddleware
{
    public static MessageKey<ITransactionContext> Transaction { get; } = new();

    public async Task<IReadOnlyList<Message>> InvokeAsync(
        Message message, MessageStep inner, CancellationToken cancellationToken)
    {
        IReadOnlyList<Message> outputs = [];
        try
        {
            return outputs = await transactions.InTransactionAsync(
                transaction => inner(message.Set(Transaction, transaction), cancellationToken), cancellationToken);
        }
        finally
        {
            // The transaction is over, and must reach no output, whether copied or inherited.
            foreach (var holder in outputs.Append(message))
            {
                holder.Remove(Transaction);
            }
        }
    }
}
