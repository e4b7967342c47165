using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Ledger;

/// <summary>How a version of an order was worked out.</summary>
/// <param name="Points">What the member now has from the order.</param>
/// <param name="Lines">Empty if the order has left this member.</param>
public sealed record OrderWorking(Reference Id, OrderStatus Status, Points Points, IReadOnlyList<LineWorking> Lines)
{
    /// <summary>Money given back beyond the lines' own refunds.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Money? Refunded { get; init; }

    /// <summary>The status of the version before, if it was another.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OrderStatus? PreviousStatus { get; init; }

    /// <summary>The goods of which more or less is left than in the version before.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<LineChange>? Changes { get; init; }

    /// <summary>True if it now names another member, or none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? HasLeft { get; init; }

    /// <summary>True if its terms were fixed when it was another member's.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? Inherited { get; init; }

    /// <summary>
    /// On an earn that is dated at the order's placing: what the order came to before it was paid, or before each of
    /// its refunds, oldest first.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<EarlierPoints>? Earlier { get; init; }

    /// <summary>The promotions that it met for the first time.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Met { get; init; }
}

/// <summary>What an order came to until some time.</summary>
public sealed record EarlierPoints(DateTimeOffset Until, Points Points);

/// <summary>What was left of all lines of one kind and sku, and what is now.</summary>
public sealed record LineChange(LineKind Kind, string? Sku, Money From, Money To);

/// <summary>Only a paid order earns.</summary>
public enum OrderStatus
{
    Paid,
    Pending,
    Cancelled,
}
