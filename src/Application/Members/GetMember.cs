using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Members;

/// <summary>A member's current balance, tier, coming expiries and profile.</summary>
public sealed record GetMember(MemberId Member) : IRequest<Result<MemberView>>, IGroupRead;

/// <summary>Marks a quick read of one member. Concurrent ones can share a snapshot.</summary>
public interface IGroupRead
{
    MemberId Member => default;

    /// <summary>In place of the member, for a read of all that they see of their own account.</summary>
    Guid? OwnAccount => null;
}

internal sealed class GetMemberHandler(
    ISnapshotManager snapshots,
    IMemberQueries members,
    BalanceReader balances,
    IProfileRepository profiles) : IRequestHandler<GetMember, Result<MemberView>>
{
    private const int MaxMergedShown = 100;

    public Task<Result<MemberView>> Handle(GetMember query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<MemberView>>(async snapshot =>
        {
            if (await members.FindAsync(snapshot, query.Member, null, cancellationToken) is not { } stored)
            {
                return Refusal.MemberNotFound();
            }

            var account = stored.Account;
            var member = await balances.ReadAsync(snapshot, stored, cancellationToken);
            if (stored is not { Profile: { } profile, Account.Membership: { } membership })
            {
                return member;
            }

            var referrer = membership.Referrer is { } id
                ? await profiles.MemberOfAsync(snapshot, id, cancellationToken)
                : null;
            var merged = await profiles.MergedIntoAsync(snapshot, account, MaxMergedShown, cancellationToken);
            return member with
            {
                Profile = ProfileView.Of(profile, membership, referrer, merged.Select(one => one.Identifier)),
            };
        }, cancellationToken);
}
