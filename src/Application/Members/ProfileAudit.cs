using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Application.Members;

/// <summary>
/// The audit record of a change to a profile. It names the fields that changed, and never their text.
/// </summary>
internal static class ProfileAudit
{
    public static AuditRecord Of(ProfileChange profileChange, Profile profile, Actor actor)
    {
        var (_, account, stored, membership, _, now) = profileChange;
        var (before, after) = (Side(stored, membership, profile), Side(profile, account.Membership, stored));
        return new AuditRecord(now, actor.Name, stored is null ? "member.enrol" : "member.update", before, after)
        {
            AccountId = account.Id,
        };
    }

    /// <summary>
    /// One side of a change: what staff set, and the names of the fields that it has and the other lacks.
    /// </summary>
    private static string? Side(Profile? side, Membership? membership, Profile? other) => side is null ? null
        : ApiJson.Write(new
        {
            Fields = FieldsOf(side).Except(other is null ? [] : FieldsOf(other)).Select(field => field.Key),
            Blocked = membership?.IsBlocked ?? false,
            membership?.Tier,
            ReferredBy = membership?.Referrer,
        });

    private static IEnumerable<KeyValuePair<string, string?>> FieldsOf(Profile profile) =>
        new Dictionary<string, string?>
        {
            ["name"] = profile.Name,
            [profile.IsEmailUnconfirmed ? "unconfirmed email" : "email"] = profile.Email,
            [profile.IsPhoneUnconfirmed ? "unconfirmed phone" : "phone"] = profile.Phone,
            ["cards"] = string.Join('\n', profile.Cards),
            ["birthday"] = profile.Birthday?.ToString(),
            ["merged identifiers"] = string.Join('\n', profile.Merged),
            ["shop customers"] = string.Join('\n', profile.Customers.Select(one => (one.Alias, one.Control))),
        }.Where(field => !string.IsNullOrEmpty(field.Value));
}
