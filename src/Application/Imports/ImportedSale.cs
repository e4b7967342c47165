using System.Text.Json.Serialization;

namespace LoyaltyPoints.Application.Imports;

/// <summary>What a file says of a purchase beyond its amount. With this, a purchase is imported as an order.</summary>
public sealed record ImportedSale
{
    public SaleStatus Status { get; init; }

    /// <summary>The file's own word for the status.</summary>
    public string? Word { get; init; }

    /// <summary>Set on the row of an order's refunded total, which may itself have a later time.</summary>
    public DateTimeOffset? PlacedAt { get; init; }

    /// <summary>When it was last changed or cancelled, if the file says.</summary>
    public DateTimeOffset? UpdatedAt { get; init; }

    /// <summary>When it was cancelled, if the file also says that it had been paid.</summary>
    public DateTimeOffset? PaidUntil { get; init; }

    public IReadOnlyList<SaleItem>? Items { get; init; }

    /// <summary>Oldest first, if the file dates each refund. Cleared once they have become versions.</summary>
    public IReadOnlyList<RefundStep>? Refunds { get; init; }

    public decimal? Discount { get; init; }

    public decimal? Tax { get; init; }

    public decimal? Shipping { get; init; }

    public decimal? Tip { get; init; }

    public decimal? GiftCard { get; init; }

    /// <summary>What an order that has no total costs beyond its items.</summary>
    public decimal Extra() => (Tax ?? 0) + (Shipping ?? 0) + (Tip ?? 0) + (GiftCard ?? 0) - Math.Abs(Discount ?? 0);

    [JsonIgnore]
    public OrderStatus OrderStatus => Status switch
    {
        SaleStatus.Pending or SaleStatus.Failed => OrderStatus.Pending,
        SaleStatus.Cancelled => OrderStatus.Cancelled,
        _ => OrderStatus.Paid,
    };
}

/// <param name="Value">Before the order's discounts.</param>
public sealed record SaleItem(string? Sku, string? Category, decimal? Value, decimal? Quantity = null);

/// <param name="Total">All that was refunded by that time.</param>
public sealed record RefundStep(decimal Total, DateTimeOffset? At);

/// <summary>The order matters: if two columns or rows disagree, the higher value wins.</summary>
public enum SaleStatus
{
    Paid,

    /// <summary>Paid, and refunded in part.</summary>
    Partial,

    /// <summary>In full, unless the file has the figure.</summary>
    Refunded,

    /// <summary>Not paid, though it may yet be.</summary>
    Pending,

    /// <summary>An order is then pending, since payment can be tried again. A refund is cancelled.</summary>
    Failed,
    Cancelled,
}
