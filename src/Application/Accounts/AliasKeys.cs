using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>
/// The keys under which identifiers lead to a member. They are a stored format. No id or card has a slash, so a key
/// with one can be reached only as its own kind.
/// </summary>
public static class AliasKeys
{
    public const string CustomerPrefix = "customer/";

    /// <summary>Before the digits of an id that is written as a phone, if no region said which number it is.</summary>
    public const string DigitsPrefix = "/";

    /// <summary>Keys with these are not stored. They ask who has an id, or a referral code.</summary>
    public const string IdPrefix = "id/", CodePrefix = "code/";

    /// <summary>A card matches in any case, with or without spaces and hyphens. An email is exact.</summary>
    public static string KeyOf(string text) =>
        text.AsSpan().ContainsAny('@', ':') ? text : text.Replace(" ", "").Replace("-", "").ToUpperInvariant();

    public static string KeyOf(Identifier identifier) => identifier.Kind switch
    {
        IdentifierKind.Id => IdPrefix + identifier.Value,
        IdentifierKind.ReferralCode => CodePrefix + identifier.Value,
        IdentifierKind.ShopCustomer => CustomerPrefix + identifier.Value,
        _ => KeyOf(identifier.Value),
    };

    /// <summary>The key of an id that is an email, or is written as a phone. The member has it as their own.</summary>
    public static string? KeyOfId(MemberId id, string? region)
    {
        if (id.IsEmail())
        {
            return id.Value;
        }

        if (!PhoneNumberParser.LooksLikePhone(id.Value))
        {
            return null;
        }

        var phone = PhoneNumberParser.Parse(id.Value, region);
        return phone is null && region is null && !id.Value.Contains('+')
            ? DigitsPrefix + string.Concat(id.Value.Where(char.IsAsciiDigit))
            : phone;
    }

    /// <summary>The phone that an id stands for, in E.164.</summary>
    public static string? PhoneOfId(MemberId id, string? region) =>
        PhoneNumberParser.LooksLikePhone(id.Value) ? PhoneNumberParser.Parse(id.Value, region) : null;

    /// <summary>What a text that is nobody's id is looked up as, in order. It is never a referral code.</summary>
    public static string[] LookupKeysOf(string text, string? region)
    {
        if (PhoneNumberParser.Parse(text, region) is { } phone)
        {
            return [KeyOf(text), phone, .. DigitKeysOf(phone, region)];
        }

        return ShopCustomer.IsAlias(text) ? [text, CustomerPrefix + text] : [KeyOf(text)];
    }

    public static IEnumerable<string> Of(Profile profile) => profile.Identifiers().Select(KeyOf).Distinct();

    /// <summary>
    /// The keys of everything that an email, a phone or a card could be mistaken for. If another member has any of
    /// them, it is taken.
    /// </summary>
    /// <param name="typed">How it was given.</param>
    internal static IEnumerable<string> Rivals(Identifier identifier, string typed, string? region)
    {
        var key = KeyOf(identifier);
        List<string> rivals = [key, IdPrefix + typed, IdPrefix + key];
        if (PhoneNumberParser.Parse(key, region) is { } phone)
        {
            rivals.AddRange([phone, .. DigitKeysOf(phone, region)]);
        }

        if (identifier.Kind == IdentifierKind.Phone)
        {
            rivals.AddRange(
                PhoneNumberParser.DigitsOf(key).Where(digits => PhoneNumberParser.Parse(digits, region) == key));
        }

        if (identifier.Kind == IdentifierKind.Card)
        {
            rivals.AddRange([IdPrefix + typed.ToLowerInvariant(), IdPrefix + key.ToLowerInvariant()]);
            if (Profile.ParseReferralCode(typed) is { } code)
            {
                rivals.Add(CodePrefix + code);
            }
        }

        return rivals.Distinct();
    }

    private static IEnumerable<string> DigitKeysOf(string phone, string? region) =>
        region is null ? [] : PhoneNumberParser.DialledIn(region, phone).Select(digits => DigitsPrefix + digits);
}
