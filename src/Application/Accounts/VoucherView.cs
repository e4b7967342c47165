using System.Text.Json.Serialization;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>A single-use code, and what it is good for.</summary>
/// <param name="Code">Null for a till, unless it gave the code or its own redeem made it.</param>
/// <param name="CodeEnding">The code's last four characters.</param>
/// <param name="ExpiresAt">The first instant at which it is no longer good.</param>
/// <param name="Reward">The id of its reward.</param>
/// <param name="Points">What it cost.</param>
/// <param name="Redemption">The reference of the redeem that paid for it.</param>
/// <param name="UsedFor">The reference of the sale, or the id of the order, that used it.</param>
public sealed record VoucherView(
    VoucherCode? Code,
    string CodeEnding,
    VoucherStatus Status,
    DateTimeOffset ExpiresAt,
    DateTimeOffset IssuedAt,
    string Reward,
    string Name,
    Points Points,
    Money? AmountOff,
    Multiplier? PercentOff,
    Money? MinimumAmount,
    string Currency,
    string? Connector,
    Reference Redemption,
    Reference? UsedFor)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? FreeShipping { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public FreeItem? FreeItem { get; init; }

    /// <summary>With these or <c>categories</c>, the amount or percentage comes off such items only.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Skus { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>Set if it is for several of its reward. The points and the amount off are those of all.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Quantity { get; init; }

    /// <summary>For its member: what it is good for, in their language.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Description { get; init; }

    /// <summary>The id of the stamp card that it is for, if it cost no points.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? StampCard { get; init; }

    /// <summary>The purchase with which a stamp card's voucher was issued.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Reference? IssuedWith { get; init; }

    public static VoucherView Of(Voucher voucher)
    {
        var (reward, name, points, currency, offer) = voucher.Terms;
        return new(
            voucher.Code, voucher.Code.Value[^4..], voucher.Status, voucher.ExpiresAt, voucher.IssuedAt,
            reward, name, points, offer.AmountOff, offer.PercentOff, offer.MinimumAmount, currency, offer.Connector,
            voucher.Redemption, voucher.Uses is [var sale, ..] ? sale : null)
        {
            FreeShipping = offer.FreeShipping,
            FreeItem = offer.FreeItem,
            Skus = offer.Skus,
            Categories = offer.Categories,
            StampCard = voucher.Terms.Card?.Id,
            IssuedWith = voucher.Terms.Card?.Purchase,
            Quantity = voucher.Terms.Quantity,
        };
    }

    /// <summary>What it is good for.</summary>
    public VoucherOffer ToOffer() => new()
    {
        AmountOff = AmountOff,
        PercentOff = PercentOff,
        FreeShipping = FreeShipping,
        FreeItem = FreeItem,
        Skus = Skus,
        Categories = Categories,
        MinimumAmount = MinimumAmount,
    };

    /// <summary>An order could use a stamp card's voucher by its redemption, so that is hidden too.</summary>
    internal VoucherView WithoutCode() =>
        this with { Code = null, Redemption = StampCard is null ? Redemption : Reference.Restore(CardVoucher.Prefix) };
}
