namespace LoyaltyPoints.Application.Programs;

/// <summary>Creates or replaces a promotion. Purchases that are already recorded keep their terms.</summary>
public sealed record PutPromotion(Promotion Promotion, Actor Actor) : IRequest<Result<Promotion>>;

internal sealed class PutPromotionValidator : AbstractValidator<PutPromotion>
{
    public PutPromotionValidator() => RuleFor(command => command.Promotion).ChildRules(rules =>
    {
        rules.RuleFor(offer => offer.Id).SettingId();
        rules.RuleFor(offer => offer.Until).Must((offer, until) => !(until <= offer.From))
            .WithMessage("must be later than 'from'");
        rules.RuleFor(offer => offer.Multiplier).Must((offer, factor) => factor is not null || offer.Bonus is not null)
            .WithMessage("or 'bonus' must be given, or the promotion gives nothing")
            .Must((offer, factor) => factor is not { Value: < 1 } || offer.MinimumAmount is null)
            .WithMessage("must be at least 1 beside 'minimumAmount', or a refund could raise the points");
        rules.RuleFor(offer => offer.Bonus).WithinLimits(least: 0);
        rules.RuleFor(offer => offer.Tags).Tags();
        rules.RuleFor(offer => offer.Skus).Goods();
        rules.RuleFor(offer => offer.Categories).Goods();
        rules.RuleFor(offer => offer.PerMemberLimit).Between(1, int.MaxValue);
        rules.RuleFor(offer => offer.Hours).Must(hours => hours is null || hours.From != hours.Until)
            .WithMessage("must have a 'from' and an 'until' that differ");
    }).OverridePropertyName("");
}

internal sealed class PutPromotionHandler(
    ITransactionManager transactions, IProgramRepository programs, SettingsAudit audit, TimeProvider clock)
    : IRequestHandler<PutPromotion, Result<Promotion>>
{
    private const int MaxPromotions = 10_000;

    public Task<Result<Promotion>> Handle(PutPromotion command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Promotion>>(async transaction =>
        {
            var (promotion, actor) = command;
            var rulebook = await programs.LockAsync(transaction, cancellationToken);
            var before = rulebook.FindPromotion(promotion.Id);
            if (before.IsRefused && rulebook.Promotions.Count >= MaxPromotions)
            {
                return new Refusal(
                    RefusalCode.LimitExceeded, $"There may be {MaxPromotions} promotions. Remove some that are over.");
            }

            var madeAt = before.IsRefused ? clock.Now() : before.Value.From;
            promotion = promotion with { From = promotion.From ?? madeAt };
            if (before.IsRefused && promotion.Until <= promotion.From)
            {
                return Refusal.Invalid("from", "must be given for a promotion that is already over");
            }

            var program = rulebook.InForceAt(Instant.Latest(clock.Now(), promotion.From));
            var stored = before.IsRefused ? null : before.Value.MinimumAmount;
            if (program.RefuseAmount("minimumAmount", promotion.MinimumAmount, stored) is { } misfit)
            {
                return misfit;
            }

            var change = new SettingChange(
                "promotion", promotion.Id, before.IsRefused ? null : before.Value, promotion);
            await programs.SavePromotionAsync(transaction, promotion, cancellationToken);
            await audit.RecordAsync(transaction, actor, change, cancellationToken);
            return promotion;
        }, cancellationToken);
}
