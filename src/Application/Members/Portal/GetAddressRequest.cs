using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>What a mailed link would confirm. It changes nothing, since mail scanners follow links too.</summary>
public sealed record GetAddressRequest(string Link, bool IsToJoin) : IRequest<Result<AddressClaim>>;

/// <param name="Profile">For joining: that of the member who has the address already, if any.</param>
/// <param name="HasJoined">Whether that member has joined before, and is not just a buyer.</param>
public sealed record AddressClaim(string Email, OwnProfile? Profile, bool HasJoined);

internal sealed class GetAddressRequestHandler(
    ISnapshotManager snapshots, IAddressRequestRepository requests, IMemberQueries members)
    : IRequestHandler<GetAddressRequest, Result<AddressClaim>>
{
    public Task<Result<AddressClaim>> Handle(GetAddressRequest query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<AddressClaim>>(async snapshot =>
        {
            if (await requests.FindAsync(snapshot, query.Link, cancellationToken) is not { } request
                || request.Session is null != query.IsToJoin)
            {
                return MemberSession.Ended;
            }

            var known = await members.FindAsync(snapshot, MemberId.Restore(request.Email), null, cancellationToken);
            return query.IsToJoin && known?.Address == request.Email
                ? new AddressClaim(request.Email, OwnProfile.Of(known), known.Account.Membership?.HasSignedUp is true)
                : new AddressClaim(request.Email, null, HasJoined: false);
        }, cancellationToken);
}
