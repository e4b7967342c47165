using System.Text.RegularExpressions;

namespace LoyaltyPoints.Domain.Members;

/// <summary>A shop's customer whose orders earn for a member. Its property names are a stored format.</summary>
/// <param name="Alias">Such as <c>woocommerce:web:77</c>.</param>
public sealed partial record ShopCustomer(string Alias, CustomerControl Control)
{
    /// <summary>
    /// A digest of the email that the shop last gave for them, to detect a change. The address is not kept, since the
    /// customer may be a stranger to the member.
    /// </summary>
    public string? EmailDigest { get; init; }

    /// <summary>The last answer about mail that the shop gave with no time, to detect a change.</summary>
    public bool? UndatedAnswer { get; init; }

    [GeneratedRegex("^(shopify|woocommerce):.+:.", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AliasShape { get; }

    /// <summary>Whether a text is written like a customer's alias.</summary>
    public static bool IsAlias(string text) => AliasShape.IsMatch(text);
}

/// <summary>Why a shop's customer may see a member's account, spend from it and change its profile.</summary>
public enum CustomerControl
{
    /// <summary>They may not. Their orders only give it points.</summary>
    None,

    /// <summary>Unproven, but all in the account came from them. It ends when anything comes from elsewhere.</summary>
    Provisional,

    /// <summary>The platform, or a mailed link, proved that the member's address is theirs.</summary>
    ProvenEmail,

    ConfirmedByStaff,
}
