namespace LoyaltyPoints.Application.Accounts;

/// <summary>
/// Builds the keys of the alias table, which are a stored format. An id or a card never has a slash, so typed text
/// cannot match a prefixed key by accident.
/// </summary>
public static class AliasKeys
{
    public const string CustomerPrefix = "customer/";

    /// <summary>Prefixes the digits of an id that looks like a phone, if the program has no region.</summary>
    public const string DigitsPrefix = "/";

    /// <summary>For look-ups by member id or referral code. These keys are not stored.</summary>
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

    /// <summary>The alias key that a member owns because their id is an email or a phone.</summary>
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

    /// <summary>The keys to try, in order, for a text that is no member's id. Never a referral code.</summary>
    public static string[] LookupKeysOf(string text, string? region)
    {
        if (PhoneNumberParser.Parse(text, region) is { } phone)
        {
            return [KeyOf(text), phone, .. DigitKeysOf(phone, region)];
        }

        return ShopCustomer.IsAlias(text) ? [text, CustomerPrefix + text] : [KeyOf(text)];
    }

    public static IEnumerable<string> Of(Profile profile) => profile.Identifiers().Select(KeyOf).Distinct();

    /// <summary>The keys that an email, phone or card could be confused with. No other member may own one.</summary>
    /// <param name="typed">The identifier before it was normalised.</param>
    internal static IEnumerable<string> ConflictingKeysOf(Identifier identifier, string typed, string? region)
    {
        var key = KeyOf(identifier);
        List<string> keys = [key, IdPrefix + typed, IdPrefix + key];
        if (PhoneNumberParser.Parse(key, region) is { } phone)
        {
            keys.AddRange([phone, .. DigitKeysOf(phone, region)]);
        }

        if (identifier.Kind == IdentifierKind.Phone)
        {
            keys.AddRange(
                PhoneNumberParser.DigitsOf(key).Where(digits => PhoneNumberParser.Parse(digits, region) == key));
        }

        if (identifier.Kind == IdentifierKind.Card)
        {
            keys.AddRange([IdPrefix + typed.ToLowerInvariant(), IdPrefix + key.ToLowerInvariant()]);
            if (Profile.ParseReferralCode(typed) is { } code)
            {
                keys.Add(CodePrefix + code);
            }
        }

        return keys.Distinct();
    }

    private static IEnumerable<string> DigitKeysOf(string phone, string? region) =>
        region is null ? [] : PhoneNumberParser.DialledIn(region, phone).Select(digits => DigitsPrefix + digits);
}
