using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>A hold ends in one of two ways, which differ in one call to the account.</summary>
internal sealed class CloseHoldHandler(ITransactionManager transactions, Books books)
    : IRequestHandler<CaptureHold, Result<Receipt>>, IRequestHandler<ReleaseHold, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(CaptureHold command, CancellationToken cancellation) => CloseAsync(
        command, (account, hold, origin, now) => account.Capture(hold, command.Points, origin, now), cancellation);

    public Task<Result<Receipt>> Handle(ReleaseHold command, CancellationToken cancellation) => CloseAsync(
        command, (account, hold, origin, now) => account.Release(hold, origin, now), cancellation);

    private Task<Result<Receipt>> CloseAsync(
        CloseHold command,
        Func<Account, Guid, Origin, DateTimeOffset, Result<LedgerEntry>> close,
        CancellationToken cancellation) =>
        transactions.InTransactionAsync<Result<Receipt>>(async transaction =>
        {
            var opening = await books.LockAsync(transaction, command, cancellation);
            if (opening.IsAnswered)
            {
                return opening.Answer;
            }

            var (account, origin, now) = opening;
            var key = new OperationKey(EntryType.Hold, command.Hold!.Value);
            if (await books.FindOwnAsync(transaction, account, key, cancellation) is not { } hold)
            {
                return new Refusal(
                    RefusalCode.HoldNotFound, $"The member has no hold with the reference '{command.Hold}'.");
            }

            return await books.RecordAsync(
                transaction, account, () => close(account, hold.Id, origin, now), command.Actor, cancellation);
        }, cancellation);
}

/// <summary>An operation that ends a hold.</summary>
public abstract record CloseHold : OperationCommand
{
    /// <summary>The hold's reference.</summary>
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
