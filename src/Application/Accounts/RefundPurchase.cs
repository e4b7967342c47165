using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>Takes back the points that a returned purchase earned, on the terms it earned them.</summary>
public sealed record RefundPurchase : OperationCommand
{
    /// <summary>An earn's reference or an order's id. Without it, the plain earn rule judges the amount.</summary>
    [RequiredField(Or = [nameof(Amount), nameof(Action)])]
    public Reference? Purchase { get; init; }

    /// <summary>In place of a purchase: the reference of an action to take back.</summary>
    public Reference? Action { get; init; }

    /// <summary>By default all that is left of the purchase.</summary>
    public Money? Amount { get; init; }

    /// <summary>In place of an amount: part of an earn of plain points.</summary>
    public Points? Points { get; init; }

    /// <summary>When the refund was made. By default now, and never before its purchase.</summary>
    public DateTimeOffset? OccurredAt { get; init; }

    internal override EntryType Type => EntryType.Refund;

    internal override DateTimeOffset? DatedAt => OccurredAt;

    internal override bool IsForTills => (Purchase ?? Action) is not null;

    // An imported history can start with the refund of an earlier purchase.
    internal override bool OpensAccount => AsOf is not null && Purchase is null;

    private protected override Fingerprint AddTo(Fingerprint content) => content
        .With("purchase", Purchase?.Value)
        .With("amount", Amount)
        .With("occurredAt", OccurredAt)
        .With("points", Points)
        .With("action", Action?.Value);
}

internal sealed class RefundPurchaseValidator : OperationValidator<RefundPurchase>
{
    public RefundPurchaseValidator(TimeProvider clock)
    {
        RuleFor(command => command.Purchase).NotNull().When(command => command is { Amount: null, Action: null })
            .WithMessage("or 'amount' must be given, or both");
        RuleFor(command => command.Action).Null().When(command => command is not { Purchase: null, Amount: null })
            .WithMessage("must not be given with 'purchase' or 'amount'");
        RuleFor(command => command.Points).WithinLimits()
            .Must((command, points) => points is null || command.Amount is null)
            .WithMessage("or 'amount' may be given, but not both");
        RuleFor(command => command.OccurredAt).NotAheadOf(clock);
    }
}

internal sealed class RefundPurchaseHandler(
    ITransactionManager transactions, AccountOperations operations, IAccountRepository accounts,
    ILedgerRepository ledger, IAuditRepository audit, IOutboxRepository outbox, IProgramRepository programs,
    IOrderHooks orders, ReferralService referrals, StampService stamps, IActionUseRepository uses,
    ActionService actions)
    : IRequestHandler<RefundPurchase, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(RefundPurchase command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var start = await operations.LockAsync(transaction, command, cancellationToken);
            if (start.IsAnswered)
            {
                return start.Answer;
            }

            if (await orders.RefundAsync(start.Context, command, cancellationToken) is { } orderRefund)
            {
                return orderRefund;
            }

            var (account, origin, now) = start;
            var at = command.OccurredAt ?? now;
            var rulebook = await programs.GetAsync(transaction, cancellationToken);
            var named = command.Purchase ?? command.Action;
            var clawback = named is null
                ? Clawback.Of(command.Amount!.Value, rulebook, at)
                : await ClawbackOfAsync(start.Context, command, cancellationToken);
            if (clawback.IsRefused)
            {
                return clawback.Refusal;
            }

            // The next step may write, and a handler must not refuse after that.
            if (account.RefuseToOwe(clawback.Value.Owed) is { } tooMuchDebt)
            {
                return tooMuchDebt;
            }

            await orders.BeforeRefundAsync(start.Context, clawback.Value.Frees(at), cancellationToken);
            var refunded = await operations.ApplyAsync(
                transaction, account, () => account.Refund(clawback.Value, at, rulebook, origin, now),
                cancellationToken);
            if (refunded.IsRefused)
            {
                return refunded.Refusal;
            }

            var changes = account.TakeChanges();
            await accounts.SaveAsync(transaction, changes, cancellationToken);
            await ledger.AppendAsync(transaction, changes.Postings, cancellationToken);
            await audit.AppendAsync(transaction, AuditRecord.Of(changes.Postings, command.Actor), cancellationToken);
            await outbox.AddAsync(transaction, AccountEvent.Of(changes), cancellationToken);
            if (clawback.Value.UndoneAction is { } action && !Clawback.Forgives(refunded.Value))
            {
                await actions.ReleaseAsync(start.Context, action, named!.Value, cancellationToken);
            }
            else if (command.Purchase is { } purchase && !clawback.Value.IsOfAction)
            {
                // The amount before the refund is not at hand, but it was at least what is left.
                var left = clawback.Value.AmountLeft.GetValueOrDefault();
                await referrals.FollowAsync(start.Context, new(purchase, left, left, at), cancellationToken);
                await stamps.FollowEarnAsync(
                    start.Context, purchase, left, null, refunded.Value.RecordedAt, cancellationToken);
            }

            return Receipt.Of(refunded.Value, account);
        }, cancellationToken);

    private async Task<Result<Clawback>> ClawbackOfAsync(
        OperationContext context, RefundPurchase refund, CancellationToken cancellationToken)
    {
        var reference = (refund.Purchase ?? refund.Action)!.Value;
        var earn = refund.Purchase is null
            ? null
            : await operations.FindOwnEntryAsync(context, new(EntryType.Earn, reference), cancellationToken);

        // An action is an earn too, so 'purchase' finds it if no purchase has its reference.
        earn ??= refund.Amount is null ? await uses.FindAsync(context.Transaction, reference, cancellationToken) : null;
        if (earn is null || !context.Account.Owns(earn))
        {
            return new Refusal(
                RefusalCode.PurchaseNotFound, $"The member has no earn with the reference '{reference}'.");
        }

        var followUps = await ledger.FollowUpsAsync(context.Transaction, earn.Id, cancellationToken);
        return Clawback.Of(earn, followUps, refund.Amount, refund.Points);
    }
}
