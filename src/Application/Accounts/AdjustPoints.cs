using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>
/// Corrects a balance. It cannot overdraw; added points expire by the program and give no tier credit.
/// </summary>
public sealed record AdjustPoints : OperationCommand
{
    /// <summary>Positive to add points, negative to take them away.</summary>
    [RequiredField]
    public Points? Points { get; init; }

    /// <summary>Why, for the audit log.</summary>
    [RequiredField]
    public string? Reason { get; init; }

    internal override EntryType Type => EntryType.Adjust;

    internal override bool OpensAccount => AsOf is not null && Points is { IsPositive: true };

    private protected override Points Spends =>
        Points is { Value: < 0 and > long.MinValue } taken ? -taken : default;

    private protected override Fingerprint AddTo(Fingerprint content) =>
        content.With("points", Points).With("reason", Reason);

    private protected override EntryNote AddTo(EntryNote note) => note with { Reason = Reason };
}

internal sealed class AdjustPointsValidator : OperationValidator<AdjustPoints>
{
    public AdjustPointsValidator()
    {
        RuleFor(command => command.Points).NotNull().WithMessage(ValidationRules.Required)
            .NotEqual(Points.Zero).WithMessage("must not be zero")
            .WithinLimits(least: -Points.MaxPerOperation.Value);
        RuleFor(command => command.Reason).NotEmpty().WithMessage(ValidationRules.Required).Prose();
    }
}

internal sealed class AdjustPointsHandler(
    ITransactionManager transactions, AccountOperations operations, IAccountRepository accounts,
    ILedgerRepository ledger, IAuditRepository audit, IOutboxRepository outbox, IProgramRepository programs)
    : IRequestHandler<AdjustPoints, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(AdjustPoints command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var start = await operations.LockAsync(transaction, command, cancellationToken);
            if (start.IsAnswered)
            {
                return start.Answer;
            }

            var (account, origin, now) = start;
            var rulebook = await programs.GetAsync(transaction, cancellationToken);
            var adjusted = await operations.ApplyAsync(
                transaction, account, () => account.Adjust(command.Points!.Value, rulebook, origin, now),
                cancellationToken);
            if (adjusted.IsRefused)
            {
                return adjusted.Refusal;
            }

            var changes = account.TakeChanges();
            await accounts.SaveAsync(transaction, changes, cancellationToken);
            await ledger.AppendAsync(transaction, changes.Postings, cancellationToken);
            await audit.AppendAsync(transaction, AuditRecord.Of(changes.Postings, command.Actor), cancellationToken);
            await outbox.AddAsync(transaction, AccountEvent.Of(changes), cancellationToken);
            return Receipt.Of(adjusted.Value, account);
        }, cancellationToken);
}
