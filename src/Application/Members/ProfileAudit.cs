namespace LoyaltyPoints.Application.Members;

/// <summary>Builds the audit record of a profile change. It names the changed fields, never their values.</summary>
internal static class ProfileAudit
{
    public static AuditRecord Of(ProfileChange change, Profile profile, Actor actor)
    {
        var (_, account, stored, membership, _, now) = change;
        var (before, after) = (Side(stored, membership, profile), Side(profile, account.Membership, stored));
        return new AuditRecord(now, actor, stored is null ? "member.enrol" : "member.update", before, after)
        {
            AccountId = account.Id,
        };
    }

    /// <summary>The before or after: what staff set, and the names of fields that differ from the other.</summary>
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
            ["language"] = profile.Language,
            [profile.Marketing is true ? "consent to mail" : "refusal of mail"] = $"{profile.Marketing}",
            ["request to close the account"] = profile.ErasureDueAt is null ? null : "closed",
            ["merged identifiers"] = string.Join('\n', profile.Merged),
            ["shop customers"] = string.Join('\n', profile.Customers.Select(one => (one.Alias, one.Control))),
        }.Where(field => !string.IsNullOrEmpty(field.Value));
}
