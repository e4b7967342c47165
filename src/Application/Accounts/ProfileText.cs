using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>A profile's texts as they are kept. Each is null if it is not what its field takes.</summary>
internal static class ProfileText
{
    public const int MaxNameLength = 200;
    public const int MaxCards = 20;

    public static string? Name(string? text) => PlainText.IsLabel(text, MaxNameLength) ? text!.Trim() : null;

    public static string? Email(string? text) => MemberId.Parse(text ?? "")?.AsMailAddress();

    /// <summary>A card stands where an id does, so it keeps to the same limits.</summary>
    public static string? Card(string? text) =>
        MemberId.Parse(text ?? "") is { Value: var card } && card.Any(char.IsLetterOrDigit) ? card : null;

    /// <summary>Such a card would catch the points of whoever has that address, or is that customer.</summary>
    public static bool IsOfAnotherKind(string card) => ShopCustomer.IsAlias(card) || MemberId.Restore(card).IsEmail();
}
