namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>Queues a link that anyone can request, unless the member has been sent too many.</summary>
internal sealed class SignInLinkMailer(
    IEmailHistoryRepository emailHistories, EmailQueue emailQueue, TimeProvider clock)
{
    public async Task SendAsync(
        ITransactionContext transaction, Guid account, EmailKind kind, string subject, string? data,
        CancellationToken cancellationToken)
    {
        if ((await emailHistories.LockAsync(transaction, account, cancellationToken)).TakeLink(clock.Now())
            is { } emailHistory)
        {
            await emailHistories.SaveAsync(transaction, emailHistory, cancellationToken);
            await emailQueue.SendAsync(transaction, kind, subject, data, cancellationToken);
        }
    }
}
