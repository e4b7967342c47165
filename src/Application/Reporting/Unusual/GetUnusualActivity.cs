using LoyaltyPoints.Domain.Monitoring;

namespace LoyaltyPoints.Application.Reporting.Unusual;

/// <summary>The worst of the recent findings that nobody has dismissed.</summary>
public sealed record GetUnusualActivity(int Limit = PageRequest.DefaultLimit) : IRequest<Result<UnusualActivity>>
{
    /// <summary>If set, only what is new or has grown worse since the mail of that time.</summary>
    internal DateTimeOffset? NewSince { get; init; }
}

/// <param name="Items">Worst first.</param>
/// <param name="HasMore">Whether there are further ones, which show as these are dismissed.</param>
/// <param name="IsBehind">Whether many entries have yet to be checked, as after a large import.</param>
public sealed record UnusualActivity(IReadOnlyList<FindingView> Items, bool HasMore, bool IsBehind);

/// <summary>Something that staff did and that deserves a look.</summary>
/// <param name="Kind">"frequent", "large", "own_account", "reversals" or "adjustments".</param>
/// <param name="Member">Null if it spans several members, or once the member is erased.</param>
/// <param name="Actor">Whoever moved the most points, such as "staff:ID" or "key:ID".</param>
/// <param name="ActorName">The name of that person or key.</param>
/// <param name="Summary">The finding in a sentence, in English.</param>
/// <param name="Count">The entries, or the members if it spans several.</param>
/// <param name="Points">What the entries come to. For "own_account", the points given plus those spent.</param>
/// <param name="FirstAt">When the first of the entries was recorded.</param>
/// <param name="LastAt">When the last was.</param>
public sealed record FindingView(
    Guid Id,
    string Kind,
    MemberId? Member,
    string Actor,
    string ActorName,
    string Summary,
    int Count,
    Points Points,
    DateTimeOffset FirstAt,
    DateTimeOffset LastAt);

internal sealed class GetUnusualActivityHandler(
    ISnapshotManager snapshots, IActivityQueries activity, IProgramRepository programs, TimeProvider clock)
    : IRequestHandler<GetUnusualActivity, Result<UnusualActivity>>
{
    public async Task<Result<UnusualActivity>> Handle(GetUnusualActivity query, CancellationToken cancellationToken) =>
        await snapshots.InSnapshotAsync(async snapshot =>
        {
            var now = clock.Now();
            var describer = new FindingDescriber((await programs.GetAsync(snapshot, cancellationToken)).InForceAt(now));
            var found = await activity.ListOpenAsync(
                snapshot, Thresholds.WindowStart(now), query.NewSince ?? DateTimeOffset.UnixEpoch, query.Limit + 1,
                cancellationToken);

            // The next check deletes these, but an erasure must show at once.
            var shown = found.Take(query.Limit)
                .Where(one => one.Member is not null || !one.Finding.IsErasedWithMember());
            return new UnusualActivity(
                [.. shown.Select(describer.ViewOf)], found.Count > query.Limit,
                await activity.IsBehindAsync(snapshot, cancellationToken));
        }, cancellationToken);
}
