using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Application.Members;

/// <summary>A till enrols members and fills blanks. It cannot make an account lead to someone else.</summary>
internal sealed class TillProfileLimits(IAuditRepository audit)
{
    private static readonly TimeSpan CorrectionTime = TimeSpan.FromMinutes(15);

    /// <summary>The profile as far as a till's word counts for it, or why the till may not make the change.</summary>
    public async Task<Result<Profile>> ApplyAsync(
        ProfileChange profileChange, Profile profile, Membership membership, Actor till,
        CancellationToken cancellationToken)
    {
        var (id, stored) = (profileChange.Member, profileChange.Profile);
        if (profileChange.IsNew && TillLimits.RefuseOpening(till, id) is { } refusal)
        {
            return refusal;
        }

        // The id goes on leading here, so its owner's points would go to whoever has the other address.
        var idPhone = AliasKeys.PhoneOfId(id, profileChange.Program.Region);
        if (Departs(id.IsEmail() ? id.Value : null, stored.Email, profile.Email)
            || Departs(idPhone, stored.Phone, profile.Phone))
        {
            return TillLimits.Forbid("A till gives no other email or phone to a member whose id is one.");
        }

        if (profileChange.IsNew || await HasJustCreatedAsync(profileChange, till, cancellationToken))
        {
            return profile;
        }

        var replaces = Replaces(stored.Name, profile.Name) || Replaces(stored.Email, profile.Email)
            || Replaces(stored.Birthday, profile.Birthday)
            || Replaces(profileChange.Membership?.Referrer, membership.Referrer)
            || AliasKeys.Of(stored).Except(AliasKeys.Of(profile)).Any();
        if (replaces)
        {
            return TillLimits.Forbid(
                $"A till corrects a member whom it enrolled in the last {CorrectionTime.TotalMinutes} minutes. For "
                + "others it fills an empty field or adds a card.");
        }

        var addsEmail = stored.Email is null && profile.Email is not null && profile.Email != id.Value;
        return profile with { IsEmailUnconfirmed = stored.IsEmailUnconfirmed || addsEmail };
    }

    private static bool Departs(string? ofId, string? before, string? after) =>
        ofId is not null && after is not null && after != before && after != ofId;

    private static bool Replaces<T>(T before, T after) => before is not null && !before.Equals(after);

    /// <summary>Once anyone else has touched the account, it holds more than the till gave it.</summary>
    private async Task<bool> HasJustCreatedAsync(
        ProfileChange profileChange, Actor till, CancellationToken cancellationToken)
    {
        var authors = await audit.AuthorsOfAsync(
            profileChange.Transaction, profileChange.Account.Id, cancellationToken);
        return authors.Count > 0 && authors.TrueForAll(author =>
            profileChange.Now - author.Since <= CorrectionTime
            && (author.Actor.IsSameAs(till) || author.Actor.IsSameAs(Actor.System)));
    }
}
