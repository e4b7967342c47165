namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>Stops a member's reminders and offers, by the code in one of them. The code does nothing else.</summary>
public sealed record Unsubscribe(Guid Code) : IRequest<Result<Unit>>;

internal sealed class UnsubscribeHandler(
    ITransactionManager transactions, IAccountRepository accounts, IEmailHistoryRepository emailHistories,
    ProfileEditor editor) : IRequestHandler<Unsubscribe, Result<Unit>>
{
    public Task<Result<Unit>> Handle(Unsubscribe command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            if (await emailHistories.FindByCodeAsync(transaction, command.Code, cancellationToken) is not { } history
                || await accounts.LockAsync(transaction, history.AccountId, cancellationToken)
                    is not { ClosedAt: null } account)
            {
                return Refusal.MemberNotFound();
            }

            var change = await editor.BeginAsync(transaction, account, cancellationToken);
            var profile = change.Profile.WithNewestMarketing(false, ConsentSource.Unsubscribe, change.Now);
            await editor.SaveAsync(change, profile, Actor.Member, cancellationToken);
            return Unit.Value;
        }, cancellationToken);
}
