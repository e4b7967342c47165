using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Accounts;

internal sealed class RefundPurchaseHandler(
    ITransactionManager transactions,
    Books books,
    IProgramRepository programs,
    ILedgerRepository ledger) : IRequestHandler<RefundPurchase, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(RefundPurchase command, CancellationToken cancellation) =>
        transactions.InTransactionAsync<Result<Receipt>>(async transaction =>
        {
            var opening = await books.LockAsync(transaction, command, cancellation);
            if (opening.IsAnswered)
            {
                return opening.Answer;
            }

            var (account, origin, now) = opening;
            var occurredAt = command.OccurredAt ?? now;
            var rulebook = await programs.GetAsync(transaction, cancellation);
            var clawback = command.Purchase is { } purchase
                ? await ClawbackOfAsync(transaction, account, purchase, command, cancellation)
                : Clawback.Of(command.Amount!.Value, rulebook, occurredAt);
            return clawback.Refusal ?? await books.RecordAsync(transaction, account, Refund, command.Actor, cancellation);

            Result<LedgerEntry> Refund() => account.Refund(clawback.Value, occurredAt, rulebook, origin, now);
        }, cancellation);

    private async Task<Result<Clawback>> ClawbackOfAsync(
        ITransactionContext transaction,
        Account account,
        Reference purchase,
        RefundPurchase command,
        CancellationToken cancellation) =>
        await books.FindOwnAsync(transaction, account, new(EntryType.Earn, purchase), cancellation) is { } earn
            ? Clawback.Of(
                earn, await ledger.FollowUpsAsync(transaction, earn.Id, cancellation), command.Amount, command.Points)
            : new Refusal(RefusalCode.PurchaseNotFound, $"The member has no earn with the reference '{purchase}'.");
}

/// <summary>Takes back the points that a returned purchase earned, on the terms it earned them.</summary>
public sealed record RefundPurchase : OperationCommand
{
    /// <summary>The earn's reference. Without it, the amount is judged by the plain earn rule.</summary>
    public Reference? Purchase { get; init; }

    /// <summary>By default all that is left of the purchase.</summary>
    public Money? Amount { get; init; }

    /// <summary>In place of an amount: part of an earn of plain points.</summary>
    public Points? Points { get; init; }

    /// <summary>When the refund was made. By default now, and never before its purchase.</summary>
    public DateTimeOffset? OccurredAt { get; init; }

    internal override EntryType Type => EntryType.Refund;

    internal override DateTimeOffset? DatedAt => OccurredAt;

    internal override bool IsForTills => Purchase is not null;

    // A history can start with the return of something bought before it.
    internal override bool OpensAccount => AsOf is not null && Purchase is null;

    private protected override Fingerprint AddTo(Fingerprint content) => content
        .With("purchase", Purchase?.Value)
        .With("amount", Amount)
        .With("occurredAt", OccurredAt)
        .With("points", Points);
}

internal sealed class RefundPurchaseValidator : OperationValidator<RefundPurchase>
{
    public RefundPurchaseValidator(TimeProvider clock)
    {
        RuleFor(command => command.Purchase).NotNull().When(command => command.Amount is null)
            .WithMessage("or 'amount' must be given, or both");
        RuleFor(command => command.Points).WithinLimits()
            .Must((command, points) => points is null || command.Amount is null)
            .WithMessage("or 'amount' may be given, but not both");
        RuleFor(command => command.OccurredAt).NotAheadOf(clock);
    }
}
