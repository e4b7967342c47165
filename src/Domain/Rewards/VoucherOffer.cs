using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Rewards;

/// <summary>What a reward's voucher is good for: an amount off, a percentage, free shipping or a free item.</summary>
public sealed record VoucherOffer
{
    [RequiredField(Or = [nameof(PercentOff), nameof(FreeShipping), nameof(FreeItem)])]
    public Money? AmountOff { get; init; }

    /// <summary>Above 0, and up to 100.</summary>
    public Multiplier? PercentOff { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? FreeShipping { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public FreeItem? FreeItem { get; init; }

    /// <summary>With these or <c>categories</c>, the amount or percentage comes off such items only.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Skus { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>The least that must be bought. The shop or the till sees to that.</summary>
    public Money? MinimumAmount { get; init; }

    /// <summary>It is good through so many days after the day on which it is issued.</summary>
    public int ValidDays { get; init; } = 90;

    /// <summary>The id of the connector whose shop is to accept the code.</summary>
    public string? Connector { get; init; }

    public DateTimeOffset ExpiryIfIssuedAt(DateTimeOffset time, Zone zone) =>
        ExpiryRule.PeriodEnd(time, ValidDays, null, zone);

    /// <summary>The skus and categories that it is limited to. Empty if it is good for any purchase.</summary>
    public IReadOnlyList<string> Goods() => [.. FreeItem?.Skus ?? Skus ?? [], .. Categories ?? []];

    /// <summary>Without the values that say nothing: false, and empty lists.</summary>
    public VoucherOffer Normalized() => this with
    {
        FreeShipping = FreeShipping is true ? true : null,
        Skus = Skus is [] ? null : Skus,
        Categories = Categories is [] ? null : Categories,
    };
}

/// <summary>One unit of one item, at no charge.</summary>
public sealed record FreeItem
{
    /// <summary>The items to choose from.</summary>
    [RequiredField]
    public IReadOnlyList<string>? Skus { get; init; }

    /// <summary>The lines without this unit. A shop takes its price off a line, and still counts it there.</summary>
    public IReadOnlyList<OrderLine> LeaveOut(IReadOnlyList<OrderLine> lines)
    {
        var cheapest = lines
            .Where(line => GoodsMatcher.Has(Skus, line.Sku)
                && (line.Quantity > 1 || (line.Amount == Money.Zero && line.Quantity is null or 1)))
            .MinBy(line => line.Amount!.Value.Value / (line.Quantity ?? 1));
        return
        [
            .. lines.Select(
                line => ReferenceEquals(line, cheapest) ? line with { Quantity = (line.Quantity ?? 1) - 1 } : line),
        ];
    }
}
