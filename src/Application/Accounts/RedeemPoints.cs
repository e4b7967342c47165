using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Application.Accounts;

internal sealed class RedeemPointsHandler(
    ITransactionManager transactions,
    Books books,
    IAccountRepository accounts,
    IRewardRepository rewards) : IRequestHandler<RedeemPoints, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(RedeemPoints command, CancellationToken cancellation) =>
        transactions.InTransactionAsync<Result<Receipt>>(async transaction =>
        {
            var opening = await books.LockAsync(transaction, command, cancellation);
            if (opening.IsAnswered)
            {
                return opening.Answer;
            }

            var (account, now) = opening;
            var reward = command.Reward is { } id ? await ClaimAsync(transaction, account, id, cancellation) : null;
            if (reward is { IsRefused: true })
            {
                return reward.Refusal;
            }

            var points = reward?.Value.Points ?? command.Points!.Value;
            await accounts.LoadLotsToSpendAsync(transaction, account, points, cancellation);
            var redeemed = account.Redeem(points, command.Reward, command.ToOrigin(), now);
            if (reward is not null && !redeemed.IsRefused)
            {
                var claim = new RewardClaim(redeemed.Value.Id, account.Id, reward.Value.Id);
                await rewards.SaveAsync(transaction, reward.Value, cancellation);
                await rewards.AddClaimAsync(transaction, claim, cancellation);
            }

            return await books.RecordAsync(transaction, account, redeemed, command.Actor, cancellation);
        }, cancellation);

    private async Task<Result<Reward>> ClaimAsync(
        ITransactionContext transaction, Account account, string id, CancellationToken cancellation) =>
        await rewards.LockAsync(transaction, id, cancellation) is { } reward
            ? reward.Claim(await rewards.CountClaimsAsync(transaction, id, account.Lineage, cancellation))
            : Reward.NotFound(id);
}

/// <summary>Spends points, soonest expiry first.</summary>
public sealed record RedeemPoints : OperationCommand
{
    public Points? Points { get; init; }

    /// <summary>In place of points: the id of a reward, which sets the price.</summary>
    public string? Reward { get; init; }

    internal override EntryType Type => EntryType.Redeem;

    internal override bool IsForTills => true;

    private protected override Points Spends => Points.GetValueOrDefault();

    private protected override bool UsesStock => Reward is not null;

    private protected override Fingerprint AddTo(Fingerprint content) =>
        content.With("points", Points).With("reward", Reward);
}

internal sealed class RedeemPointsValidator : OperationValidator<RedeemPoints>
{
    public RedeemPointsValidator()
    {
        RuleFor(command => command.Points).WithinLimits()
            .Must((command, points) => points is null != command.Reward is null)
            .WithMessage("or 'reward' must be given, but not both");
        RuleFor(command => command.Reward).SettingId();
    }
}
