using System.Globalization;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Domain.Connectors;

/// <summary>A version of an order as its shop tells it, with no word of the buyer.</summary>
/// <param name="ShopId">The platform's own id, which deletions and refunds go by.</param>
/// <param name="Number">As the platform's export shows it.</param>
public sealed record ShopOrder(string ShopId, string Number)
{
    /// <summary>Null if it is neither clearly paid nor unpaid, so that what was paid before stays so.</summary>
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

    /// <summary>What the keys of all orders with that id on a platform start with.</summary>
    public static string KeyPrefix(string platform, string shopId) => $"{platform}:{shopId}:";

    /// <summary>What it is known by under any connector: the platform, the id and the second it was made in.</summary>
    public string? KeyOn(string platform) => PlacedAt is { } time
        ? KeyPrefix(platform, ShopId) + time.ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture)
        : null;
}

/// <summary>An order's money.</summary>
/// <param name="Total">What was charged for what is left of the lines, in the currency of the refunds.</param>
/// <param name="Refunds">Money given back that the lines do not show.</param>
public sealed record ShopOrderAmounts(IReadOnlyList<ShopLine> Lines, decimal Total, IReadOnlyList<ShopRefund> Refunds)
{
    /// <summary>What was paid beyond the lines, because the shop rounded each. It goes to the items.</summary>
    public decimal? Rounding { get; init; }

    /// <summary>The status of a refunded order. One that cost nothing shows no refund, so it is cancelled.</summary>
    public OrderStatus OnceRefunded() => Lines.Any(line => line.Amount > 0) ? OrderStatus.Paid : OrderStatus.Cancelled;

    /// <summary>
    /// Takes a discount on the whole order off its items in proportion, and any more off its other lines.
    /// </summary>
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
                (whole, discount) = (whole - line.Amount, discount - share);
                all[index] = line with { Amount = line.Amount - share };
            }
        }

        return all;
    }

    /// <summary>The lines, and the part of what is left of them that went back in refunds which name none.</summary>
    /// <param name="paid">If given, each kind of line counts only as far as it did in these.</param>
    public (List<OrderLine> Lines, Money Refunded) Resolve(OrderDetails details, IReadOnlyList<OrderLine>? paid = null)
    {
        var known = Refunds.Select(refund => details.Refunds.GetValueOrDefault(refund.Id ?? "", [])).ToList();
        var parts = known.SelectMany(Net).ToList();
        var returned = known.SelectMany(refund => refund).Where(part => part.Line is not null)
            .ToLookup(part => part.Line, part => part.Quantity ?? 0);
        var lines = Lines.ToList();
        parts.ForEach(part => GiveBack(lines, part));
        AddRounding(lines);
        var resolved = Fewer(paid is null ? lines : Within(lines, paid)).ConvertAll(line => new OrderLine
        {
            Kind = line.Kind,
            Sku = line.Sku,
            Categories = details.Categories.GetValueOrDefault(line.Product ?? "") is [_, ..] names ? names : null,
            Quantity = line.Quantity > 0 ? line.Quantity : null,
            Amount = Cut(line.Amount),
            Refunded = line.Refunded > 0 ? Cut(Math.Min(line.Refunded, line.Amount)) : null,
            Returned = (line.Returned ?? returned[line.Id].Sum()) is > 0 and var units
                ? Math.Min(units, line.Quantity > 0 ? line.Quantity.Value : 1)
                : null,
        });
        var tied = parts.Sum(part => part.Amount);
        var (untied, total) = (Refunds.Sum(refund => refund.Amount) - tied, Total - tied);
        var left = resolved.Sum(line => line.Left);
        var share = untied <= 0 ? 0 : untied >= total ? 1 : untied / total;
        return (resolved, Cut(decimal.Round(left * share, 12)));
    }

    /// <summary>It comes after the refunds, so that an item which came back has nothing left.</summary>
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

    /// <summary>Cut and not rounded, so that no refund takes a point too many.</summary>
    private static Money Cut(decimal amount) =>
        new(decimal.Round(Math.Clamp(amount, 0, Money.Max), 4, MidpointRounding.ToZero));

    /// <summary>
    /// A refund may take back its share of a discount that was a line of its own. That was the items'.
    /// </summary>
    private static IEnumerable<RefundPart> Net(IReadOnlyList<RefundPart> parts)
    {
        var discounts = parts.ToLookup(part => part is { Amount: < 0, Kind: LineKind.Item or LineKind.Fee });
        var goods = discounts[false].Select(part => new ShopLine(part.Kind, part.Amount) { Id = part.Line });
        return Discounted(goods, -discounts[true].Sum(part => part.Amount))
            .Select(line => new RefundPart(line.Kind, line.Amount, line.Id));
    }

    /// <summary>What its own line cannot take, as after a discount on the whole order, goes to its like.</summary>
    private static void GiveBack(List<ShopLine> lines, RefundPart part)
    {
        var rest = Math.Max(0, part.Amount);
        var alike = lines.Index().Where(each => each.Item.Kind == part.Kind).OrderBy(each => each.Item.Id != part.Line);
        foreach (var (index, line) in alike.ToList())
        {
            var taken = Math.Clamp(line.Amount - line.Refunded, 0, rest);
            (lines[index], rest) = (line with { Refunded = line.Refunded + taken }, rest - taken);
        }
    }

    private static List<ShopLine> Within(List<ShopLine> lines, IReadOnlyList<OrderLine> paid)
    {
        var room = paid.GroupBy(line => line.Kind).ToDictionary(kind => kind.Key, kind => kind.Sum(line => line.Left));
        return lines.ConvertAll(line =>
        {
            var left = Math.Clamp(line.Amount - line.Refunded, 0, room.GetValueOrDefault(line.Kind));
            room[line.Kind] = room.GetValueOrDefault(line.Kind) - left;
            return line with { Amount = line.Refunded + left };
        });
    }

    /// <summary>Past the most that an order may have, the lines of one kind become one.</summary>
    private static List<ShopLine> Fewer(List<ShopLine> lines)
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

