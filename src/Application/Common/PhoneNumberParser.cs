using System.Text.RegularExpressions;
using PhoneNumbers;

namespace LoyaltyPoints.Application.Common;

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

    /// <summary>A quick pre-check. It rejects letters, which the library would read as keypad digits.</summary>
    public static bool MayBe(string text) =>
        text.Length <= LongestSpelling && !text.Any(char.IsLetter) && text.Count(char.IsDigit) >= FewestDigits;

    /// <summary>Whether a text has a + or separators, as a phone does. Bare digits may be any number.</summary>
    public static bool LooksLikePhone(string text) =>
        MayBe(text) && !text.All(char.IsAsciiDigit) && DigitsAndSeparators.IsMatch(text);

    /// <summary>Whether a text is nearly a valid phone, such as one with a digit too few or too many.</summary>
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

    /// <summary>The number in E.164, if its length is possible in its country. It need not be in service.</summary>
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

    /// <summary>The ways to dial an E.164 number from a region. It parses nothing, so it is fast.</summary>
    internal static string[] DialledIn(string region, string phone)
    {
        var code = region.ToUpperInvariant();
        var abroad = $"00{phone[1..]}";
        var country = $"+{CountryCodeOf(code)}";
        if (!phone.StartsWith(country, StringComparison.Ordinal))
        {
            return [abroad];
        }

        var national = phone[country.Length..];
        return [national, Numbers.GetNddPrefixForRegion(code, stripNonDigits: true) + national, abroad];
    }

    /// <summary>The digit strings that people may type for an E.164 number.</summary>
    internal static string[] DigitsOf(string phone)
    {
        var number = Numbers.Parse(phone, null);
        var national = Numbers.Format(number, PhoneNumberFormat.NATIONAL);
        return [phone[1..], Numbers.GetNationalSignificantNumber(number), string.Concat(national.Where(char.IsDigit))];
    }
}
