namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>Queues a link that anyone can request, unless the member has been sent too many.</summary>
internal sealed class SignInLinkMailer(
    IEmailHistoryRepository emailHistories, EmailQueue emailQueue, TimeProvider clock)
{
    /// <param name="language">That of the page, for a member who has chosen none.</param>
    public Task SendSignInAsync(
        ITransactionContext transaction, Guid account, string? language, CancellationToken cancellationToken) =>
        SendAsync(transaction, account, EmailKind.Link, $"{account}", language, cancellationToken);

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