/// <summary>
/// What a webhook lacks and the shop's API has. It is kept by product and by refund, and so holds for any version.
/// </summary>
public sealed record OrderDetails(
    IReadOnlyDictionary<string, IReadOnlyList<string>> Categories,
    IReadOnlyDictionary<string, IReadOnlyList<RefundPart>> Refunds)
{
    public static OrderDetails None { get; } = new(
        new Dictionary<string, IReadOnlyList<string>>(), new Dictionary<string, IReadOnlyList<RefundPart>>());

    /// <summary>What is known stays, so an order keeps the categories that its goods had when it was placed.</summary>
    public OrderDetails With(OrderDetails? more) => more is null ? this : new(
        Categories.UnionBy(more.Categories, pair => pair.Key).ToDictionary(),
        Refunds.UnionBy(more.Refunds, pair => pair.Key).ToDictionary());

    public bool Lacks(ShopOrderAmounts bill, Rulebook rulebook) =>
        LackingRefunds(bill) is not [] || LackingProducts(bill, rulebook) is not [];

    public List<string> LackingRefunds(ShopOrderAmounts bill) =>
        [.. bill.Refunds.Select(refund => refund.Id).OfType<string>().Except(Refunds.Keys)];

    /// <summary>None, unless some rule goes by categories.</summary>
    public List<string> LackingProducts(ShopOrderAmounts bill, Rulebook rulebook) =>
        rulebook.Promotions.Any(promotion => promotion.Categories is [_, ..])
        || rulebook.Versions.Any(version => version.Earn.Items?.Any(rule => rule.Categories is [_, ..]) is true)
            ? [.. bill.Lines.Select(line => line.Product).OfType<string>().Except(Categories.Keys)]
            : [];
}
