using System.Text.RegularExpressions;
using PhoneNumbers;

namespace LoyaltyPoints.Application.Common;

/// <summary>Reads phone numbers as people write them.</summary>
public static partial class PhoneNumberParser
{
    private const int FewestDigits = 5;
    private const int LongestSpelling = 40;
    private const int ShortestNational = 7;
    private const int LongestNational = 12;

    private static PhoneNumberUtil Numbers => PhoneNumberUtil.GetInstance();

    [GeneratedRegex(@"^[+0-9\s\p{Pd}().]+$")]
    private static partial Regex DigitsAndSeparators { get; }

    public static bool IsRegion(string code) => Numbers.GetSupportedRegions().Contains(code.ToUpperInvariant());

    /// <summary>A quick test. The library would also read letters as the digits on their keys.</summary>
    public static bool MayBe(string text) =>
        text.Length <= LongestSpelling && !text.Any(char.IsLetter) && text.Count(char.IsDigit) >= FewestDigits;

    /// <summary>Whether a text is written as a phone is, with + or separators. Bare digits may be any number.</summary>
    public static bool LooksLikePhone(string text) =>
        MayBe(text) && !text.All(char.IsAsciiDigit) && DigitsAndSeparators.IsMatch(text);

    /// <summary>Whether a text is a phone that cannot be read: one with a digit too few or too many, say.</summary>
    public static bool MayBeMistyped(string text, string? region)
    {
        if (!MayBe(text) || Parse(text, region) is not null)
        {
            return false;
        }

        if (text[0] is '+' or '(')
        {
            return true;
        }

        return region is null
            ? text.Count(char.IsDigit) is >= ShortestNational and <= LongestNational
            : new[] { text + "0", text + "00", text[..^1] }.Any(near => Parse(near, region) is not null);
    }

    /// <summary>The number in E.164, if it has a length that its country has. It need not be in service.</summary>
    /// <param name="region">If null, the text needs its country code.</param>
    public static string? Parse(string text, string? region)
    {
        try
        {
            return MayBe(text) && (region is not null || text.Contains('+'))
                && Numbers.Parse(text, region?.ToUpperInvariant()) is { HasExtension: false } number
                && Numbers.IsPossibleNumberWithReason(number) == PhoneNumberUtil.ValidationResult.IS_POSSIBLE
                ? Numbers.Format(number, PhoneNumberFormat.E164)
                : null;
        }
        catch (NumberParseException)
        {
            return null;
        }
    }

    /// <summary>Such as "44". Empty for no region.</summary>
    internal static string CountryCodeOf(string? region) =>
        region is null ? "" : $"{Numbers.GetCountryCodeForRegion(region.ToUpperInvariant())}";

    /// <summary>
    /// The digits that are dialled in a region for a number in E.164. It parses nothing, so is quick.
    /// </summary>
    internal static string[] DialledIn(string region, string phone)
    {
        var (code, abroad) = (region.ToUpperInvariant(), $"00{phone[1..]}");
        var country = $"+{CountryCodeOf(code)}";
        if (!phone.StartsWith(country, StringComparison.Ordinal))
        {
            return [abroad];
        }

        var national = phone[country.Length..];
        return [national, Numbers.GetNddPrefixForRegion(code, stripNonDigits: true) + national, abroad];
    }

    /// <summary>The runs of digits that people type for a number in E.164.</summary>
    internal static string[] DigitsOf(string phone)
    {
        var number = Numbers.Parse(phone, null);
        var national = Numbers.Format(number, PhoneNumberFormat.NATIONAL);
        return [phone[1..], Numbers.GetNationalSignificantNumber(number), string.Concat(national.Where(char.IsDigit))];
    }
}
