using System.Buffers;
using System.Text;

namespace LoyaltyPoints.Domain.Common;

/// <summary>Checks on callers' text. Lengths count Unicode characters, not UTF-16 units.</summary>
public static class PlainText
{
    /// <summary>One line that is not blank: for ids, names and tags.</summary>
    public static bool IsLabel(string? text, int maxLength) =>
        !string.IsNullOrWhiteSpace(text) && Fits(text, maxLength, allowControls: false);

    /// <summary>Any text that the database can store, which rules out NUL and half a surrogate pair.</summary>
    public static bool IsProse(string text, int maxLength) => Fits(text, maxLength, allowControls: true);

    private static bool Fits(ReadOnlySpan<char> text, int maxLength, bool allowControls)
    {
        for (var length = 1; !text.IsEmpty; length++)
        {
            var isWhole = Rune.DecodeFromUtf16(text, out var rune, out var used) == OperationStatus.Done;
            if (!isWhole || length > maxLength || rune.Value == 0 || (!allowControls && Rune.IsControl(rune)))
            {
                return false;
            }

            text = text[used..];
        }

        return true;
    }
}
