using System.Text.Json.Serialization;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>Where a member stands on a stamp card.</summary>
/// <param name="Stamps">Those on the card that is not full yet.</param>
/// <param name="Size">How many stamps fill that card.</param>
/// <param name="Completed">How many cards the member's purchases have filled.</param>
/// <param name="Owed">Used vouchers whose stamps have gone. So many full cards give no voucher.</param>
/// <param name="Due">Full cards that wait for their voucher.</param>
public sealed record StampCardView(string Id, string Name, long Stamps, long Size, long Completed, long Owed, long Due)
{
    /// <summary>For its member: the card's rules, in their language.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Description { get; init; }

    /// <summary>For its member: the figures as sentences, in their language.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Progress { get; init; }

    internal static StampCardView Of(StampCardVersion latest, StampBook book)
    {
        var (card, own) = (latest.Card, book.Of(latest.Series));
        return new(card.Id, card.Name!, own.Stamps, own.SizeUnder(card), own.Completed, own.Owed, own.Due);
    }
}
