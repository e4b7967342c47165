using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Programs;

/// <summary>One line of an order or a cart.</summary>
public sealed record OrderLine
{
    /// <summary>By default "item".</summary>
    public LineKind Kind { get; init; }

    /// <summary>It stays in the ledger, like the categories, so keep personal data out of both.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Sku { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>By default 1. What the line earns follows from its amount alone.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public decimal? Quantity { get; init; }

    /// <summary>The line's total after discounts.</summary>
    [RequiredField]
    public Money? Amount { get; init; }

    /// <summary>The part of the amount that was given back.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Money? Refunded { get; init; }

    /// <summary>How many of them came back. It tells whether an item that cost nothing is kept.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public decimal? Returned { get; init; }

    internal decimal Left => Amount!.Value.Value - (Refunded?.Value ?? 0);

    internal bool IsSameAs(OrderLine other) =>
        this with { Categories = other.Categories } == other
        && (Categories ?? []).SequenceEqual(other.Categories ?? []);
}

public enum LineKind
{
    Item,
    Shipping,
    Tax,
    Fee,
    Tip,
    [JsonStringEnumMemberName("giftCard")] GiftCard,
}

/// <summary>How one line counted.</summary>
/// <param name="Left">Its amount, less its own refunds.</param>
public sealed record LineWorking(LineKind Kind, Money Left)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Sku { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>Why it did not count: its "kind" does not earn, or an item "rule" leaves it out.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Exclusion? Excluded { get; init; }

    /// <summary>That of its item rule.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Multiplier? Multiplier { get; init; }

    /// <summary>The matching promotion with the highest multiplier.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Promotion { get; init; }

    internal OrderLine ToLine() => new() { Kind = Kind, Sku = Sku, Categories = Categories, Amount = Left };
}

public enum Exclusion
{
    Kind,
    Rule,
}
