using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Members;

/// <summary>A till may enrol members and fill empty fields, but not hand an account to someone else.</summary>
internal sealed class TillProfileLimits(IAuditRepository audit)
{
    private static readonly TimeSpan CorrectionTime = TimeSpan.FromMinutes(15);

    /// <summary>The profile to save, with an added email marked unconfirmed, or a refusal.</summary>
    public async Task<Result<Profile>> ApplyAsync(
        ProfileChange change, Profile profile, Membership membership, Actor till, CancellationToken cancellationToken)
    {
        var (id, stored) = (change.Member, change.Profile);
        if (change.IsNew && TillLimits.RefuseOpening(till, id) is { } refusal)
        {
            return refusal;
        }

        // Otherwise points earned under the id would go to whoever has the other address.
        var idPhone = AliasKeys.PhoneOfId(id, change.Program.Region);
        if (ContradictsId(id.IsEmail() ? id.Value : null, stored.Email, profile.Email)
            || ContradictsId(idPhone, stored.Phone, profile.Phone))
        {
            return TillLimits.Forbid("A till gives no other email or phone to a member whose id is one.");
        }

        if (change.IsNew || await HasJustCreatedAsync(change, till, cancellationToken))
        {
            return profile;
        }

        // A member may withdraw their consent anywhere, but a clerk cannot overrule a refusal.
        var replaces = (profile.Marketing is not false && Replaces(stored.Marketing, profile.Marketing))
            || Replaces(stored.Language, profile.Language)
            || Replaces(stored.Name, profile.Name) || Replaces(stored.Email, profile.Email)
            || Replaces(stored.Birthday, profile.Birthday)
            || Replaces(change.Membership?.Referrer, membership.Referrer)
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

    private static bool ContradictsId(string? fromId, string? before, string? after) =>
        fromId is not null && after is not null && after != before && after != fromId;

    private static bool Replaces<T>(T before, T after) => before is not null && !before.Equals(after);

    /// <summary>Whether this till just created the account, and nobody else has touched it.</summary>
    public async Task<bool> HasJustCreatedAsync(ProfileChange change, Actor till, CancellationToken cancellationToken)
    {
        var authors = await audit.AuthorsOfAsync(change.Transaction, change.Account.Id, cancellationToken);
        return authors.Count > 0 && authors.TrueForAll(author =>
            change.Now - author.Since <= CorrectionTime
            && (author.Actor.IsSameAs(till) || author.Actor.IsSameAs(Actor.System)));
    }
}
