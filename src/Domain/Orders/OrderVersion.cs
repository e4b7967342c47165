using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Orders;

/// <summary>The contents of an order, without its member and free text.</summary>
public sealed record OrderVersion
{
    public const int MaxLines = 1000;

    public OrderStatus Status { get; init; }

    public IReadOnlyList<OrderLine> Lines { get; init; } = [];

    /// <summary>Money given back beyond the lines' own refunds.</summary>
    public Money Refunded { get; init; }

    public IReadOnlyList<string>? Codes { get; init; }

    public IReadOnlyList<Reference>? Redemptions { get; init; }

    [JsonIgnore]
    public decimal Total => Lines.Sum(line => line.Amount!.Value.Value);

    internal decimal Left => Lines.Sum(line => line.Left);

    /// <summary>The lines' own refunds, and the money given back beyond them.</summary>
    public decimal RefundedInAll() => Total - Left + Refunded.Value;

    internal bool IsSameAs(OrderVersion other) =>
        (Status, Refunded, Lines.Count) == (other.Status, other.Refunded, other.Lines.Count)
        && Lines.Zip(other.Lines).All(pair => pair.First.IsSameAs(pair.Second))
        && (Codes ?? []).SequenceEqual(other.Codes ?? [])
        && (Redemptions ?? []).SequenceEqual(other.Redemptions ?? []);

    internal List<LineChange> ChangesSince(OrderVersion earlier) =>
    [
        .. from each in Lines.Select(line => (line, From: 0m, To: line.Left))
               .Concat(earlier.Lines.Select(line => (line, From: line.Left, To: 0m)))
           group each by (each.line.Kind, each.line.Sku) into goods
           let change = new LineChange(
               goods.Key.Kind, goods.Key.Sku, new(goods.Sum(one => one.From)), new(goods.Sum(one => one.To)))
           where change.From != change.To
           select change,
    ];
}
