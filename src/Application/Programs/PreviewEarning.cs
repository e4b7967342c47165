using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Programs;

/// <summary>Says in words what a new member's purchase today would earn under some rules.</summary>
public sealed record PreviewEarning(ProgramRules Rules) : IRequest<Result<string>>;

/// <summary>What a new member's sample cart would earn under some rules.</summary>
public sealed record PreviewCartEarning(ProgramRules Rules) : IRequest<Result<QuoteView>>
{
    /// <summary>The cart has a line for each item rule, up to this many.</summary>
    public const int MaxRules = 5;
}

internal sealed class PreviewCartEarningValidator : AbstractValidator<PreviewCartEarning>
{
    public PreviewCartEarningValidator() =>
        RuleFor(query => query.Rules).SetValidator(new ProgramRulesValidator()).OverridePropertyName("");
}

internal sealed class PreviewEarningValidator : AbstractValidator<PreviewEarning>
{
    public PreviewEarningValidator() =>
        RuleFor(query => query.Rules).SetValidator(new ProgramRulesValidator()).OverridePropertyName("");
}

internal sealed class PreviewEarningHandler(TimeProvider clock)
    : IRequestHandler<PreviewEarning, Result<string>>, IRequestHandler<PreviewCartEarning, Result<QuoteView>>
{
    public Task<Result<string>> Handle(PreviewEarning query, CancellationToken cancellationToken)
    {
        var rulebook = RulebookOf(query.Rules);
        var origin = new OperationOrigin(Reference.Restore("example"), [], EntryNote.None);
        var purchase = new Purchase { Amount = new(42.50m * CurrencyScale.UnitsPerDollar(query.Rules.Currency)) };
        var earned = Account.Open(default).Earn(purchase, rulebook, origin, clock.Now());
        return Task.FromResult<Result<string>>(earned.IsRefused
            ? earned.Refusal.Detail
            : new EntryDescriber(earned.Value, earned.Value.Explain(), null, query.Rules.TimeZone).DescribeExample());
    }

    public Task<Result<QuoteView>> Handle(PreviewCartEarning query, CancellationToken cancellationToken)
    {
        var unit = CurrencyScale.UnitsPerDollar(query.Rules.Currency);
        OrderLine[] lines =
        [
            .. (query.Rules.Earn.Items ?? []).Take(PreviewCartEarning.MaxRules)
            .Select(rule => rule.Skus is [var sku, ..]
                ? new OrderLine { Sku = sku, Amount = new(10.00m * unit) }
                : new OrderLine { Categories = [rule.Categories![0]], Amount = new(10.00m * unit) }),
            new() { Amount = new(20.00m * unit) },
            new() { Kind = LineKind.Shipping, Amount = new(5.00m * unit) },
            new() { Kind = LineKind.Tax, Amount = new(3.00m * unit) },
            new() { Kind = LineKind.GiftCard, Amount = new(25.00m * unit) },
        ];
        var quoted = Account.Open(default).Quote(new Purchase { Lines = lines }, RulebookOf(query.Rules), clock.Now());
        return Task.FromResult(quoted.Map(quote =>
            new QuoteView(quote.Points, quote.Program.Version, quote.Terms, quote.Earning) { Lines = quote.Lines }));
    }

    private static Rulebook RulebookOf(ProgramRules rules) => new([rules with { EffectiveFrom = null }], []);
}
