using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Members.Localization;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>A reward as a shopper sees it.</summary>
/// <param name="Description">
/// What its voucher is good for, or that it is handed over at the till. Any tiers and last day follow.
/// </param>
/// <param name="Voucher">Null for a reward that only staff can give.</param>
public sealed record RewardOffer(string Id, string Name, Points Points, string Description, VoucherOffer? Voucher)
{
    /// <summary>
    /// Only if the member can redeem it now: how long its code would work, and what becomes of the points if it is not
    /// used. Show it before redeeming.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Terms { get; init; }

    /// <summary>Set if some of the points would expire before the voucher does, and so might not come back.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? PointsExpireAt { get; init; }

    /// <summary>Set with <c>terms</c>: the greatest <c>quantity</c> that the member can redeem now.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? MaxQuantity { get; init; }

    /// <summary>The part of the description that names its tiers, if any.</summary>
    internal string? OnlyFor { get; private init; }

    internal static RewardOffer Of(Reward reward, Localizer texts) => new(
        reward.Id,
        texts.NameOf(reward),
        reward.Points,
        string.Join(" · ", new[]
        {
            reward.Voucher is { } offer ? texts.Discount(offer) : texts["Reward.AtTheTill"],
            texts.TiersOf(reward),
            reward.Until is { } end ? texts["Reward.Until", texts.GoodThrough(end)] : null,
        }.OfType<string>()),
        reward.Voucher)
    {
        OnlyFor = texts.TiersOf(reward),
    };

    /// <param name="firstExpiry">When the first of the member's points would expire after a redeem.</param>
    internal RewardOffer WithTerms(Localizer texts, DateTimeOffset? firstExpiry, DateTimeOffset now)
    {
        var expiry = Voucher!.ExpiryIfIssuedAt(now, texts.Program.TimeZone);
        return this with
        {
            Terms = texts.VoucherTerms(expiry, firstExpiry),
            PointsExpireAt = firstExpiry <= expiry ? firstExpiry : null,
        };
    }
}
