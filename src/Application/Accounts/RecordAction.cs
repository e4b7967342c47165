using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>Gives the points of an action, such as a review or a visit, within that action's limit.</summary>
public sealed record RecordAction : OperationCommand
{
    /// <summary>The action's id.</summary>
    [RequiredField]
    public string? Action { get; init; }

    internal override EntryType Type => EntryType.Earn;

    internal override string Name => "action";

    internal override bool IsForTills => true;

    private protected override Fingerprint AddTo(Fingerprint content) => content.With("action", Action);
}

internal sealed class RecordActionValidator : OperationValidator<RecordAction>
{
    public RecordActionValidator() =>
        RuleFor(command => command.Action).NotNull().WithMessage(ValidationRules.Required).SettingId();
}

internal sealed class RecordActionHandler(
    ITransactionManager transactions, AccountOperations operations, IAccountRepository accounts,
    ILedgerRepository ledger, IAuditRepository audit, IOutboxRepository outbox, IProgramRepository programs,
    ActionService actions)
    : IRequestHandler<RecordAction, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(RecordAction command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var start = await operations.LockAsync(transaction, command, cancellationToken);
            if (start.IsAnswered)
            {
                return start.Answer;
            }

            var (account, origin, now) = start;
            var action = (await programs.GetAsync(transaction, cancellationToken)).FindAction(command.Action!);
            var given = action.Refusal ?? TillLimits.RefuseAction(command.Actor, action.Value)
                ?? await actions.GiveAsync(transaction, account, action.Value, origin, now, cancellationToken);
            if (given.IsRefused)
            {
                return given.Refusal;
            }

            account.EndProvisionalControl();
            var changes = account.TakeChanges();
            await accounts.SaveAsync(transaction, changes, cancellationToken);
            await ledger.AppendAsync(transaction, changes.Postings, cancellationToken);
            await audit.AppendAsync(transaction, AuditRecord.Of(changes.Postings, command.Actor), cancellationToken);
            await outbox.AddAsync(transaction, AccountEvent.Of(changes), cancellationToken);
            return Receipt.Of(given.Value, account);
        }, cancellationToken);
}
