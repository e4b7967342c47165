using LoyaltyPoints.Application.Imports;
using static LoyaltyPoints.Application.Imports.ImportField;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>Adds up the item lines of one order. One bad line rejects it, or its total would be too small.</summary>
internal sealed class OrderLineTotals(ColumnMap map, FileSurvey survey, List<ImportRow> lines)
{
    /// <summary>An amount beside the items is each line's own, or the order's, given once or on every line.</summary>
    /// <param name="areOwn">Set where it is already known that each line has its own.</param>
    public ImportRow Total(bool areOwn = false)
    {
        var (items, amounts) = (Sum(line => line.ItemValue), Sum(line => line.Amount));
        var first = First(line => line.Amount);
        var amountsDiffer = FirstDifferent(line => line.Amount) is not null;
        var everyLineHasAmount = lines.TrueForAll(line => line.Amount is not null);
        var isOfLines = areOwn ? true : AreFiguresOfLines();

        // Equal amounts could be either. Tax and discounts aside, the order's total is what its items come to.
        var isOrderTotal = isOfLines != true
            && (FirstDifferent(line => line.ItemValue) is not null || survey.IsOfWholeOrder);
        areOwn = amountsDiffer || (items is { } value && !HasKnownFigures() && !isOrderTotal
            ? Math.Abs(value - (amounts ?? 0)) <= Math.Abs(value - (first ?? 0))
            : isOfLines == true);
        var isSummed = amounts is null ? isOfLines != false : everyLineHasAmount && areOwn;
        var sale = lines[0].Sale is null ? null : MergeSales(isSummed, hasValues: items is not null);
        var isMixed = sale?.Status >= SaleStatus.Refunded && lines.Exists(IsPaid);
        var badLine = lines.Find(line => line.Problem is not null) ?? FindInconsistentLine();
        var at = lines.Min(line => line.At);
        if (isMixed && isSummed && badLine is null)
        {
            // Each item has a status of its own.
            return new OrderLineTotals(map, survey, lines.FindAll(IsPaid)).Total(areOwn: true) with { At = at };
        }

        var total = isSummed ? amounts : first;
        var problem = (amountsDiffer, everyLineHasAmount) switch
        {
            (true, false) => "Some of the order's lines have an amount, and some none.",
            (_, true) when isOfLines is null && items is null && !areOwn && amounts != first =>
                $"Each row of the order has the same {map[Amount]}. Name that column as the field 'amount' if it is "
                + "the order's total, or as 'line' if it is to be added up.",
            _ when isMixed => "Some of the order's rows are paid and some not, and its total does not say what was.",
            _ when isSummed && lines.Count(line => line.Refunded is not null) > 1 && map.Layout is null
                && map[Refunded]?.HasWord("order", "total") is false =>
                $"Rows of the order have the same {map[Refunded]}. If that is for the whole order, rename the column "
                + "'Total Refunded'; else put the sum on one row.",
            _ => null,
        };
        return lines[0] with
        {
            Line = (badLine ?? lines[0]).Line,
            At = at,
            Amount = (total ?? items + (sale?.Extra() ?? 0)) is { } sum ? decimal.Round(sum, 4) : null,
            ItemValue = null,
            Follows = First(line => line.Follows),
            Refunded = First(line => line.Refunded),
            Currency = First(line => line.Currency),
            ExpiresAt = First(line => line.ExpiresAt),
            Person = First(line => line.Person),
            Sale = sale,
            Problem = badLine?.Problem ?? problem,
        };

        static bool IsPaid(ImportRow line) => line.Sale is { Status: SaleStatus.Paid, Word: not null };
    }

    private bool HasKnownFigures() => map.Layout is { HasOrderFigures: true } or { HasLineFigures: true };

    /// <summary>Whether the money on a row is its own or the order's. Null if the file does not show it.</summary>
    private bool? AreFiguresOfLines() => map[Amount] switch
    {
        _ when HasKnownFigures() => map.Layout!.HasLineFigures,
        null or { Meaning: "line total" } => true,
        _ when survey.AmountsDiffer => true,
        var amount when amount.HasWord("total", "order") || map.IsChosen(Amount) => false,
        _ => null,
    };

    private ImportRow? FindInconsistentLine()
    {
        var hasOneTotal = map.Layout is { HasOrderFigures: true } && !map.IsChosen(Amount);
        return Other("member", line => line.Member) ?? Other("purchase", line => line.Follows)
            ?? Other("refunded total", line => line.Refunded) ?? Other("currency", line => line.Currency)
            ?? Other("total", line => hasOneTotal ? line.Amount : null);

        ImportRow? Other<T>(string what, Func<ImportRow, T?> of) => FirstDifferent(of) is { } line
            ? line with { Problem = $"The order has another {what} on line {lines[0].Line}." }
            : null;
    }

    private T? First<T>(Func<ImportRow, T?> of) => lines.Select(of).FirstOrDefault(value => value is not null);

    private ImportRow? FirstDifferent<T>(Func<ImportRow, T?> of) => lines.Count > 1 && First(of) is { } first
        ? lines.Find(line => of(line) is { } value && !EqualityComparer<T>.Default.Equals(value, first))
        : null;

    // A sum this large is refused anyway, and holding it there keeps it from overflowing.
    private decimal? Sum(Func<ImportRow, decimal?> of) => lines.Select(of).Aggregate(
        (sum, part) => part is null || sum is > 1e25m or < -1e25m ? sum : (sum ?? 0) + part);

    private ImportedSale MergeSales(bool isSummed, bool hasValues)
    {
        // An amount that is the order's says nothing of what each item is worth, so they share it evenly.
        var isEven = !hasValues && !isSummed && map.PackedItems.Count == 0;
        var sales = lines.ConvertAll(line => line.Sale!);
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

        decimal? Figure(Func<ImportedSale, decimal?> of) =>
            isSummed ? sales.Sum(of) : sales.Select(of).FirstOrDefault(figure => figure is not (null or 0));
    }
}
