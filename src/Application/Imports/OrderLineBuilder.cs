namespace LoyaltyPoints.Application.Imports;

/// <summary>Builds an order's lines so that they add up to exactly what was paid.</summary>
internal static class OrderLineBuilder
{
    private const int MaxItems = OrderVersion.MaxLines - 10;

    /// <summary>The total, less tax and the like, is shared over the items. So discounts are shared too.</summary>
    public static List<OrderLine> Of(decimal total, ImportedSale sale)
    {
        List<OrderLine> extras = [];
        foreach (var (kind, figure) in (ReadOnlySpan<(LineKind, decimal?)>)
            [(LineKind.GiftCard, sale.GiftCard), (LineKind.Tax, sale.Tax), (LineKind.Shipping, sale.Shipping),
                (LineKind.Tip, sale.Tip)])
        {
            var part = Math.Min(total, figure ?? 0);
            if (part > 0)
            {
                extras.Add(new OrderLine { Kind = kind, Amount = new Money(part) });
                total -= part;
            }
        }

        var items = sale.Items?.Where(item => item.Value > 0).ToList() ?? [];
        items = items.Count <= MaxItems ? items : LimitCount(items);
        var sole = sale.Items is [var only] ? only : new SaleItem(null, null, null);
        items = items is [] ? [sole with { Value = 1 }] : items;
        var (weight, left) = (items.Sum(item => item.Value!.Value), total);
        List<OrderLine> lines = [];
        foreach (var item in items)
        {
            var value = item.Value!.Value;
            var share = value == weight ? left
                : Math.Min(left, decimal.Round(left == weight ? value : left * (value / weight), 4));
            weight -= value;
            left -= share;
            lines.Add(new OrderLine
            {
                Sku = item.Sku,
                Categories = item.Category is { } text ? [.. CategoriesOf(text)] : null,
                Quantity = item.Quantity > 0 ? item.Quantity : null,
                Amount = new Money(share),
            });
        }

        return [.. lines, .. extras];
    }

    /// <summary>A cell may be one name with a comma in it, or a list, so it counts as both.</summary>
    private static IEnumerable<string> CategoriesOf(string text) =>
        text.Split([',', ';', '|', '>'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Prepend(text).Distinct().Take(50);

    /// <summary>Merges items with the same sku and category, and then the smallest ones.</summary>
    private static List<SaleItem> LimitCount(List<SaleItem> items)
    {
        var alike = items.GroupBy(item => (item.Sku, item.Category))
            .Select(same => new SaleItem(same.Key.Sku, same.Key.Category, same.Sum(item => item.Value)))
            .OrderByDescending(item => item.Value).ToList();
        return alike.Count <= MaxItems
            ? alike
            : [.. alike.Take(MaxItems), new SaleItem(null, null, alike.Skip(MaxItems).Sum(item => item.Value))];
    }
}
