using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Members;

/// <summary>A member's current balance, tier, coming expiries and profile.</summary>
public sealed record GetMember(MemberId Member) : IRequest<Result<MemberView>>, IBalanceRead;

/// <summary>Marks a quick read of one member. Concurrent ones can share a snapshot.</summary>
public interface IBalanceRead
{
    MemberId Member { get; }
}

internal sealed class GetMemberHandler(
    ISnapshotManager snapshots,
    IMemberQueries members,
    AccountLoader loader,
    IProgramRepository programs,
    IProfileRepository profiles,
    TimeProvider clock) : IRequestHandler<GetMember, Result<MemberView>>
{
    private const int MaxMergedShown = 100;

    public Task<Result<MemberView>> Handle(GetMember query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<MemberView>>(async snapshot =>
        {
            if (await members.FindAsync(snapshot, query.Member, null, cancellationToken) is not { } stored)
            {
                return Refusal.MemberNotFound();
            }

            var (account, expiring) = stored;
            var now = clock.Now();
            await loader.CatchUpAsync(snapshot, account, now, cancellationToken);
            if (expiring.Count > 0 && expiring[0].ExpiresAt <= now)
            {
                expiring = await members.ExpiringAfterAsync(snapshot, account.Id, now, cancellationToken);
            }

            var program = (await programs.GetAsync(snapshot, cancellationToken)).InForceAt(now);
            var member = MemberView.Of(
                account.Member!.Value, account.Balance, account.TierAt(now, program), account.Expiring(expiring));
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
