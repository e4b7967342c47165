using System.Text.Json;
using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>Refusals as staff read them. The API's own words name JSON fields, ids and scopes, for programs.</summary>
internal static partial class StaffWording
{
    /// <summary>What the console says otherwise, such as a field whose label is not its name.</summary>
    internal static readonly (string Api, string Staff)[] Phrases =
    [
        ("'earn.points'", "the points"),
        ("'redeem.minimumPoints'", "the smallest redemption"),
        ("'tiers.windowMonths'", "the months that count"),
        ("'expiry.month'", "the month"),
        ("later than 'from'", "later than the start"),
        ("goes only with 'points', and not with 'overdraw'", "goes only with points"),
        ("'through'", "the last day"),
        ("or 'bonus'", "or bonus points"),
        ("beside 'minimumAmount'", "with a smallest purchase"),
        ("a 'from' and an 'until'", "a start and an end"),
        ("Give 'points', or neither", "Leave the amount blank"),
        ("the id or the referral code given as 'referredBy'", "the referrer's id or referral code"),
        ("must be the id of a connector that has credentials", "must be connected with credentials"),
        ("as the program has no region", "as the program has no country"),
        ("must be a whole number, within its limits", "is too large"),
        (Instant.Rule, "must be a date and a time from the year 1900 on"),
        ("list one or more of read, write, admin, till, storefront", "tick at least one box"),
    ];

    /// <summary>What to call a part of a form that has no field of its own.</summary>
    private static readonly Dictionary<string, string> Parts = new()
    {
        ["tiers.levels"] = "Tiers",
        ["earn.items"] = "Item rules",
        ["hours"] = "The hours of each day",
        ["scopes"] = "What the key may do",
        ["texts"] = "Your own words",
        ["names"] = "Its names in other languages",
        ["body"] = "The form",
    };

    [GeneratedRegex(@"(?<!\w)'(?:\w+(?:\[[0-9]+\])?\.)*([a-zA-Z]+)(?:\[[0-9]+\])?'")]
    private static partial Regex QuotedField { get; }

    /// <summary>Limits that no form comes near. A number above them is refused before it is validated.</summary>
    [GeneratedRegex("(?:a whole number )?from (-?[0-9]+) to (?:1000000000000|2147483647)")]
    private static partial Regex UpToTheLimit { get; }

    [GeneratedRegex("must map up to [0-9]+ languages' tags, .*?, to ")]
    private static partial Regex ByLanguage { get; }

    [GeneratedRegex("(?<=^The (reward|connector)) '.*'")]
    private static partial Regex QuotedId { get; }

    [GeneratedRegex(@"(?<=the field |or as |; as )'([a-z]+)'")]
    private static partial Regex ImportField { get; }

    [GeneratedRegex("^The lot [-0-9a-f]{36}")]
    private static partial Regex LotById { get; }

    public static string Of(Refusal refusal) => refusal.Code switch
    {
        _ when refusal.Fields.Count > 0 => string.Join(' ', refusal.Fields.Select(problem => Of(problem))),
        RefusalCode.Forbidden when refusal.Detail.Contains("the scope", StringComparison.Ordinal) =>
            "You are not allowed to do that. The shop's owner can do it, or give you the right.",
        RefusalCode.MemberNotFound when QuotedField.IsMatch(refusal.Detail) => "There is no such member.",
        RefusalCode.RewardNotFound => Missing("reward"),
        RefusalCode.ActionNotFound => Missing("action"),
        RefusalCode.PromotionNotFound => Missing("promotion"),
        RefusalCode.WebhookNotFound => Missing("webhook"),
        RefusalCode.ConnectorNotFound => Missing("shop"),
        RefusalCode.KeyNotFound => Missing("key"),
        RefusalCode.OrderNotFound => "There is no such order.",
        _ => InWords(QuotedId.Replace(refusal.Detail, "")),
    };

    /// <param name="label">That of the field, if the form has it.</param>
    public static string Of(FieldProblem problem, string? label = null)
    {
        label ??= Parts.GetValueOrDefault(problem.Field) ?? RuleDescriptions.Capital(InWords($"'{problem.Field}'"));
        return $"{label} {InWords(problem.Problem).TrimEnd('.')}.";
    }

    /// <summary>Names an import's fields as its form does. Other quoted text is the file's, and stays.</summary>
    public static string? OfImport(string? message) => message is null ? null : ImportField
        .Replace(message, name => $"“{RuleDescriptions.Capital(name.Groups[1].Value)}”")
        .Replace("the date format 'excel'", "“A spreadsheet's numbers” under Dates");

    /// <summary>The ledger has only a reward's id, which stays in the summary once the reward is removed.</summary>
    public static EntryView NameReward(EntryView entry, IEnumerable<Reward> rewards) =>
        rewards.FirstOrDefault(reward => reward.Id == entry.Explanation.Reward) is { Name: { } name, Id: var id }
            ? entry with
            {
                Summary = entry.Summary.Replace($" for {id}.", $" for {name}.").Replace($" × {id}.", $" × {name}."),
            }
            : entry;

    public static string OfFault(string problem) => LotById.Replace(problem, "One of the lots");

    private static string Missing(string thing) => $"There is no such {thing}. It may have been removed.";

    /// <summary>A name that has no phrase becomes words: 'voucher.percentOff' is "percent off".</summary>
    private static string InWords(string message)
    {
        message = Phrases.Aggregate(message, (text, phrase) => text.Replace(phrase.Api, phrase.Staff));
        message = ByLanguage.Replace(UpToTheLimit.Replace(message, "at least $1"), "must be ");
        return QuotedField.Replace(
            message, name => JsonNamingPolicy.SnakeCaseLower.ConvertName(name.Groups[1].Value).Replace('_', ' '));
    }
}
