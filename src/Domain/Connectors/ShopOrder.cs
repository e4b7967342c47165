using System.Globalization;
using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Domain.Connectors;

/// <param name="ShopId">The platform's own id, to which deletions and refunds refer.</param>
/// <param name="Number">As the platform's export shows it.</param>
public sealed record ShopOrder(string ShopId, string Number)
{
    /// <summary>Null if it is neither clearly paid nor unpaid. What was paid before then stays paid.</summary>
    public OrderStatus? Status { get; init; }

    public DateTimeOffset? PlacedAt { get; init; }

    public DateTimeOffset? UpdatedAt { get; init; }

    public string? Currency { get; init; }

    public ShopOrderAmounts Bill { get; init; } = new([], 0, []);

    /// <summary>When it was cancelled, if it had been paid.</summary>
    public DateTimeOffset? PaidUntil { get; init; }

    /// <summary>Oldest first, where the order says when each was made.</summary>
    public IReadOnlyList<DatedRefund> Refunds { get; init; } = [];

    public IReadOnlyList<string>? Codes { get; init; }

    public IReadOnlyList<string>? Tags { get; init; }

    public string? Source { get; init; }

    public static string KeyPrefix(string platform, string shopId) => $"{platform}:{shopId}:";

    /// <summary>Identifies it under any connector: the platform, the shop's id and the second it was placed.</summary>
    public string? KeyOn(string platform) => PlacedAt is { } time
        ? KeyPrefix(platform, ShopId) + time.ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture)
        : null;
}

/// <param name="Total">What was charged for what is left of the lines, in the currency of the refunds.</param>
/// <param name="Refunds">Money given back that the lines do not show.</param>
public sealed record ShopOrderAmounts(IReadOnlyList<ShopLine> Lines, decimal Total, IReadOnlyList<ShopRefund> Refunds)
{
    /// <summary>What was paid beyond the lines, because the shop rounded each. It goes to the items.</summary>
    public decimal? Rounding { get; init; }

    /// <summary>The status of a refunded order. One that cost nothing shows no refund, so it is cancelled.</summary>
    public OrderStatus OnceRefunded() => Lines.Any(line => line.Amount > 0) ? OrderStatus.Paid : OrderStatus.Cancelled;

    /// <summary>Shares an order-level discount over the items in proportion, and any excess over other lines.</summary>
    public static List<ShopLine> Discounted(IEnumerable<ShopLine> lines, decimal discount)
    {
        var all = lines.ToList();
        foreach (var kind in (LineKind[])[LineKind.Item, LineKind.Shipping, LineKind.Fee, LineKind.Tax])
        {
            var whole = all.Where(line => line.Kind == kind).Sum(line => line.Amount);
            foreach (var (index, line) in all.Index().Where(each => each.Item.Kind == kind).ToList())
            {
                var share = discount <= 0 ? 0
                    : discount >= whole ? line.Amount
                    : decimal.Round(discount * line.Amount / whole, 4);
                all[index] = line with { Amount = line.Amount - share };
                whole -= line.Amount;
                discount -= share;
            }
        }

        return all;
    }

    /// <summary>Builds the order's lines, and the amount refunded beyond them by refunds that name no line.</summary>
    /// <param name="paid">If given, each kind of line is capped at its total in these lines.</param>
    public (List<OrderLine> Lines, Money Refunded) Resolve(OrderDetails details, IReadOnlyList<OrderLine>? paid = null)
    {
        var known = Refunds.Select(refund => details.Refunds.GetValueOrDefault(refund.Id ?? "", [])).ToList();
        var parts = known.SelectMany(NetOfDiscounts).ToList();
        var returned = known.SelectMany(refund => refund).Where(part => part.Line is not null)
            .ToLookup(part => part.Line, part => part.Quantity ?? 0);
        var lines = Lines.ToList();
        foreach (var part in parts)
        {
            ApplyRefund(lines, part);
        }

        AddRounding(lines);
        var resolved = LimitCount(paid is null ? lines : CappedAt(lines, paid)).ConvertAll(line => new OrderLine
        {
            Kind = line.Kind,
            Sku = line.Sku,
            Categories = details.Categories.GetValueOrDefault(line.Product ?? "") is [_, ..] names ? names : null,
            Quantity = line.Quantity > 0 ? line.Quantity : null,
            Amount = Truncate(line.Amount),
            Refunded = line.Refunded > 0 ? Truncate(Math.Min(line.Refunded, line.Amount)) : null,
            Returned = (line.Returned ?? returned[line.Id].Sum()) is > 0 and var units
                ? Math.Min(units, line.Quantity > 0 ? line.Quantity.Value : 1)
                : null,
        });
        var assigned = parts.Sum(part => part.Amount);
        var (unassigned, total) = (Refunds.Sum(refund => refund.Amount) - assigned, Total - assigned);
        var left = resolved.Sum(line => line.Left);
        var share = unassigned <= 0 ? 0 : unassigned >= total ? 1 : unassigned / total;
        return (resolved, Truncate(decimal.Round(left * share, 12)));
    }

    /// <summary>Runs after the refunds are applied, so that a fully refunded item has nothing left.</summary>
    private void AddRounding(List<ShopLine> lines)
    {
        var priced = lines.Index().Where(each => each.Item is { Kind: LineKind.Item, Amount: > 0 }).ToList();
        if (Rounding is { } more && priced.Count > 0)
        {
            var (index, line) = priced.MaxBy(each => each.Item.Amount - each.Item.Refunded);
            var refunded = line.Refunded < line.Amount ? line.Refunded : line.Refunded + more;
            lines[index] = line with { Amount = line.Amount + more, Refunded = refunded };
        }
    }

