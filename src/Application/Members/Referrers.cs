using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Application.Members;

/// <summary>Decides who may be named as a member's referrer.</summary>
internal sealed class Referrers(
    IAccountRepository accounts, IProfileRepository profiles, Referrals referrals, AccountLoader loader)
{
    /// <param name="named">A referral code, or else a member.</param>
    /// <returns>The referrer's account.</returns>
    public async Task<Result<Guid>> LockAsync(Enrolment enrolment, MemberId named, CancellationToken cancellation)
    {
        var (transaction, friend, _, _, rulebook, _) = enrolment;
        var owner = Profile.ParseReferralCode(named.Value) is { } code
            ? await profiles.OwnerOfAsync(transaction, Aliases.CodePrefix + code, cancellation)
            : null;
        var referrer = owner is { } id
            ? await accounts.LockAsync(transaction, id, cancellation)
            : await accounts.LockAsync(transaction, named, cancellation);
        if (referrer is not { ClosedAt: null })
        {
            return Refused(named == friend.Member
                ? "A member cannot refer themselves."
                : "No member has the id or the referral code given as 'referredBy'.");
        }

        if (friend.Membership?.Referrer is { } same && referrer.Lineage.Contains(same))
        {
            return same;
        }

        return await referrals.IsRingAsync(transaction, friend, referrer.Id, cancellation)
                ? Refused("A member cannot be referred by themselves, or by someone they referred.")
            : await loader.RunAsync(transaction, () => friend.HasPurchased(rulebook), cancellation)
                ? Refused("The member has already made a purchase, so nobody can refer them.")
            : referrer.Id;
    }

    private static Refusal Refused(string why) => new(RefusalCode.ReferralRefused, why);
}
