using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Accounts;

internal sealed class RefundPurchaseHandler(
    AccountOperations operations, IProgramRepository programs, ILedgerRepository ledger, IOrderSettlementService orders,
    ReferralService referrals)
    : IRequestHandler<RefundPurchase, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(RefundPurchase command, CancellationToken cancellationToken) =>
        operations.ExecuteAsync(command, async context =>
        {
            if (await orders.RefundAsync(context, command, cancellationToken) is { } ofOrder)
            {
                return ofOrder;
            }

            var at = command.OccurredAt ?? context.Now;
            var rulebook = await programs.GetAsync(context.Transaction, cancellationToken);
            var clawback = command.Purchase is null
                ? Clawback.Of(command.Amount!.Value, rulebook, at)
                : await ClawbackOfAsync(context, command, cancellationToken);
            if (clawback.IsRefused)
            {
                return clawback.Refusal;
            }

            await orders.BeforeRefundAsync(context, clawback.Value.Frees(at), cancellationToken);
            var refunded = await operations.ApplyAsync(
                context, account => account.Refund(clawback.Value, at, rulebook, context.Origin, context.Now),
                cancellationToken);
            if (refunded.IsRefused || command.Purchase is not { } purchase)
            {
                return refunded;
            }

            // It came to at least what is left of it.
            var left = clawback.Value.AmountLeft.GetValueOrDefault();
            var lockedAccounts = operations.NewAccountSet(context.Transaction, context.Actor, context.Now);
            await referrals.FollowAsync(
                lockedAccounts, context.Account, new(purchase, left, left, at), cancellationToken);
            return refunded.Value with { Balance = context.Account.Balance };
        }, cancellationToken);

    private async Task<Result<Clawback>> ClawbackOfAsync(
        OperationContext context, RefundPurchase refund, CancellationToken cancellationToken) =>
        await operations.FindOwnEntryAsync(context, new(EntryType.Earn, refund.Purchase!.Value), cancellationToken)
            is { } earn
            ? Clawback.Of(
                earn,
                await ledger.FollowUpsAsync(context.Transaction, earn.Id, cancellationToken),
                refund.Amount,
                refund.Points)
            : new Refusal(
                RefusalCode.PurchaseNotFound, $"The member has no earn with the reference '{refund.Purchase}'.");
}

/// <summary>Takes back the points that a returned purchase earned, on the terms it earned them.</summary>
[Operation(
    "Take back a purchase's points", """{"purchase":"order-1001","amount":"10.00","reference":"return-7"}""",
    RefusalCode.PurchaseNotFound, RefusalCode.RefundExceedsPurchase, RefusalCode.LimitExceeded)]
public sealed record RefundPurchase : OperationCommand
{
    /// <summary>An earn's reference or an order's id. Without it, the plain earn rule judges the amount.</summary>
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
