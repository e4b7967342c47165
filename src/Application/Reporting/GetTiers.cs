namespace LoyaltyPoints.Application.Reporting;

public sealed record GetTiers : IRequest<Result<TierMix>>;

/// <summary>Members with no tier, and then each tier from the lowest up.</summary>
public sealed record TierMix(IReadOnlyList<TierCount> Items) : ITabularReport
{
    public ReportTable ToTable() => new(
        "tiers", ["tier", "members", "points"], Items.Select(row => (object?[])[row.Tier, row.Members, row.Points]));

    internal static TierMix Of(IReadOnlyCollection<TierCount> counts, ProgramRules program) => new(
    [
        .. program.Tiers.Levels.OrderBy(level => level.Threshold).Select(level => level.Name).Prepend(null)
            .Union(counts.Select(count => count.Tier))
            .Select(tier => counts.FirstOrDefault(count => count.Tier == tier) ?? new TierCount(tier, 0, 0)),
    ]);
}

/// <summary>The members of one tier, and the sum of their totals.</summary>
public sealed record TierCount(string? Tier, long Members, decimal Points);

internal sealed class GetTiersHandler(
    TenantCatchUp catchUp,
    ISnapshotManager snapshots,
    IReportQueries reports,
    IProgramRepository programs,
    TimeProvider clock)
    : IRequestHandler<GetTiers, Result<TierMix>>
{
    public async Task<Result<TierMix>> Handle(GetTiers query, CancellationToken cancellationToken)
    {
        await catchUp.RunAsync(cancellationToken);
        return await snapshots.InSnapshotAsync(
            async snapshot => TierMix.Of(
                await reports.TiersAsync(snapshot, cancellationToken),
                (await programs.GetAsync(snapshot, cancellationToken)).InForceAt(clock.Now())),
            cancellationToken);
    }
}
