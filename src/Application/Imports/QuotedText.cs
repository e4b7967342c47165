using System.Text;

namespace LoyaltyPoints.Application.Imports;

/// <summary>Makes a file's text safe to show in a message: short, and without control characters.</summary>
public static class QuotedText
{
    private const int MaxLength = 80;
    private const int MaxCount = 30;

    public static string Plain(string text) => string.Concat(
        text.EnumerateRunes().Take(MaxLength).Select(rune => Rune.IsControl(rune) ? new Rune(' ') : rune));

    public static string Text(string text) => $"'{Plain(text)}'";

    public static string All(IEnumerable<string> texts) => string.Join(", ", texts.Take(MaxCount).Select(Text));
}
