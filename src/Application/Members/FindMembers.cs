using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Members;

/// <summary>
/// Searches members. Exact matches come first (id, alias, reference, voucher or referral code, full name), then
/// prefixes of profile fields, then parts of ids, then the middles of names, emails, phones and cards.
/// </summary>
public sealed record FindMembers(string Text) : IRequest<Result<IReadOnlyList<MemberSummary>>>
{
    public const int MaxResults = 25;

    /// <summary>No index finds the middle of an id, so only this many of the newest ids are searched.</summary>
    public const int NewestIds = 5000;

    /// <summary>Whether to read every id instead, however long that takes.</summary>
    public bool ReadsEveryId { get; init; }
}

internal sealed class FindMembersValidator : AbstractValidator<FindMembers>
{
    public FindMembersValidator() => RuleFor(query => query.Text).Label(Reference.MaxLength);
}

internal sealed class FindMembersHandler(
    ISnapshotManager snapshots, IMemberQueries members, MemberSummaries summaries)
    : IRequestHandler<FindMembers, Result<IReadOnlyList<MemberSummary>>>
{
    public Task<Result<IReadOnlyList<MemberSummary>>> Handle(FindMembers query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<IReadOnlyList<MemberSummary>>>(async snapshot =>
        {
            var text = query.Text.Trim();
            var ids = await members.SearchAsync(snapshot, text, FindMembers.MaxResults, cancellationToken);
            if (query.ReadsEveryId)
            {
                ids.AddRange(await members.SearchIdsAsync(snapshot, text, FindMembers.MaxResults, cancellationToken));
            }

            return (await summaries.OfAsync(snapshot, ids, cancellationToken)).Take(FindMembers.MaxResults).ToList();
        }, cancellationToken);
}
