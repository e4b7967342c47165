namespace LoyaltyPoints.Application.Rewards;

/// <summary>Creates or replaces a reward. It resets the stock, but past claims still count toward limits.</summary>
public sealed record PutReward(Reward Reward, Actor Actor) : IRequest<Result<Reward>>;

internal sealed class PutRewardValidator : AbstractValidator<PutReward>
{
    private const int MaxCount = 1_000_000_000;
    private const int MaxValidDays = 3660;
    private const string NeedsDiscount = "may be given only with 'amountOff' or 'percentOff'";

    public PutRewardValidator() => RuleFor(command => command.Reward).ChildRules(rules =>
    {
        rules.RuleFor(reward => reward.Id).SettingId();
        rules.RuleFor(reward => reward.Name).Label(200);
        rules.RuleFor(reward => reward.Names)
            .ByLanguage(name => PlainText.IsLabel(name, 200), "names of 1 to 200 characters");
        rules.RuleFor(reward => (Points?)reward.Points).WithinLimits();
        rules.RuleFor(reward => reward.Stock).Between(0, MaxCount);
        rules.RuleFor(reward => reward.PerMemberLimit).Between(1, MaxCount);
        rules.RuleFor(reward => reward.Tiers).Tags();
        rules.RuleFor(reward => reward.Until).Must((reward, until) => !(until <= reward.From))
            .WithMessage("must be later than 'from'");
        rules.RuleFor(reward => reward.Voucher!).ChildRules(voucher =>
        {
            voucher.RuleFor(offer => offer.AmountOff)
                .Must((offer, amount) => CountKinds(offer) == 1)
                .WithMessage("or 'percentOff', 'freeShipping' or 'freeItem' must be given, but only one of them")
                .NotEqual(Money.Zero).WithMessage("must be more than 0");
            voucher.RuleFor(offer => offer.PercentOff).Must(percent => percent?.Value is null or (> 0 and <= 100))
                .WithMessage("must be more than 0, and at most 100");
            voucher.RuleFor(offer => offer.FreeItem!).ChildRules(item => item.RuleFor(free => free.Skus)
                .NotEmpty().WithMessage(ValidationRules.Required).Goods());
            voucher.RuleFor(offer => offer.Skus).Goods().Must(IsBesideDiscount).WithMessage(NeedsDiscount);
            voucher.RuleFor(offer => offer.Categories).Goods().Must(IsBesideDiscount).WithMessage(NeedsDiscount);
            voucher.RuleFor(offer => (int?)offer.ValidDays).Between(1, MaxValidDays);
            voucher.RuleFor(offer => offer.Connector).SettingId();
        });
    }).OverridePropertyName("");

    private static int CountKinds(VoucherOffer offer) =>
        new object?[] { offer.AmountOff, offer.PercentOff, offer.Normalized().FreeShipping, offer.FreeItem }
            .Count(kind => kind is not null);

    private static bool IsBesideDiscount(VoucherOffer offer, IReadOnlyList<string>? goods) =>
        goods is null or [] || offer.AmountOff is not null || offer.PercentOff is not null;
}

internal sealed class PutRewardHandler(
    ITransactionManager transactions, IRewardRepository rewards, IConnectorRepository connectors,
    IProgramRepository programs, SettingsAudit audit, TimeProvider clock) : IRequestHandler<PutReward, Result<Reward>>
{
    public Task<Result<Reward>> Handle(PutReward command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Reward>>(async transaction =>
        {
            var rulebook = await programs.GetAsync(transaction, cancellationToken);
            var program = rulebook.InForceAt(clock.Now());
            var reward = command.Reward with
            {
                Name = command.Reward.Name ?? command.Reward.Id,
                Voucher = command.Reward.Voucher?.Normalized(),
                Tiers = command.Reward.Tiers is [] ? null : command.Reward.Tiers,
                Currency = program.Currency,
            };
            var before = await rewards.LockAsync(transaction, reward.Id, cancellationToken);
            var (offer, stored) = (reward.Voucher, before?.Currency == program.Currency ? before.Voucher : null);
            var refusal = program.RefuseAmount("voucher.amountOff", offer?.AmountOff, stored?.AmountOff)
                ?? program.RefuseAmount("voucher.minimumAmount", offer?.MinimumAmount, stored?.MinimumAmount)
                ?? (offer is null ? rulebook.StampCards.RefuseLosing(reward.Id) : null)
                ?? await RefuseShopAsync(transaction, offer, cancellationToken);
            if (refusal is not null)
            {
                return refusal;
            }

            await rewards.SaveAsync(transaction, reward, cancellationToken);
            await audit.RecordAsync(
                transaction, command.Actor, new("reward", reward.Id, before, reward), cancellationToken);
            return reward;
        }, cancellationToken);

    private async Task<Refusal?> RefuseShopAsync(
        ITransactionContext transaction, VoucherOffer? offer, CancellationToken cancellationToken) =>
        offer?.Connector is not { } id ? null
        : await connectors.FindAsync(transaction, id, cancellationToken) is { HasCredentials: true } shop
            ? shop.RefuseOffer(offer)
            : Refusal.Invalid("voucher.connector", "must be the id of a connector that has credentials");
}
