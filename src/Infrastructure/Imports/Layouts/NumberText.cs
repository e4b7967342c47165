using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>A number as people write it, parsed except for the choice of its decimal mark.</summary>
/// <param name="Sign">The currency sign or code beside it, if any.</param>
internal readonly partial record struct NumberText(string Digits, bool IsNegative, string Sign)
{
    private const string Currency = @"(?<sign>([A-Z]{1,2} ?)?\p{Sc}|[A-Z]{3}|[a-z]{3}|(円|kr|zł|Kč|Ft|Fr|Rs|RM|Rp)\.?)";

    private static readonly SearchValues<char> PlainCharacters = SearchValues.Create("0123456789.,");

    [GeneratedRegex(
        $@"^(?<minus>[-−(])?\+?\s*{Currency}?\s*(?<minus>[-−(])?(?<digits>[.,]?[0-9]([0-9.,'’\s]*[0-9])?)"
        + $@"(?<close>\))?\s*{Currency}?\s*(?<close>\))?(?<minus>-)?\z",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Formatted { get; }

    [GeneratedRegex(@"^([0-9]*|[1-9][0-9]{0,2}(([,'’\s][0-9]{3})+|(,[0-9]{2})+,[0-9]{3}))(\.[0-9]+)?\z")]
    private static partial Regex WithPoint { get; }

    [GeneratedRegex(@"^([0-9]*|[1-9][0-9]{0,2}([.'’\s][0-9]{3})+)(,[0-9]+)?\z")]
    private static partial Regex WithComma { get; }

    [GeneratedRegex(@"^-?[0-9](\.(?<places>[0-9]+))?[Ee](?<power>[-+]?[0-9]{1,2})\z")]
    private static partial Regex WithExponent { get; }

    [GeneratedRegex(@"^(\p{Sc}\s*-|-\s*\p{Sc})\z")]
    private static partial Regex AccountingZero { get; }

    [GeneratedRegex("(?<=[0-9][.,])[-–]{1,2}")]
    private static partial Regex DashForNoCents { get; }

    public string? CurrencyCode => Sign.Length == 3 && Sign.All(char.IsAsciiLetterUpper) ? Sign : null;

    public static NumberText? Parse(string text)
    {
        text = CellText.Narrow(text);
        if (text.Length is 0 or > 60)
        {
            return null;
        }

        if (char.IsAsciiDigit(text[^1]) && !text.AsSpan().ContainsAnyExcept(PlainCharacters))
        {
            return new NumberText(text, false, "");
        }

        if (AccountingZero.IsMatch(text))
        {
            return new NumberText("0", false, "");
        }

        if (WithExponent.Match(text) is { Success: true, Groups: var parts })
        {
            // With fewer digits than that, a spreadsheet has rounded off whole units.
            var isWhole = parts["places"].Length >= int.Parse(parts["power"].Value, CultureInfo.InvariantCulture);
            return isWhole && ExactDecimal.Parse(text) is { } value
                ? new NumberText(
                    Math.Abs(value).ToString("0.0000########", CultureInfo.InvariantCulture), value < 0, "")
                : null;
        }

        var match = Formatted.Match(DashForNoCents.Replace(text, "00"));
        var (minus, close) = (match.Groups["minus"], match.Groups["close"]);
        var sign = match.Groups["sign"].Value;
        var isWord = sign is [>= 'a' and <= 'z', _, >= 'a'] && Currencies.MeaningsOf(sign) is null;
        return match.Success && !isWord
            && minus.Captures.Count <= 1 && close.Captures.Count == (minus.Value == "(" ? 1 : 0)
            ? new NumberText(match.Groups["digits"].Value, minus.Success, sign)
            : null;
    }

    /// <summary>By either decimal mark, which is enough to compare figures before a column's mark is known.</summary>
    public static decimal? Estimate(string text) =>
        Parse(text) is { } number ? number.Read(DecimalMark.Point) ?? number.Read(DecimalMark.Comma) : null;

    /// <summary>Null if the separators are not where that mark would have them.</summary>
    public decimal? Read(DecimalMark mark)
    {
        var (shape, decimals) = mark == DecimalMark.Comma ? (WithComma, ',') : (WithPoint, '.');
        var isPlain = mark == DecimalMark.Point && !Digits.AsSpan().ContainsAnyExceptInRange('.', '9');
        if (!isPlain && !shape.IsMatch(Digits))
        {
            return null;
        }

        var plain = isPlain ? Digits : string.Concat(Digits.Where(one => char.IsAsciiDigit(one) || one == decimals));
        if (ExactDecimal.Parse(plain.Replace(',', '.')) is not { } value)
        {
            return null;
        }

        // Such as 19.990000000000002, which was 19.99 before it went through a float.
        var rounded = decimal.Round(value, 4);
        value = Math.Abs(value - rounded) < 0.00000001m ? rounded : value;
        return IsNegative && value != 0 ? -value : value;
    }
}
