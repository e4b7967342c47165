using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Programs;

/// <summary>Says in words what a new member's purchase today would earn under some rules.</summary>
public sealed record WorkExample(ProgramRules Rules) : IRequest<Result<string>>;

internal sealed class WorkExampleValidator : AbstractValidator<WorkExample>
{
    public WorkExampleValidator() =>
        RuleFor(query => query.Rules).SetValidator(new ProgramRulesValidator()).OverridePropertyName("");
}

internal sealed class WorkExampleHandler(TimeProvider clock) : IRequestHandler<WorkExample, Result<string>>
{
    private static readonly Money Amount = new(42.50m);

    public Task<Result<string>> Handle(WorkExample query, CancellationToken cancellation)
    {
        var rulebook = new Rulebook([query.Rules with { EffectiveFrom = null }], []);
        var origin = new Origin(Reference.Restore("example"), [], Note.None);
        var earned = Account.Open(default).Earn(new Purchase { Amount = Amount }, rulebook, origin, clock.Now());
        return Task.FromResult<Result<string>>(earned.IsRefused
            ? earned.Refusal.Detail
            : new EntryStory(earned.Value, earned.Value.Explain(), null, query.Rules.TimeZone).TellAsExample());
    }
}
