using LoyaltyPoints.Application.Requests;

namespace LoyaltyPoints.Application.Members;

/// <summary>
/// A few members: the one with that id, those with that reference, and those with the text in their id.
/// </summary>
public sealed record FindMembers(string Text) : IRequest<Result<IReadOnlyList<MemberSummary>>>
{
    public const int MaxResults = 25;
}

internal sealed class FindMembersValidator : AbstractValidator<FindMembers>
{
    public FindMembersValidator() => RuleFor(query => query.Text).Label(Reference.MaxLength);
}

internal sealed class FindMembersHandler(ISnapshotManager snapshots, IMemberQueries members, ISender sender)
    : IRequestHandler<FindMembers, Result<IReadOnlyList<MemberSummary>>>
{
    public Task<Result<IReadOnlyList<MemberSummary>>> Handle(FindMembers query, CancellationToken cancellation) =>
        snapshots.InSnapshotAsync<Result<IReadOnlyList<MemberSummary>>>(async snapshot =>
        {
            List<MemberSummary> found = [];
            foreach (var id in await members.SearchAsync(
                snapshot, query.Text.Trim(), FindMembers.MaxResults, cancellation))
            {
                if (await sender.Send(new GetMember(id), cancellation) is { IsRefused: false, Value: var member })
                {
                    found.Add(new MemberSummary(member.Id, member.Balance, member.Tier));
                }
            }

            return found.DistinctBy(member => member.Id).Take(FindMembers.MaxResults).ToList();
        }, cancellation);
}
