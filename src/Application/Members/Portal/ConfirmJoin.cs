using System.Security.Cryptography;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>
/// Enrols whoever holds the mailed link, and signs them in. The details and the consent are given only now, so that a
/// stranger who typed the address has no say in them.
/// </summary>
public sealed record ConfirmJoin(string Link, string? Name, Birthday? Birthday, string? Language, bool Marketing)
    : IRequest<Result<Joined>>;

/// <param name="Session">The new session's secret.</param>
/// <param name="IsReferralDropped">Whether a referral code was given that does not count.</param>
public sealed record Joined(string Session, bool IsReferralDropped);

internal sealed class ConfirmJoinHandler(
    ITransactionManager transactions, AddressVerifier addresses, IAccountRepository accounts,
    IProfileRepository profiles, IMemberQueries members, ProfileEditor editor, ReferrerPolicy referrers,
    SessionStarter sessions, ISender sender) : IRequestHandler<ConfirmJoin, Result<Joined>>
{
    public Task<Result<Joined>> Handle(ConfirmJoin command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Joined>>(async transaction =>
        {
            if (await addresses.UseAsync(transaction, command.Link, cancellationToken) is not { Session: null } request)
            {
                return MemberSession.Ended;
            }

            // A new member's id is not their address, so that the address can change.
            var known = await accounts.LockAsync(transaction, MemberId.Restore(request.Email), cancellationToken);
            var id = known?.Member ?? MemberId.Restore($"m-{RandomNumberGenerator.GetHexString(16, lowercase: true)}");
            var change = await editor.BeginAsync(transaction, known ?? Account.Open(id), cancellationToken);
            if (known is not null && change.Address != request.Email)
            {
                return MemberSession.Ended;
            }

            var referrer = await ReferrerAsync(change, request, cancellationToken);
            var put = new PutMember
            {
                Member = id,
                Actor = Actor.Member,
                Email = request.Email,
                Name = command.Name,
                Birthday = change.Profile.Birthday ?? command.Birthday,
                Language = command.Language,
                Marketing = command.Marketing,
                ReferredBy = referrer,
            };
            if ((await sender.Send(put, cancellationToken)).Refusal is { } refusal)
            {
                return refusal;
            }

            var account = (await accounts.LockAsync(transaction, id, cancellationToken))!;
            if (account.Membership?.LeftAt is not null)
            {
                await sender.Send(
                    new KeepOwnAccount(MemberSession.Start(account, customer: null, change.Now)), cancellationToken);
            }

            var session = await sessions.StartAsync(transaction, account, customer: null, cancellationToken);
            return new Joined(session, request.ReferralCode is not null && referrer is null);
        }, cancellationToken);

    /// <summary>A code that does not count is dropped, so that it keeps nobody from joining.</summary>
    private async Task<MemberId?> ReferrerAsync(
        ProfileChange change, AddressRequest request, CancellationToken cancellationToken)
    {
        var transaction = change.Transaction;
        if (request.ReferralCode is not { } code || change.Membership?.Referrer is not null
            || await profiles.OwnerOfAsync(transaction, AliasKeys.CodePrefix + code, cancellationToken) is not { } id
            || (await referrers.LockAsync(change, MemberId.Restore(code), cancellationToken)).IsRefused)
        {
            return null;
        }

        // Otherwise ann@ could refer ann+2@.
        var referrer = (await members.FindAsync(transaction, id, cancellationToken))!;
        var theirs = BonusClaimService.AddressesOf(referrer.Account.Member!.Value, referrer.Profile, null);
        return theirs.Contains(request.Mailbox) ? null : MemberId.Restore(code);
    }
}
