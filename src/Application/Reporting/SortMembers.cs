using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>Lists members in an order. Any order but the joining date scans them all.</summary>
public sealed record SortMembers(MemberOrder Order, PageRequest Page) : IRequest<Result<Page<MemberSummary>>>;

internal sealed class SortMembersHandler(
    TenantCatchUp catchUp,
    ISnapshotManager snapshots,
    IMemberQueries members,
    MemberSummaries summaries,
    IProgramRepository programs,
    TimeProvider clock) : IRequestHandler<SortMembers, Result<Page<MemberSummary>>>
{
    public async Task<Result<Page<MemberSummary>>> Handle(SortMembers query, CancellationToken cancellationToken)
    {
        if (query.Order.By is MemberColumn.Tier or MemberColumn.Balance)
        {
            await catchUp.RunAsync(cancellationToken);
        }

        return await snapshots.InSnapshotAsync(async snapshot =>
        {
            var levels = (await programs.GetAsync(snapshot, cancellationToken)).InForceAt(clock.Now()).Tiers.Levels;
            List<string> tiers = [.. levels.OrderBy(level => level.Threshold).Select(level => level.Name)];
            var ids = await members.SortAsync(snapshot, query.Order, tiers, query.Page, cancellationToken);
            return new Page<MemberSummary>(await summaries.OfAsync(snapshot, ids.Items, cancellationToken), ids.Next);
        }, cancellationToken);
    }
}
