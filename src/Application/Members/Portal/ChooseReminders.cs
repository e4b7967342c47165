using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>A member says whether they want reminders.</summary>
public sealed record ChooseReminders(Guid Account, bool AreWanted) : IRequest<Result<Unit>>;

/// <summary>Stops a member's reminders, by the code in one of them. The code is good for nothing else.</summary>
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

            var refusing = (await emailHistories.FindAsync(transaction, account.Lineage, cancellationToken))
                .FindAll(emailHistory => emailHistory.IsUnsubscribed)
                .ConvertAll(emailHistory => emailHistory.AccountId);
            if (command.AreWanted == (refusing.Count == 0))
            {
                return Unit.Value;
            }

            foreach (var id in command.AreWanted ? refusing : [account.Id])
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
