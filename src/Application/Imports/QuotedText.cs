using System.Text;

namespace LoyaltyPoints.Application.Imports;

/// <summary>A file's text in a message: short, and with nothing in it that a terminal would obey.</summary>
internal static class QuotedText
{
    private const int MaxLength = 80;
    private const int MaxCount = 30;

    public static string Plain(string text) =>
        string.Concat(
            text.EnumerateRunes().Take(MaxLength).Select(rune => Rune.IsControl(rune) ? new Rune(' ') : rune));

    public static string Text(string text) => $"'{Plain(text)}'";

    public static string All(IEnumerable<string> texts) => string.Join(", ", texts.Take(MaxCount).Select(Text));
}
