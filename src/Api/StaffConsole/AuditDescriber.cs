using System.Text.Json;
using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>Audit records as people read them.</summary>
internal static class AuditDescriber
{
    public static string Action(AuditView record) => record.Action switch
    {
        "member.enrol" => "enrolled",
        "member.update" => "member changed",
        var other => other.Replace('.', ' '),
    };

    /// <summary>What happened to a member, a voucher or the tenant. Null for other records.</summary>
    public static string? Story(AuditView record, RuleDescriptions say) => record.Action switch
    {
        "member.enrol" or "member.update" => ChangesOf(Side.Of(record.Before), Side.Of(record.After), say).ToList()
            is [_, ..] changes ? string.Join(' ', changes) : "Nothing in the profile changed.",
        "tenant.reset" => "All members and books were removed, after a backup.",
        "voucher.preparing" => $"The voucher of {record.Subject} waits for the shop to make its code.",
        "voucher.issued" => $"The voucher of {record.Subject} can be used.",
        "voucher.used" => $"The voucher of {record.Subject} was used.",
        "voucher.expired" => $"The voucher of {record.Subject} expired unused.",
        "voucher.cancelled" => $"The voucher of {record.Subject} was cancelled.",
        _ => null,
    };

    private static IEnumerable<string> ChangesOf(Side before, Side after, RuleDescriptions say) => ((string?[])
    [
        Listing("Added", after.Fields.Except(before.Fields)),
        Listing("Changed", after.Fields.Intersect(before.Fields)),
        Listing("Removed", before.Fields.Except(after.Fields)),
        before.Blocked == after.Blocked ? null : after.Blocked ? "Blocked." : "Unblocked.",
        before.Tier == after.Tier ? null : after.Tier is { } tier ? $"{say.Grant(tier)}." : "The tier is as earned.",
        before.ReferredBy == after.ReferredBy ? null : after.ReferredBy is null ? "No referrer." : "Named a referrer.",
    ]).OfType<string>();

    private static string? Listing(string verb, IEnumerable<string> fields) =>
        string.Join(", ", fields) is { Length: > 0 } names ? $"{verb} {names}." : null;

    /// <param name="Fields">The names of those that it has and the other side lacks.</param>
    private sealed record Side(string[] Fields, bool Blocked = false, TierGrant? Tier = null, Guid? ReferredBy = null)
    {
        public static Side Of(JsonElement? json) => json?.Deserialize<Side>(JsonSerializerOptions.Web) ?? new([]);
    }
}
