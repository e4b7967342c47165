using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Rewards;

/// <summary>Uses a voucher for a sale. Of two sales at once, one is refused.</summary>
public sealed record UseVoucher : IRequest<Result<VoucherView>>
{
    [JsonIgnore]
    public string Code { get; init; } = "";

    [JsonIgnore]
    public Actor Actor { get; init; } = Actor.System;

    /// <summary>Your name for the sale. If you also send the sale as an order, give that order's id.</summary>
    [RequiredField]
    public Reference? Reference { get; init; }
}

/// <summary>A connector reports that its shop created a voucher's code, or cannot, which cancels it.</summary>
public sealed record ReportVoucherCode(string Code, bool IsMade, Actor Actor) : IRequest<Result<VoucherView>>;

/// <summary>Gives back the points of one voucher that expired unused. Returns whether there was one.</summary>
public sealed record LapseVoucher : IRequest<Result<bool>>;

internal sealed class UseVoucherValidator : AbstractValidator<UseVoucher>
{
    public UseVoucherValidator() => RuleFor(command => command.Reference).NotNull()
        .WithMessage($"{ValidationRules.Required}: it is what makes the use safe to send again");
}

internal sealed class ChangeVoucherHandler(
    ITransactionManager transactions,
    IVoucherRepository vouchers,
    AccountOperations operations,
    VoucherService voucherService,
    StampVoucherService stampVouchers,
    TimeProvider clock) :
    IRequestHandler<UseVoucher, Result<VoucherView>>,
    IRequestHandler<ReportVoucherCode, Result<VoucherView>>,
    IRequestHandler<LapseVoucher, Result<bool>>
{
    public Task<Result<VoucherView>> Handle(UseVoucher command, CancellationToken cancellationToken) =>
        ChangeAsync(command.Code, voucher => voucher.Use(command.Reference!.Value), command.Actor, cancellationToken);

    public Task<Result<VoucherView>> Handle(ReportVoucherCode command, CancellationToken cancellationToken) =>
        ChangeAsync(
            command.Code, voucher => command.IsMade ? voucher.Ready() : voucher.Cancel(), command.Actor,
            cancellationToken);

    public Task<Result<bool>> Handle(LapseVoucher command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<bool>>(async transaction =>
        {
            if (await vouchers.FirstDueAsync(transaction, clock.Now(), cancellationToken) is not { } due)
            {
                return false;
            }

            // Every change first applies the voucher's expiry, so no other change is needed.
            return !(await ChangeAsync(due.Code.Value, same => same, Actor.System, cancellationToken)).IsRefused;
        }, cancellationToken);

    private Task<Result<VoucherView>> ChangeAsync(
        string text, Func<Voucher, Result<Voucher>> change, Actor actor, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<VoucherView>>(async transaction =>
        {
            if (VoucherCode.Parse(text) is not { } code
                || await vouchers.FindAsync(transaction, [code], [], cancellationToken) is not [var found])
            {
                return Voucher.NotFound;
            }

            var lockedAccounts = await operations.LockAccountSetAsync(
                transaction, found.AccountId, actor, cancellationToken);
            var changed = await voucherService.ChangeAsync(
                lockedAccounts, found, change, found.Redemption, cancellationToken);
            if (changed.IsRefused)
            {
                return changed.Refusal;
            }

            // A code that the shop refused is not replaced at once, since the shop would refuse that one too.
            if (found is { Terms.Card: not null, Status: not VoucherStatus.Preparing })
            {
                await stampVouchers.SettleAsync(lockedAccounts, null, cancellationToken);
            }

            await operations.SaveAsync(lockedAccounts, cancellationToken);
            return VoucherView.Of(changed.Value);
        }, cancellationToken);
}
