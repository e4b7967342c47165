using System.Globalization;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Domain.Identity;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>Describes program rules, entries and audit records for staff.</summary>
internal sealed class RuleDescriptions(ProgramRules rules) : DisplayFormatter(rules)
{
    private const int MaxNamed = 10;

    public static string Name(Enum value) => Capital(EnumNames.Of(value).Replace('_', ' '));

    public static string Name(LineKind kind) => kind == LineKind.GiftCard ? "Gift card" : Name((Enum)kind);

    public static string Name(KeyScope scope) => scope switch
    {
        KeyScope.Read => "Reads",
        KeyScope.Write => "Changes points",
        KeyScope.Admin => "Does everything",
        KeyScope.Till => "Works a till",
        _ => "Runs a shop's site",
    };

    public static string Name(EntryView entry) => entry switch
    {
        { Type: EntryType.Refund, Explanation.Correction: not null } => "Corrected refund",
        { Type: EntryType.Earn, Explanation.ActionName: { } action } => action,
        { Type: EntryType.Refund, Explanation.ActionName: { } action } => $"Taken back: {action}",
        { Type: EntryType.Earn, Explanation.Bonus: { } bonus } => Name(bonus),
        { Type: EntryType.Refund, Explanation.Bonus: { } bonus } => $"{Name(bonus)} taken back",
        _ => Name(entry.Type),
    };

    public static string Name(BonusKind bonus) => bonus switch
    {
        BonusKind.Signup => "Sign-up bonus",
        BonusKind.Birthday => "Birthday bonus",
        _ => "Referral bonus",
    };

    /// <summary>The products that a rule or promotion covers. Names are quoted, since they may have commas.</summary>
    public static string? Goods(IReadOnlyList<string>? skus, IReadOnlyList<string>? categories)
    {
        string?[] parts = [Naming("SKU", skus), Naming("category", categories)];
        return parts is [null, null] ? null : string.Join(", or ", parts.OfType<string>());

        static string? Naming(string what, IReadOnlyList<string>? names) => names is null or [] ? null
            : $"{what} {string.Join(" or ", names.Take(MaxNamed).Select(name => $"“{name}”"))}"
                + (names.Count > MaxNamed ? $" or {Number(names.Count - MaxNamed)} more" : "");
    }

    /// <summary>How many points one redemption may take. Null if any number.</summary>
    public static string? Bounds(RedeemRule? rule) => (rule?.MinimumPoints, rule?.MaximumPoints) switch
    {
        ({ } least, { } most) => $"from {Number(least)} to {Number(most)} at a time",
        ({ } least, null) => $"at least {Number(least)} at a time",
        (null, { } most) => $"at most {Number(most)} at a time",
        _ => null,
    };

    /// <summary>The kinds of line that count, with the default spelled out.</summary>
    public static List<LineKind> KindsThatEarn(EarnRule rule) =>
        [.. Enum.GetValues<LineKind>().Where(kind => rule.On?.Contains(kind) ?? kind != LineKind.GiftCard)];

    public static string LanguageName(string tag) => LanguageTag.CultureOf(tag)?.EnglishName ?? tag;

    public static string Capital(string text) => text.Length == 0 ? "" : char.ToUpperInvariant(text[0]) + text[1..];

    /// <param name="period">Such as 2025-01 or 2025-01-31.</param>
    public static string Period(string period, string? format = null) =>
        DateOnly.ParseExact(period.Length == 7 ? $"{period}-01" : period, "O", CultureInfo.InvariantCulture)
            .ToString(format ?? (period.Length == 7 ? "MMM yyyy" : "d MMM yyyy"), CultureInfo.InvariantCulture);

    /// <summary>What an audit record's entry did to the member's total. Null for a change of settings.</summary>
    public static long? PointsOf(AuditView record) =>
        record is { EntryId: not null, Before: { } before, After: { } after }
            ? after.EnumerateObject().Sum(part => part.Value.GetInt64())
                - before.EnumerateObject().Sum(part => part.Value.GetInt64())
            : null;

    public string? Consent(ProfileView? profile) => profile is not { Marketing: { } agrees } ? null
        : $"{(agrees ? "Agreed" : "Declined")} on {Date(profile.MarketingAt!.Value)}, " + profile.MarketingSource switch
        {
            ConsentSource.Join => "when joining",
            ConsentSource.Member => "on their own page",
            ConsentSource.Unsubscribe => "by unsubscribing",
            ConsentSource.Till => "at a till",
            ConsentSource.Staff => "as staff noted",
            ConsentSource.Import => "as an import said",
            ConsentSource.Shop => "in a shop",
            _ => "through the API",
        };

    public string Grant(TierGrant tier) =>
        $"At least {tier.Name}, {(tier.Until is { } until ? $"through {GoodThrough(until)}" : "for good")}";
}
