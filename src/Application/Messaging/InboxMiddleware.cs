namespace LoyaltyPoints.Application.Messaging;

/// <summary>Skips a message that was already handled. Its claim commits with the handler's work.</summary>
public sealed class InboxMiddleware(IInboxRepository inbox, TimeProvider clock) : IMessageMiddleware
{
    public async Task<IReadOnlyList<Message>> InvokeAsync(
        Message message, MessageStep inner, CancellationToken cancellationToken)
    {
        var transaction = message.Get(TransactionMiddleware.Transaction)
            ?? throw new InvalidOperationException("The inbox must come after the transaction middleware.");
        return await inbox.ClaimAsync(transaction, message.Source, message.Id, clock.Now(), cancellationToken)
            ? await inner(message, cancellationToken)
            : [];
    }
}
