namespace LoyaltyPoints.Application.Members.Portal;

public sealed record ChooseReminders(Guid Account, bool AreWanted) : IRequest<Result<Unit>>;

/// <summary>Stops a member's reminders, using the code from one of them. The code does nothing else.</summary>
public sealed record Unsubscribe(Guid Code) : IRequest<Result<Unit>>;

internal sealed class ChooseRemindersHandler(
    ITransactionManager transactions,
    IAccountRepository accounts,
    IEmailHistoryRepository emailHistories,
    IAuditRepository audit,
    TimeProvider clock) : IRequestHandler<ChooseReminders, Result<Unit>>, IRequestHandler<Unsubscribe, Result<Unit>>
{
    public async Task<Result<Unit>> Handle(Unsubscribe command, CancellationToken cancellationToken) =>
        await emailHistories.FindByCodeAsync(null, command.Code, cancellationToken) is { } emailHistory
            ? await Handle(new ChooseReminders(emailHistory.AccountId, AreWanted: false), cancellationToken)
            : Refusal.MemberNotFound();

    public Task<Result<Unit>> Handle(ChooseReminders command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            if (await accounts.LockAsync(transaction, command.Account, cancellationToken)
                is not { ClosedAt: null } account)
            {
                return Refusal.MemberNotFound();
            }

            var unsubscribed = (await emailHistories.FindAsync(transaction, account.Lineage, cancellationToken))
                .FindAll(emailHistory => emailHistory.IsUnsubscribed)
                .ConvertAll(emailHistory => emailHistory.AccountId);
            if (command.AreWanted == (unsubscribed.Count == 0))
            {
                return Unit.Value;
            }

            // One unsubscribed account, even a merged one, stops reminders. So subscribing clears them all.
            var toChange = command.AreWanted ? unsubscribed : [account.Id];
            foreach (var id in toChange)
            {
                var emailHistory = await emailHistories.LockAsync(transaction, id, cancellationToken);
                await emailHistories.SaveAsync(
                    transaction, emailHistory with { IsUnsubscribed = !command.AreWanted }, cancellationToken);
            }

            var action = command.AreWanted ? "member.subscribe" : "member.unsubscribe";
            var record = new AuditRecord(clock.Now(), Actor.Member.Name, action, null, null) { AccountId = account.Id };
            await audit.AppendAsync(transaction, [record], cancellationToken);
            return Unit.Value;
        }, cancellationToken);
}
