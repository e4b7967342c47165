namespace LoyaltyPoints.Application.Rewards;

/// <summary>Creates or replaces a reward. It resets the stock, but past claims still count toward limits.</summary>
public sealed record PutReward(Reward Reward, Actor Actor) : IRequest<Result<Reward>>;

internal sealed class PutRewardValidator : AbstractValidator<PutReward>
{
    private const int MaxCount = 1_000_000_000;
    private const int MaxValidDays = 3660;

    public PutRewardValidator() => RuleFor(command => command.Reward).ChildRules(rules =>
    {
        rules.RuleFor(reward => reward.Id).SettingId();
        rules.RuleFor(reward => reward.Name).Label(200);
        rules.RuleFor(reward => reward.Names)
            .ByLanguage(name => PlainText.IsLabel(name, 200), "names of 1 to 200 characters");
        rules.RuleFor(reward => (Points?)reward.Points).WithinLimits();
        rules.RuleFor(reward => reward.Stock).Between(0, MaxCount);
        rules.RuleFor(reward => reward.PerMemberLimit).Between(1, MaxCount);
        rules.RuleFor(reward => reward.Voucher!).ChildRules(voucher =>
        {
            voucher.RuleFor(offer => offer.AmountOff)
                .Must((offer, amount) => amount is null != offer.PercentOff is null)
                .WithMessage("or 'percentOff' must be given, but not both")
                .NotEqual(Money.Zero).WithMessage("must be more than 0");
            voucher.RuleFor(offer => offer.PercentOff).Must(percent => percent?.Value is null or (> 0 and <= 100))
                .WithMessage("must be more than 0, and at most 100");
            voucher.RuleFor(offer => (int?)offer.ValidDays).Between(1, MaxValidDays);
            voucher.RuleFor(offer => offer.Connector).SettingId();
        });
    }).OverridePropertyName("");
}

internal sealed class PutRewardHandler(
    ITransactionManager transactions, IRewardRepository rewards, IConnectorRepository connectors, SettingsAudit audit)
    : IRequestHandler<PutReward, Result<Reward>>
{
    public Task<Result<Reward>> Handle(PutReward command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Reward>>(async transaction =>
        {
            var reward = command.Reward with { Name = command.Reward.Name ?? command.Reward.Id };
            if (!await connectors.CanProvideAsync(transaction, reward, cancellationToken))
            {
                return Refusal.Invalid("voucher.connector", "must be the id of a connector that has credentials");
            }

            var before = await rewards.LockAsync(transaction, reward.Id, cancellationToken);
            await rewards.SaveAsync(transaction, reward, cancellationToken);
            await audit.RecordAsync(
                transaction, command.Actor, new("reward", reward.Id, before, reward), cancellationToken);
            return reward;
        }, cancellationToken);
}
