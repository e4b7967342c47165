namespace LoyaltyPoints.Application.Programs;

/// <summary>The version of the program in force now, or at another instant.</summary>
public sealed record GetProgram(DateTimeOffset? At = null) : IRequest<Result<ProgramRules>>;

/// <summary>The redemption limits in force now, which are all that a till may read of the program.</summary>
public sealed record GetRedeemRule : IRequest<Result<RedeemRule>>;

/// <summary>Every version that was added, also those that have not started.</summary>
public sealed record ListProgramVersions(PageRequest Page) : IRequest<Result<Page<ProgramRules>>>;

internal sealed class GetProgramHandler(IProgramRepository programs, TimeProvider clock)
    : IRequestHandler<GetProgram, Result<ProgramRules>>,
        IRequestHandler<GetRedeemRule, Result<RedeemRule>>,
        IRequestHandler<ListProgramVersions, Result<Page<ProgramRules>>>
{
    public async Task<Result<ProgramRules>> Handle(GetProgram query, CancellationToken cancellationToken)
    {
        var rulebook = await programs.GetAsync(null, cancellationToken);
        return rulebook.Describe(rulebook.InForceAt(query.At ?? clock.Now()));
    }

    public async Task<Result<RedeemRule>> Handle(GetRedeemRule query, CancellationToken cancellationToken) =>
        (await programs.GetAsync(null, cancellationToken)).InForceAt(clock.Now()).Redeem ?? new RedeemRule();

    public async Task<Result<Page<ProgramRules>>> Handle(ListProgramVersions query, CancellationToken cancellationToken)
    {
        var rulebook = await programs.GetAsync(null, cancellationToken);
        var rest = rulebook.Versions.Where(rules => rules.Version > query.Page.After);
        return query.Page.Cut([.. rest], rules => rules.Version).Map(rulebook.Describe);
    }
}
