using LoyaltyPoints.Application.Errands;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Application.MemberPage;

/// <summary>Queues the links that anyone can ask for, unless the member has been mailed too many.</summary>
internal sealed class MailedLinks(IMailboxRepository mailboxes, Post post, TimeProvider clock)
{
    public async Task SendAsync(
        ITransactionContext transaction,
        Guid account,
        MailKind kind,
        string subject,
        string? data,
        CancellationToken cancellation)
    {
        if ((await mailboxes.LockAsync(transaction, account, cancellation)).TakeLink(clock.Now()) is { } mailbox)
        {
            await mailboxes.SaveAsync(transaction, mailbox, cancellation);
            await post.SendAsync(transaction, kind, subject, data, cancellation);
        }
    }
}