    /// <summary>Truncated and not rounded, so that no refund takes a point too many.</summary>
    private static Money Truncate(decimal amount) =>
        new(decimal.Round(Math.Clamp(amount, 0, Money.Max), 4, MidpointRounding.ToZero));

    /// <summary>A refund may include its share of a discount line. This takes that share off the items.</summary>
    private static IEnumerable<RefundPart> NetOfDiscounts(IReadOnlyList<RefundPart> parts)
    {
        var discounts = parts.ToLookup(part => part is { Amount: < 0, Kind: LineKind.Item or LineKind.Fee });
        var goods = discounts[false].Select(part => new ShopLine(part.Kind, part.Amount) { Id = part.Line });
        return Discounted(goods, -discounts[true].Sum(part => part.Amount))
            .Select(line => new RefundPart(line.Kind, line.Amount, line.Id));
    }

    /// <summary>What the named line cannot absorb, as after an order discount, goes to others of its kind.</summary>
    private static void ApplyRefund(List<ShopLine> lines, RefundPart part)
    {
        var rest = Math.Max(0, part.Amount);
        var alike = lines.Index().Where(each => each.Item.Kind == part.Kind).OrderBy(each => each.Item.Id != part.Line);
        foreach (var (index, line) in alike.ToList())
        {
            var taken = Math.Clamp(line.Amount - line.Refunded, 0, rest);
            lines[index] = line with { Refunded = line.Refunded + taken };
            rest -= taken;
        }
    }

    private static List<ShopLine> CappedAt(List<ShopLine> lines, IReadOnlyList<OrderLine> paid)
    {
        var room = paid.GroupBy(line => line.Kind).ToDictionary(kind => kind.Key, kind => kind.Sum(line => line.Left));
        return lines.ConvertAll(line =>
        {
            var left = Math.Clamp(line.Amount - line.Refunded, 0, room.GetValueOrDefault(line.Kind));
            room[line.Kind] = room.GetValueOrDefault(line.Kind) - left;
            return line with { Amount = line.Refunded + left };
        });
    }

    /// <summary>Merges the lines beyond the limit into one of each kind.</summary>
    private static List<ShopLine> LimitCount(List<ShopLine> lines)
    {
        var kept = OrderVersion.MaxLines - Enum.GetValues<LineKind>().Length;
        return lines.Count <= OrderVersion.MaxLines ? lines :
        [
            .. lines.Take(kept),
            .. lines.Skip(kept).GroupBy(line => line.Kind).Select(same =>
                new ShopLine(same.Key, same.Sum(line => line.Amount), same.Sum(line => line.Refunded))),
        ];
    }
}

/// <param name="Amount">After discounts, and without tax unless it is the tax.</param>
public sealed record ShopLine(LineKind Kind, decimal Amount, decimal Refunded = 0)
{
    public string? Id { get; init; }

    /// <summary>The platform's id, by which its categories are fetched.</summary>
    public string? Product { get; init; }

    public string? Sku { get; init; }

    public decimal? Quantity { get; init; }

    /// <summary>How many came back, where the order itself says so.</summary>
    public decimal? Returned { get; init; }
}

/// <param name="Id">Given if the shop can be asked what it was for.</param>
public sealed record ShopRefund(decimal Amount, string? Id = null);

public sealed record RefundPart(LineKind Kind, decimal Amount, string? Line = null, decimal? Quantity = null);

/// <summary>What webhooks lack and the shop's API has. It is keyed by product and refund, to fit any version.</summary>
public sealed record OrderDetails(
    IReadOnlyDictionary<string, IReadOnlyList<string>> Categories,
    IReadOnlyDictionary<string, IReadOnlyList<RefundPart>> Refunds)
{
    public static OrderDetails None { get; } = new(
        new Dictionary<string, IReadOnlyList<string>>(), new Dictionary<string, IReadOnlyList<RefundPart>>());

    /// <summary>Known values are never replaced, so an order keeps its products' first categories.</summary>
    public OrderDetails With(OrderDetails? more) => more is null ? this : new(
        Categories.UnionBy(more.Categories, pair => pair.Key).ToDictionary(),
        Refunds.UnionBy(more.Refunds, pair => pair.Key).ToDictionary());

    public bool Lacks(ShopOrderAmounts bill, Rulebook rulebook) =>
        LackingRefunds(bill) is not [] || LackingProducts(bill, rulebook) is not [];

    public List<string> LackingRefunds(ShopOrderAmounts bill) =>
        [.. bill.Refunds.Select(refund => refund.Id).OfType<string>().Except(Refunds.Keys)];

    /// <summary>Empty unless some rule uses categories.</summary>
    public List<string> LackingProducts(ShopOrderAmounts bill, Rulebook rulebook) =>
        rulebook.Promotions.Any(promotion => promotion.Categories is [_, ..])
        || rulebook.Versions.Any(version => version.Earn.Items?.Any(rule => rule.Categories is [_, ..]) is true)
            ? [.. bill.Lines.Select(line => line.Product).OfType<string>().Except(Categories.Keys)]
            : [];
}
