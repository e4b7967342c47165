using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>A member redeems a reward in the portal. It must be a voucher, since no staff hand it over.</summary>
/// <param name="Price">The price that they were shown. If it has changed, the request is refused.</param>
/// <param name="Attempt">The idempotency key.</param>
public sealed record RedeemOwnReward(Guid Account, string Reward, Points Price, Guid Attempt)
    : IRequest<Result<Receipt>>;

internal sealed class RedeemOwnRewardValidator : AbstractValidator<RedeemOwnReward>
{
    public RedeemOwnRewardValidator() => RuleFor(command => command.Reward).SettingId();
}

internal sealed class RedeemOwnRewardHandler(
    ITransactionManager transactions, IAccountRepository accounts, IRewardRepository rewards, ISender sender)
    : IRequestHandler<RedeemOwnReward, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(RedeemOwnReward command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            if (await accounts.LockAsync(transaction, command.Account, cancellationToken) is not { Member: { } member })
            {
                return Refusal.MemberNotFound();
            }

            if (await rewards.LockAsync(transaction, command.Reward, cancellationToken)
                is not { Voucher: not null } reward
                || reward.Points != command.Price)
            {
                return new Refusal(RefusalCode.RewardUnavailable, "The reward has changed, or gives no voucher.");
            }

            var reference = Reference.Restore($"me-{command.Attempt:N}");
            return await sender.Send(
                new RedeemPoints { Member = member, Reward = reward.Id, Reference = reference, Actor = Actor.Member },
                cancellationToken);
        }, cancellationToken);
}
