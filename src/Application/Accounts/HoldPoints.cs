using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>Sets points aside during a checkout. They do not expire while held.</summary>
public sealed record HoldPoints : OperationCommand
{
    [RequiredField]
    public Points? Points { get; init; }

    /// <summary>
    /// When the hold lapses and its points go back. By default in 15 minutes; at most in ten years, or for a till in
    /// seven days.
    /// </summary>
    public DateTimeOffset? ExpiresAt { get; init; }

    /// <summary>Hold what is available, if that is less than <c>points</c> and is more than 0.</summary>
    public bool? UpTo { get; init; }

    internal override EntryType Type => EntryType.Hold;

    internal override bool IsForTills => true;

    private protected override Points Spends => Points.GetValueOrDefault();

    private protected override Fingerprint AddTo(Fingerprint content) =>
        content.With("points", Points).With("expiresAt", ExpiresAt).With("upTo", UpTo is true ? "true" : null);
}

internal sealed class HoldPointsValidator : OperationValidator<HoldPoints>
{
    public HoldPointsValidator() =>
        RuleFor(command => command.Points).NotNull().WithMessage(ValidationRules.Required).WithinLimits();
}

internal sealed class HoldPointsHandler(
    ITransactionManager transactions, AccountOperations operations, IAccountRepository accounts,
    ILedgerRepository ledger, IAuditRepository audit, IOutboxRepository outbox, IProgramRepository programs)
    : IRequestHandler<HoldPoints, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(HoldPoints command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var start = await operations.LockAsync(transaction, command, cancellationToken);
            if (start.IsAnswered)
            {
                return start.Answer;
            }

            var (account, origin, now) = start;
            var asked = command.Points!.Value;
            var points = command.UpTo is true ? account.AvailableUpTo(asked) : asked;
            var program = (await programs.GetAsync(transaction, cancellationToken)).InForceAt(now);
            var refusal = TillLimits.RefuseHolding(command.Actor, command.ExpiresAt, now)
                ?? program.RefuseRedeeming(points);
            var held = refusal ?? await operations.ApplyAsync(
                transaction, account, () => account.PlaceHold(points, command.ExpiresAt, origin, now),
                cancellationToken);
            if (held.IsRefused)
            {
                return held.Refusal;
            }

            var changes = account.TakeChanges();
            await accounts.SaveAsync(transaction, changes, cancellationToken);
            await ledger.AppendAsync(transaction, changes.Postings, cancellationToken);
            await audit.AppendAsync(transaction, AuditRecord.Of(changes.Postings, command.Actor), cancellationToken);
            await outbox.AddAsync(transaction, AccountEvent.Of(changes), cancellationToken);
            return Receipt.Of(held.Value, account);
        }, cancellationToken);
}
