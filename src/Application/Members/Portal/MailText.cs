using System.Text.RegularExpressions;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>
/// The shop's own wording of one mail in one language. The mail keeps its code, link and warnings. What is left out
/// stays as the service has it.
/// </summary>
public sealed partial record MailText
{
    [RequiredField]
    public EmailKind? Mail { get; init; }

    [RequiredField]
    public string? Language { get; init; }

    public string? Subject { get; init; }

    /// <summary>In place of the greeting and the opening. Like the subject, it may have placeholders.</summary>
    public string? Text { get; init; }

    [GeneratedRegex(@"(?<space> ?)\{(?<name>\w+)\}")]
    private static partial Regex Placeholder { get; }

    /// <summary>Those of a subject. A text may also have "name", which is kept out of a mail's headers.</summary>
    public static string[] PlaceholdersOf(EmailKind kind) => kind switch
    {
        EmailKind.Voucher => ["shop", "points", "reward", "discount"],
        EmailKind.Reminder or EmailKind.PointsEarned => ["shop", "points", "balance", "amount"],
        EmailKind.RewardWithinReach => ["shop", "points", "balance", "reward"],
        EmailKind.NewTier => ["shop", "points", "balance", "tier"],
        EmailKind.Welcome or EmailKind.Birthday => ["shop", "points", "balance"],
        _ => ["shop", "points"],
    };

    internal static IEnumerable<string> PlaceholdersIn(string? text) =>
        Placeholder.Matches(text ?? "").Select(match => match.Groups["name"].Value);

    /// <summary>A missing value takes its space with it, so that "Hello {name}," becomes "Hello,".</summary>
    internal static string Fill(string text, Dictionary<string, string?> values) => Placeholder.Replace(
        text, match => values.GetValueOrDefault(match.Groups["name"].Value) is { } value
            ? match.Groups["space"].Value + value
            : "");
}
