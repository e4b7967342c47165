namespace LoyaltyPoints.Application.Accounts;

/// <summary>Normalises a profile's fields. Each method returns null for invalid text.</summary>
internal static class ProfileText
{
    public const int MaxNameLength = 200;
    public const int MaxCards = 20;

    public static string? Name(string? text) => PlainText.IsLabel(text, MaxNameLength) ? text!.Trim() : null;

    public static string? Email(string? text) => MemberId.Parse(text ?? "")?.AsMailAddress();

    /// <summary>A card can be used in place of a member id, so it has the same limits.</summary>
    public static string? Card(string? text) =>
        MemberId.Parse(text ?? "") is { Value: var card } && card.Any(char.IsLetterOrDigit) ? card : null;

    /// <summary>A card that looks like an email or a customer's alias would capture that person's points.</summary>
    public static bool IsOfAnotherKind(string card) => ShopCustomer.IsAlias(card) || MemberId.Restore(card).IsEmail();
}
