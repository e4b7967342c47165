using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>
/// Gives spent points back to the lots they came from. Reversing all of a reward restocks it, and
/// cancels its voucher.
/// </summary>
public sealed record ReverseRedemption : OperationCommand
{
    /// <summary>The reference of a redeem or a capture.</summary>
    [RequiredField]
    public Reference? Redemption { get; init; }

    /// <summary>By default all that has not been reversed.</summary>
    public Points? Points { get; init; }

    internal override EntryType Type => EntryType.Reverse;

    internal override bool IsForTills => true;

    private protected override bool UsesStock => true;

    private protected override Fingerprint AddTo(Fingerprint content) =>
        content.With("redemption", Redemption?.Value).With("points", Points);
}

internal sealed class ReverseRedemptionValidator : OperationValidator<ReverseRedemption>
{
    public ReverseRedemptionValidator()
    {
        RuleFor(command => command.Redemption).NotNull().WithMessage(ValidationRules.Required);
        RuleFor(command => command.Points).WithinLimits();
    }
}

internal sealed class ReverseRedemptionHandler(
    ITransactionManager transactions, AccountOperations operations, IAccountRepository accounts,
    ILedgerRepository ledger, IAuditRepository audit, IOutboxRepository outbox, RedemptionService redemptions,
    VoucherService vouchers, IOrderHooks orders, TillLimits tills)
    : IRequestHandler<ReverseRedemption, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(ReverseRedemption command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var start = await operations.LockAsync(transaction, command, cancellationToken);
            if (start.IsAnswered)
            {
                return start.Answer;
            }

            var (account, origin, now) = start;
            var reference = command.Redemption!.Value;
            if (await redemptions.FindAsync(transaction, reference, account, cancellationToken) is not { } spent)
            {
                return new Refusal(
                    RefusalCode.RedemptionNotFound,
                    $"The member has no redeem or capture with the reference '{reference}'.");
            }

            var voucher = await vouchers.FindAsync(transaction, spent, cancellationToken);
            var refusal = await tills.RefuseReversingAsync(transaction, command.Actor, spent.Entry, cancellationToken)
                ?? voucher?.RefuseReversing(command.Points);
            var reversed = refusal ?? await operations.ApplyAsync(
                transaction, account, () => account.Reverse(spent, command.Points, origin, now), cancellationToken);
            if (reversed.IsRefused)
            {
                return reversed.Refusal;
            }

            var changes = account.TakeChanges();
            await accounts.SaveAsync(transaction, changes, cancellationToken);
            await ledger.AppendAsync(transaction, changes.Postings, cancellationToken);
            await audit.AppendAsync(transaction, AuditRecord.Of(changes.Postings, command.Actor), cancellationToken);
            await outbox.AddAsync(transaction, AccountEvent.Of(changes), cancellationToken);
            await redemptions.RestockAsync(transaction, spent, reversed.Value.Points, cancellationToken);
            if (voucher is not null)
            {
                await vouchers.SaveAsync(
                    transaction, voucher, voucher.At(now).Cancel().At(now), command.Actor, now, cancellationToken);
            }

            return await orders.AfterReverseAsync(
                start.Context, reference, Receipt.Of(reversed.Value, account), cancellationToken);
        }, cancellationToken);
}
