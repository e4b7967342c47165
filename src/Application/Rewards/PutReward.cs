using LoyaltyPoints.Application.Auditing;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Application.Rewards;

/// <summary>
/// Creates or replaces a reward. Its stock is set anew; what members have had still counts to their limit.
/// </summary>
public sealed record PutReward(Reward Reward, Actor Actor) : IRequest<Result<Reward>>;

internal sealed class PutRewardValidator : AbstractValidator<PutReward>
{
    private const int MaxCount = 1_000_000_000;

    public PutRewardValidator() => RuleFor(command => command.Reward).ChildRules(rules =>
    {
        rules.RuleFor(reward => reward.Id).SettingId();
        rules.RuleFor(reward => reward.Name).Label(200);
        rules.RuleFor(reward => (Points?)reward.Points).WithinLimits();
        rules.RuleFor(reward => reward.Stock).Between(0, MaxCount);
        rules.RuleFor(reward => reward.PerMemberLimit).Between(1, MaxCount);
    }).OverridePropertyName("");
}

internal sealed class PutRewardHandler(ITransactionManager transactions, IRewardRepository rewards, SettingsAudit audit)
    : IRequestHandler<PutReward, Result<Reward>>
{
    public Task<Result<Reward>> Handle(PutReward command, CancellationToken cancellation) =>
        transactions.InTransactionAsync<Result<Reward>>(async transaction =>
        {
            var reward = command.Reward with { Name = command.Reward.Name ?? command.Reward.Id };
            var before = await rewards.LockAsync(transaction, reward.Id, cancellation);
            await rewards.SaveAsync(transaction, reward, cancellation);
            await audit.RecordAsync(transaction, command.Actor, new("reward", reward.Id, before, reward), cancellation);
            return reward;
        }, cancellation);
}
