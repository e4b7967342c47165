using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>Guesses what was typed or scanned at a till. A wrong guess never moves points.</summary>
internal static partial class TillInput
{
    private const int MinCardDigits = 8, MinScannedIdDigits = 6;

    // A code's prefix and about its length, or its three groups with a letter in them.
    [GeneratedRegex(@"^(LP-[^@]*|LP[^@]{10,18}|(\w{1,3}-)?(?=.*[A-Z])\w{4}-\w{4}-\w{4})$", RegexOptions.IgnoreCase)]
    private static partial Regex NearlyAVoucherCode { get; }

    /// <summary>The field of a profile that a text belongs in.</summary>
    public static string FieldFor(string text, string? region) =>
        text.Contains('@') ? "email"
        : PhoneNumberParser.Parse(text, region) is not null || PhoneNumberParser.MayBeMistyped(text, region) ? "phone"
        : !text.Any(char.IsDigit) && text.Any(char.IsLower) ? "name"
        : "cards";

    /// <summary>A scanner types wherever the focus is, and a card's number must not be earned on.</summary>
    /// <remarks>Nor must a phone number, whose spaces could pass for those between thousands.</remarks>
    public static bool LooksLikeACard(string amount, MemberView member) =>
        amount.TrimStart('+').All(letter => char.IsDigit(letter) || char.IsWhiteSpace(letter))
        && (amount.Count(char.IsDigit) >= MinCardDigits || amount is ['0', _, ..]
            || member.Profile?.Cards.Select(AliasKeys.KeyOf).Contains(amount) is true
            || (amount.Length > 3 && amount == member.Id.Value));

    /// <summary>A short id does not count: where ids are serial numbers, most whole amounts are somebody's.</summary>
    /// <param name="found">The member whom the digits identify.</param>
    public static bool IsCardOf(string digits, MemberView found) =>
        digits.Length >= MinScannedIdDigits || found.Profile?.Cards.Select(AliasKeys.KeyOf).Contains(digits) is true;

    public static bool LooksLikeAVoucher(string text) => NearlyAVoucherCode.IsMatch(text);
}
