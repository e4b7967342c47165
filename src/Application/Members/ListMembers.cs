using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Members;

/// <summary>Members in the order their accounts were opened.</summary>
public sealed record ListMembers(PageRequest Page) : IRequest<Result<Page<MemberSummary>>>;

/// <summary>A member in a list.</summary>
public sealed record MemberSummary(MemberId Id, Balance Balance, string? Tier)
{
    /// <summary>Only from a search or a sorted list, like the other fields that are not sent.</summary>
    [JsonIgnore]
    public string? Name { get; init; }

    [JsonIgnore]
    public string? Email { get; init; }

    [JsonIgnore]
    public string? Phone { get; init; }

    [JsonIgnore]
    public string? FirstCard { get; init; }

    [JsonIgnore]
    public bool IsBlocked { get; init; }

    [JsonIgnore]
    public DateTimeOffset? LastActivityAt { get; init; }
}

internal sealed class ListMembersHandler(
    ISnapshotManager snapshots,
    IMemberQueries members,
    AccountLoader loader,
    IProgramRepository programs,
    TimeProvider clock) : IRequestHandler<ListMembers, Result<Page<MemberSummary>>>
{
    public Task<Result<Page<MemberSummary>>> Handle(ListMembers query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<Page<MemberSummary>>>(async snapshot =>
        {
            var page = await members.ListAsync(snapshot, query.Page, cancellationToken);
            var now = clock.Now();
            var program = (await programs.GetAsync(snapshot, cancellationToken)).InForceAt(now);
            foreach (var account in page.Items)
            {
                await loader.CatchUpAsync(snapshot, account, now, cancellationToken);
                await loader.IncludeSpendAsync(snapshot, account, program, cancellationToken);
            }

            return page.Map(account =>
                new MemberSummary(account.Member!.Value, account.Balance, account.TierAt(now, program).Level?.Name));
        }, cancellationToken);
}
