namespace LoyaltyPoints.Application.Importing.Reading;

/// <summary>
/// Adds up the item lines of one order. One bad line spoils the order, which would otherwise be too small.
/// </summary>
/// <param name="figures">Whose a row's money is, if the file as a whole shows that.</param>
internal sealed class OrderLines(ColumnMap map, Figures? figures)
{
    private readonly List<ImportRow> lines = [];
    private ImportRow? order;
    private ImportRow? spoiler;

    public DateTimeOffset? At => order?.At;

    private IEnumerable<Sale> Sales => lines.Select(line => line.Sale).OfType<Sale>();

    /// <summary>Whether a row's refund may be of its own item, and not the order's total.</summary>
    private bool MayRefundLines => map.Layout is null
        && map.NameOf(ImportField.Refunded) is var name && !name.Contains("order") && !name.Contains("total");

    public void Add(ImportRow line)
    {
        order ??= line;
        var clash = Differ(order.Member, line.Member) ? "member"
            : Differ(order.Follows, line.Follows) ? "purchase"
            : Differ(order.Refunded, line.Refunded) ? "refunded total"
            : map.Layout?.Figures == Figures.OfOrder && !map.Chosen.ContainsKey(ImportField.Amount)
                && Differ(order.Amount, line.Amount) ? "total"
            : order.Currency is not null && line.Currency is not null && order.Currency != line.Currency ? "currency"
            : null;
        spoiler ??= line.Problem is not null ? line
            : clash is not null ? line with { Problem = $"The order has another {clash} on line {order.Line}." }
            : null;

        lines.Add(line);
        order = order with
        {
            Member = order.Member ?? line.Member,
            At = Instant.Earliest(order.At, line.At),
            Amount = order.Amount ?? line.Amount,
            Follows = order.Follows ?? line.Follows,
            Refunded = order.Refunded ?? line.Refunded,
            Currency = order.Currency ?? line.Currency,
            ExpiresAt = order.ExpiresAt ?? line.ExpiresAt,
        };
    }

    /// <summary>
    /// An amount beside the items is each line's own, or else the order's, given once or on every line.
    /// </summary>
    public ImportRow Total()
    {
        var (items, amounts) = (Sum(line => line.ItemValue), Sum(line => line.Amount));
        var amountsDiffer = lines.Exists(line => Differ(order!.Amount, line.Amount));
        var itemsDiffer = lines.Exists(line => Differ(order!.ItemValue, line.ItemValue));
        var everyLineHasAmount = lines.TrueForAll(line => line.Amount is not null);

        // Equal amounts could be either. Tax and discounts aside, the order's total is what its items come to.
        var isOrders = figures != Figures.OfLine && (itemsDiffer || map.NamesWholeOrder);
        var areOwn = amountsDiffer || (items is { } value && map.Layout?.Figures is null && !isOrders
            ? Math.Abs(value - (amounts ?? 0)) <= Math.Abs(value - (order!.Amount ?? 0))
            : figures == Figures.OfLine);
        var isSummed = amounts is null ? figures != Figures.OfOrder : everyLineHasAmount && areOwn;
        var sale = Sales.Any() ? Joined(isSummed, hasValues: items is not null) : null;
        var isMixed = sale?.Status >= SaleStatus.Refunded && lines.Exists(IsPaid);
        if (isMixed && isSummed && spoiler is null)
        {
            // Each item has a status of its own.
            var paid = new OrderLines(map, Figures.OfLine);
            lines.FindAll(IsPaid).ForEach(paid.Add);
            return paid.Total() with { Member = order!.Member, At = order.At };
        }

        var total = amounts is null ? items + (sale?.Extra ?? 0) : isSummed ? amounts : order!.Amount;
        var problem = amountsDiffer && !everyLineHasAmount ? "Some of the order's lines have an amount, and some none."
            : figures is null && items is null && everyLineHasAmount && !areOwn && amounts != order!.Amount
                ? $"Each row of the order has the same {map.HeaderOf(ImportField.Amount)}. Name that column as the "
                    + "field 'amount' if it is the order's total, or as 'line' if it is to be added up."
            : isMixed ? "Some of the order's rows are paid and some not, and its total does not say what was."
            : isSummed && lines.Count(line => line.Refunded is not null) > 1 && MayRefundLines
                ? $"Rows of the order have the same {map.HeaderOf(ImportField.Refunded)}. If that is for the whole "
                    + "order, rename the column 'Total Refunded'; else put the sum on one row."
            : null;
        return order! with
        {
            Line = spoiler?.Line ?? order.Line,
            Amount = total is { } sum ? decimal.Round(sum, 4) : null,
            ItemValue = null,
            Sale = sale,
            Problem = spoiler?.Problem ?? problem,
        };

        static bool IsPaid(ImportRow line) => line.Sale is { Status: SaleStatus.Paid, Word: not null };
    }

    private static bool Differ<T>(T? left, T? right)
        where T : struct => left is not null && right is not null && !left.Equals(right);

    // A sum this large is refused anyway, and holding it there keeps it from overflowing.
    private decimal? Sum(Func<ImportRow, decimal?> of) => lines.Select(of).Aggregate(
        (sum, part) => part is null || sum is > 1e25m or < -1e25m ? sum : (sum ?? 0) + part);

    private Sale Joined(bool isSummed, bool hasValues)
    {
        // An amount that is the order's says nothing of what each item is worth, so they share it evenly.
        var isEven = !hasValues && !isSummed && map.ItemColumns.Count == 0;
        var sales = Sales.ToList();
        var goods = sales.SelectMany(sale => sale.Items ?? []);
        return sales.MaxBy(sale => sale.Status)! with
        {
            UpdatedAt = sales.Max(sale => sale.UpdatedAt),
            Items = [.. goods.Select(item => isEven ? item with { Value = 1 } : item)],
            Discount = Figure(sale => sale.Discount),
            Tax = Figure(sale => sale.Tax),
            Shipping = Figure(sale => sale.Shipping),
            Tip = Figure(sale => sale.Tip),
            GiftCard = Figure(sale => sale.GiftCard),
        };

        decimal? Figure(Func<Sale, decimal?> of) =>
            isSummed ? sales.Sum(of) : sales.Select(of).FirstOrDefault(figure => figure is not (null or 0));
    }
}
