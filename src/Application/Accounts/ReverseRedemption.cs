using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Accounts;

internal sealed class ReverseRedemptionHandler(
    AccountOperations operations, RedemptionService redemptions, VoucherService vouchers,
    IOrderSettlementService orders, TillLimits tills)
    : IRequestHandler<ReverseRedemption, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(ReverseRedemption command, CancellationToken cancellationToken) =>
        operations.ExecuteAsync(command, async context =>
        {
            if (await redemptions.FindAsync(
                context.Transaction, command.Redemption!.Value, context.Account, cancellationToken)
                is not { } redemption)
            {
                return new Refusal(
                    RefusalCode.RedemptionNotFound,
                    $"The member has no redeem or capture with the reference '{command.Redemption}'.");
            }

            var (transaction, _, _, origin, actor, now) = context;
            var voucher = await vouchers.FindAsync(transaction, redemption, cancellationToken);
            var refusal = await tills.RefuseReversingAsync(transaction, actor, redemption.Entry, cancellationToken)
                ?? voucher?.RefuseReversing(command.Points);
            var reversed = refusal ?? await operations.ApplyAsync(
                context, account => account.Reverse(redemption, command.Points, origin, now), cancellationToken);
            if (reversed.IsRefused)
            {
                return reversed;
            }

            await redemptions.RestockAsync(transaction, redemption, reversed.Value.Entry.Points, cancellationToken);
            if (voucher is not null)
            {
                await vouchers.SaveAsync(
                    transaction, voucher, voucher.At(now).Cancel().At(now), actor, now, cancellationToken);
            }

            return await orders.AfterReverseAsync(context, command.Redemption.Value, reversed.Value, cancellationToken);
        }, cancellationToken);
}

/// <summary>
/// Gives spent points back to the lots they came from. Reversing all of a reward restocks it, and
/// cancels its voucher.
/// </summary>
[Operation(
    "Give spent points back", """{"redemption":"order-1002","reference":"cancel-3"}""",
    RefusalCode.RedemptionNotFound, RefusalCode.ReversalExceedsRedemption, RefusalCode.LimitExceeded,
    RefusalCode.VoucherUsed, RefusalCode.RedemptionOutOfRange)]
public sealed record ReverseRedemption : OperationCommand
{
    /// <summary>The reference of a redeem or a capture.</summary>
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
