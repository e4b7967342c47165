using System.Globalization;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>The part of <see cref="EntryDescriber"/> for orders: what changed, and what counted.</summary>
internal sealed class OrderEntryDescriber(Explanation why)
{
    private const int MaxNamed = 5;

    private readonly OrderWorking order = why.Order!;

    public static bool HasOwnRate(LineWorking line) =>
        line.Excluded is null && (line.Multiplier is not null || line.Promotion is not null);

    public string Describe(string effect)
    {
        var change = order switch
        {
            { HasLeft: true } => " is no longer this member's, which",
            { PreviousStatus: not null } or { Status: not OrderStatus.Paid } =>
                $" is now {EnumNames.Of(order.Status)}, which",
            { Changes: not null } or { Refunded: not null } => ", as it now stands,",
            _ => "",
        };
        string?[] parts =
        [
            $"Order {order.Id}{change} {effect}.",
            ListItems("Changed", order.Changes ?? [], one => $"{Name(one.Kind, one.Sku)} from {one.From} to {one.To}"),
            order.Refunded is { } refunded ? $"A refund of {refunded} is shared over its lines." : null,
        ];
        return string.Join(' ', parts.OfType<string>());
    }

    public IEnumerable<string?> DescribeLines() =>
    [
        ListItems(
            "Counted", [.. order.Lines.Where(line => line.Excluded is null)], line => $"{Of(line)}{RatesOf(line)}"),
        ListItems("Not counted", [.. order.Lines.Where(line => line.Excluded is not null)], line =>
            $"{Of(line)} ({(line.Excluded == Exclusion.Kind ? "this kind does not earn" : "left out by a rule")})"),
    ];

    /// <summary>Formats an amount with at least as many decimal places as the order's lines have.</summary>
    public string FormatAmount(Money amount) => amount.Value.ToString(
        $"F{order.Lines.Select(line => line.Left.Value.Scale).Append(amount.Value.Scale).Max()}",
        CultureInfo.InvariantCulture);

    private static string Name(LineKind kind, string? sku) =>
        sku is not (null or "") ? sku : kind == LineKind.GiftCard ? "gift card" : EnumNames.Of(kind);

    private static string Of(LineWorking line) => $"{Name(line.Kind, line.Sku)} {line.Left}";

    private static string? ListItems<T>(string lead, IReadOnlyList<T> items, Func<T, string> name)
    {
        var rest = items.Count > MaxNamed ? $" and {items.Count - MaxNamed} more" : "";
        return items.Count == 0 ? null : $"{lead}: {string.Join("; ", items.Take(MaxNamed).Select(name))}{rest}.";
    }

    private string RatesOf(LineWorking line)
    {
        var best = why.Terms?.Promotions?.FirstOrDefault(offer => offer.Id == line.Promotion);
        string?[] rates =
        [
            line.Multiplier is { } own ? $"times {own} by a rule" : null,
            best is null ? null : $"times {best.Multiplier} for promotion {best.Id}",
        ];
        return rates is [null, null] ? "" : $" ({string.Join(", ", rates.OfType<string>())})";
    }
}
