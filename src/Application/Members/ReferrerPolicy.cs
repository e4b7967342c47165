using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Members;

internal sealed class ReferrerPolicy(
    IAccountRepository accounts, IProfileRepository profiles, ReferralService referrals, AccountLoader loader)
{
    /// <param name="named">A referral code, or else a member.</param>
    /// <returns>The referrer's account.</returns>
    public async Task<Result<Guid>> LockAsync(ProfileChange change, MemberId named, CancellationToken cancellationToken)
    {
        var (transaction, friend, _, _, rulebook, _) = change;
        var owner = Profile.ParseReferralCode(named.Value) is { } code
            ? await profiles.OwnerOfAsync(transaction, AliasKeys.CodePrefix + code, cancellationToken)
            : null;
        var referrer = owner is { } id
            ? await accounts.LockAsync(transaction, id, cancellationToken)
            : await accounts.LockAsync(transaction, named, cancellationToken);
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

        if (await referrals.LockAndFindCycleAsync(transaction, friend, referrer.Id, cancellationToken))
        {
            return Refused("A member cannot be referred by themselves, or by someone they referred.");
        }

        return await loader.RunAsync(transaction, () => friend.HasPurchased(rulebook), cancellationToken)
            ? Refused("The member has already made a purchase, so nobody can refer them.")
            : referrer.Id;
    }

    private static Refusal Refused(string why) => new(RefusalCode.ReferralRefused, why);
}
