using System.Globalization;

namespace LoyaltyPoints.Domain.Common;

/// <summary>Decimal numbers that are read without rounding.</summary>
public static class ExactDecimal
{
    /// <summary>Ten to the power of the places that amounts and multipliers may have.</summary>
    internal const long Scale = 10_000;

    private const int MaxDigits = 28;

    private const NumberStyles Style =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    /// <summary>Null if the text is no number, or one that <see cref="decimal"/> could only approximate.</summary>
    public static decimal? Parse(ReadOnlySpan<char> text)
    {
        if (text.Contains('\0') || !decimal.TryParse(text, Style, CultureInfo.InvariantCulture, out var value))
        {
            return null;
        }

        var exponent = text.IndexOfAny('e', 'E');
        var digits = (exponent < 0 ? text : text[..exponent]).Trim("+-0.");
        var wasRounded = digits.Length > MaxDigits || (value == 0 && !digits.IsEmpty);
        return wasRounded ? null : value == 0 ? Math.Abs(value) : value;
    }

    /// <summary>The one spelling of a value: 10, 10.00 and 1e1 all give "10".</summary>
    public static string Canonical(decimal value)
    {
        var text = value.ToString(CultureInfo.InvariantCulture);
        return text.Contains('.') ? text.TrimEnd('0').TrimEnd('.') : text;
    }

    internal static bool Fits(decimal value, decimal max) =>
        value >= 0 && value <= max && decimal.Round(value, 4) == value;

    internal static long Scaled(decimal value) => (long)(value * Scale);
}
