using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Accounts;

public abstract record CloseHold : OperationCommand
{
    /// <summary>The hold's reference.</summary>
    [RequiredField]
    public Reference? Hold { get; init; }

    internal override bool IsForTills => true;
}

/// <summary>Spends held points, and releases the rest of the hold.</summary>
public sealed record CaptureHold : CloseHold
{
    /// <summary>By default the whole hold.</summary>
    public Points? Points { get; init; }

    internal override EntryType Type => EntryType.Capture;

    private protected override Fingerprint AddTo(Fingerprint content) =>
        content.With("hold", Hold?.Value).With("points", Points);
}

/// <summary>Gives held points back.</summary>
public sealed record ReleaseHold : CloseHold
{
    internal override EntryType Type => EntryType.Release;

    private protected override Fingerprint AddTo(Fingerprint content) => content.With("hold", Hold?.Value);
}

internal sealed class CaptureHoldValidator : OperationValidator<CaptureHold>
{
    public CaptureHoldValidator()
    {
        RuleFor(command => command.Hold).NotNull().WithMessage(ValidationRules.Required);
        RuleFor(command => command.Points).WithinLimits();
    }
}

internal sealed class ReleaseHoldValidator : OperationValidator<ReleaseHold>
{
    public ReleaseHoldValidator() => RuleFor(command => command.Hold).NotNull().WithMessage(ValidationRules.Required);
}

internal sealed class CloseHoldHandler(
    ITransactionManager transactions, AccountOperations operations, IAccountRepository accounts,
    ILedgerRepository ledger, IAuditRepository audit, IOutboxRepository outbox, IOrderHooks orders, TillLimits tills)
    : IRequestHandler<CaptureHold, Result<Receipt>>, IRequestHandler<ReleaseHold, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(CaptureHold command, CancellationToken cancellationToken) => CloseAsync(
        command, (account, hold, origin, now) => account.Capture(hold, command.Points, origin, now), cancellationToken);

    public Task<Result<Receipt>> Handle(ReleaseHold command, CancellationToken cancellationToken) => CloseAsync(
        command, (account, hold, origin, now) => account.Release(hold, origin, now), cancellationToken);

    private Task<Result<Receipt>> CloseAsync(
        CloseHold command, Func<Account, Guid, OperationOrigin, DateTimeOffset, Result<LedgerEntry>> close,
        CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var start = await operations.LockAsync(transaction, command, cancellationToken);
            if (start.IsAnswered)
            {
                return start.Answer;
            }

            var (account, origin, now) = start;
            var key = new OperationKey(EntryType.Hold, command.Hold!.Value);
            if (await operations.FindOwnEntryAsync(start.Context, key, cancellationToken) is not { } hold)
            {
                return new Refusal(
                    RefusalCode.HoldNotFound, $"The member has no hold with the reference '{command.Hold}'.");
            }

            var refusal = await tills.RefuseClosingAsync(transaction, command.Actor, hold, cancellationToken);
            var closed = refusal ?? await operations.ApplyAsync(
                transaction, account, () => close(account, hold.Id, origin, now), cancellationToken);
            if (closed.IsRefused)
            {
                return closed.Refusal;
            }

            var changes = account.TakeChanges();
            await accounts.SaveAsync(transaction, changes, cancellationToken);
            await ledger.AppendAsync(transaction, changes.Postings, cancellationToken);
            await audit.AppendAsync(transaction, AuditRecord.Of(changes.Postings, command.Actor), cancellationToken);
            await outbox.AddAsync(transaction, AccountEvent.Of(changes), cancellationToken);
            return await orders.AfterSpendAsync(start.Context, Receipt.Of(closed.Value, account), cancellationToken);
        }, cancellationToken);
}
