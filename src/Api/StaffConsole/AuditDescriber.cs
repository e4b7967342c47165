using System.Text.Json;
using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Domain.Programs;
using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Api.StaffConsole;

internal static class AuditDescriber
{
    public static string Action(AuditView record) => record.Action switch
    {
        "member.enrol" => "enrolled",
        "member.update" => "member changed",
        "stamps.add" => "stamps given",
        "stamps.remove" => "stamps taken back",
        var other => string.Join(' ', other.Split('.').Select(Kind)),
    };

    /// <summary>The first part of an action, as the console's menu calls it.</summary>
    public static string Kind(string kind) => kind switch
    {
        "connector" => "shop",
        "page" => "member page",
        "stamp-card" => "stamp card",
        _ => kind,
    };

    /// <summary>What a record that has no member is about.</summary>
    public static string Subject(AuditView record) => record.SubjectName ?? record.Action.Split('.')[0] switch
    {
        "program" => $"Version {record.Subject}",
        "page" => record.Subject == "logo" ? "The logo" : "Its settings",
        "finding" => "Unusual activity",
        "balances" => "A list of balances",
        _ => record.Subject ?? "An erased member",
    };

    /// <summary>What happened, unless the difference between before and after says it.</summary>
    public static string? Summary(AuditView record, RuleDescriptions display) => record.Action switch
    {
        "member.enrol" or "member.update" => Changes(Snapshot.Of(record.Before), Snapshot.Of(record.After), display),
        "member.link" => "A link to their own page was made.",
        "tenant.reset" => "All members and books were removed, after a backup.",
        "tenant.restore" => "Everything was put back as a backup had it.",
        "staff.link" => "A link to choose a password or a passkey was made.",
        "staff.rename" => "Their name or email address was changed.",
        "staff.join" => "They signed up.",
        "staff.reset" => "They used a link to replace their password, passkeys and PINs.",
        "staff.password" => "They changed their password.",
        "staff.passkey" => "They added or removed a passkey.",
        "staff.pin" => "They chose a PIN for a shared till.",
        "staff.remove" => "They can no longer sign in.",
        "staff.erase" => "Their name and email address were erased.",
        "key.revoke" => "It no longer works.",
        "finding.dismiss" => $"A finding of the kind “{record.Before?.GetProperty("kind")}” was dismissed."
            .Replace('_', ' '),
        "webhook.rotate" => "It has a new secret.",
        "webhook.replay" => "Events were sent again.",
        "connector.sync" when record.After?.GetProperty("since").ValueKind == JsonValueKind.Null =>
            "All past orders are being fetched.",
        "page.update" when record.Subject == "logo" => "A new image was uploaded.",
        "stamps.add" or "stamps.remove" => Stamps(record.After!.Value),
        "voucher.preparing" => $"{Voucher(record)} waits for the shop to make its code.",
        "voucher.issued" => $"{Voucher(record)} can be used.",
        "voucher.used" => $"{Voucher(record)} was used.",
        "voucher.expired" => $"{Voucher(record)} expired unused.",
        "voucher.cancelled" => $"{Voucher(record)} was cancelled.",
        _ => null,
    };

    private static string Voucher(AuditView record) => CardVoucher.IsRedemption(Reference.Parse(record.Subject ?? ""))
        ? "The voucher of a stamp card"
        : $"The voucher of {record.Subject}";

    private static string Stamps(JsonElement after) =>
        $"{after.GetProperty("card")}: {DisplayFormatter.Change(after.GetProperty("change").GetInt64())} for "
        + $"{after.GetProperty("purchase")}. That makes "
        + $"{DisplayFormatter.Count(after.GetProperty("completed").GetInt64(), "full card")} and "
        + $"{DisplayFormatter.Count(after.GetProperty("stamps").GetInt64(), "stamp")}.";

    private static string Changes(Snapshot before, Snapshot after, RuleDescriptions display)
    {
        var tier = after.Tier is { } grant ? $"{display.Grant(grant)}." : "The tier is as earned.";
        var referrer = after.ReferredBy is null ? "No referrer." : "Named a referrer.";
        string?[] changes =
        [
            Listing("Added", after.Fields.Except(before.Fields)),
            Listing("Changed", after.Fields.Intersect(before.Fields)),
            Listing("Removed", before.Fields.Except(after.Fields)),
            before.Blocked == after.Blocked ? null : after.Blocked ? "Blocked." : "Unblocked.",
            before.Tier == after.Tier ? null : tier,
            before.ReferredBy == after.ReferredBy ? null : referrer,
        ];
        return string.Join(' ', changes.OfType<string>().DefaultIfEmpty("Nothing in the profile changed."));
    }

    private static string? Listing(string verb, IEnumerable<string> fields) =>
        string.Join(", ", fields) is { Length: > 0 } names ? $"{verb} {names}." : null;

    /// <param name="Fields">The names of the profile fields whose values this side has and the other lacks.</param>
    private sealed record Snapshot(
        string[] Fields, bool Blocked = false, TierGrant? Tier = null, Guid? ReferredBy = null)
    {
        public static Snapshot Of(JsonElement? json) =>
            json?.Deserialize<Snapshot>(JsonSerializerOptions.Web) ?? new([]);
    }
}
