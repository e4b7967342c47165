namespace LoyaltyPoints.Application.Rewards.Stamps;

/// <summary>Begins or changes a stamp card. Earlier purchases keep their terms, and members their stamps.</summary>
public sealed record PutStampCard(StampCard Card, Actor Actor) : IRequest<Result<StampCard>>;

internal sealed class PutStampCardValidator : AbstractValidator<PutStampCard>
{
    private const int MaxStamps = 10_000;

    public PutStampCardValidator() => RuleFor(command => command.Card).ChildRules(rules =>
    {
        rules.RuleFor(card => card.Id).SettingId();
        rules.RuleFor(card => card.Name).Label(200);
        rules.RuleFor(card => card.Names)
            .ByLanguage(name => PlainText.IsLabel(name, 200), "names of 1 to 200 characters");
        rules.RuleFor(card => (int?)card.Stamps).Between(1, MaxStamps);
        rules.RuleFor(card => card.Skus).Goods();
        rules.RuleFor(card => card.Categories).Goods();
        rules.RuleFor(card => card.Reward).SettingId().NotNull().WithMessage(ValidationRules.Required);
    }).OverridePropertyName("");
}

internal sealed class PutStampCardHandler(
    ITransactionManager transactions, IProgramRepository programs, IRewardRepository rewards, SettingsAudit audit,
    TimeProvider clock) : IRequestHandler<PutStampCard, Result<StampCard>>
{
    private const int MaxCards = 20;

    public Task<Result<StampCard>> Handle(PutStampCard command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<StampCard>>(async transaction =>
        {
            var rulebook = await programs.LockAsync(transaction, cancellationToken);
            var cards = rulebook.StampCards;
            var before = cards.Find(command.Card.Id);
            if (before.IsRefused && cards.Current.Count >= MaxCards)
            {
                return new Refusal(RefusalCode.LimitExceeded, $"There may be {MaxCards} stamp cards. Remove one.");
            }

            var reward = await rewards.LockAsync(transaction, command.Card.Reward!, cancellationToken);
            if (reward?.Voucher is null)
            {
                return Refusal.Invalid("reward", "must be a reward that gives a voucher");
            }

            var stored = before.IsRefused ? null : before.Value.Card.MinimumAmount;
            if (rulebook.InForceAt(clock.Now()).RefuseAmount("minimumAmount", command.Card.MinimumAmount, stored)
                is { } misfit)
            {
                return misfit;
            }

            var version = cards.Next(command.Card, clock.Now());
            var change = new SettingChange(
                "stamp-card", version.Card.Id, before.IsRefused ? null : before.Value.Card, version.Card);
            await programs.AddStampCardVersionAsync(transaction, version, cancellationToken);
            await audit.RecordAsync(transaction, command.Actor, change, cancellationToken);
            return version.Card;
        }, cancellationToken);
}
