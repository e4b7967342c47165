using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

// What makes a purchase an order: its status, its times, its items and its refunds.
internal sealed partial class RowReader
{
    private readonly SourceColumn[] statuses = [.. map.StatusColumns];
    private readonly bool hasOrders = map.HasStatuses || map.PackedItems.Count + map.PackedRefunds.Count > 0
        || map.Fields.Any(field => field is ImportField.Updated or ImportField.RefundedAt or ImportField.Sku
            or ImportField.Category or > ImportField.Line);

    /// <summary>An item among several in one cell, as WebToffee and BigCommerce write it.</summary>
    [GeneratedRegex(
        @"\|sku:(?<sku>[^|]*)\|(.*?\|)?total:(?<amount>[0-9.]+)"
        + "|Product SKU: (?<sku>[^,|]*),[^|]*Product Total Price: (?<amount>[0-9.]+)",
        RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture)]
    private static partial Regex PackedItem { get; }

    [GeneratedRegex(
        @"(^|;)amount:-?(?<amount>[0-9.]+)([^;]*\|date:(?<date>[0-9: -]+))?",
        RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture)]
    private static partial Regex PackedRefund { get; }

    private static IEnumerable<Match> Packed(TableRow row, IEnumerable<SourceColumn> columns, Regex each) =>
        columns.SelectMany(column => each.Matches(row[column.Index].Text));

    private static decimal? AmountOf(Match match) =>
        ExactDecimal.Parse(match.Groups["amount"].Value) is { } amount and <= Money.Max
            ? decimal.Round(amount, 4)
            : null;

    /// <summary>An invalid sku or category is dropped, which changes no points since no rule could name it.</summary>
    private static string? Name(string text) => PlainText.IsLabel(text, 255) ? text : null;

    private ImportedSale? Sale(TableRow row, decimal? value)
    {
        if (!hasOrders)
        {
            return null;
        }

        var (status, word) = Status(row);
        var flag = map.CellOf(row, ImportField.Cancelled).Text;
        var isCancelled = CellText.HasValue(flag);
        var hasCancelTime = isCancelled && !StatusVocabulary.IsFlag(flag);
        var cancelledAt = hasCancelTime ? Time(row, ImportField.Cancelled, out _) : null;
        var updatedAt = Time(row, ImportField.Updated, out _);
        var refunds = map.PackedRefunds.Count > 0 ? PackedRefunds(row) : null;
        var refundedAt = Time(row, ImportField.RefundedAt, out _) ?? refunds?[^1].At;
        updatedAt = isCancelled || status >= SaleStatus.Pending ? updatedAt : refundedAt ?? updatedAt;
        return new ImportedSale
        {
            Status = isCancelled ? SaleStatus.Cancelled : status,
            Word = isCancelled && status != SaleStatus.Cancelled ? "cancelled" : word,
            UpdatedAt = updatedAt is null || cancelledAt > updatedAt ? cancelledAt : updatedAt,
            PaidUntil = word is not null && status < SaleStatus.Pending ? cancelledAt : null,
            Items = map.PackedItems.Count > 0 ? [.. PackedItems(row)] : [Item(row, value)],
            Refunds = refunds,
            Discount = Amount(row, ImportField.Discount),
            Tax = Amount(row, ImportField.Tax),
            Shipping = Amount(row, ImportField.Shipping),
            Tip = Amount(row, ImportField.Tip),
            GiftCard = Amount(row, ImportField.GiftCard),
        };
    }

    /// <summary>Of several statuses, the one that earns least counts.</summary>
    private (SaleStatus Status, string? Word) Status(TableRow row)
    {
        var (status, word) = (SaleStatus.Paid, (string?)null);
        foreach (var column in statuses)
        {
            var text = vocabulary.WordIn(row, column);
            if (text.Length == 0)
            {
                continue;
            }

            var next = vocabulary.StatusOf(text, column);
            problem ??= next is null ? $"{QuotedText.Text(text)} in the column {column} is no known status." : null;
            if (next > status || word is null)
            {
                status = next ?? status;
                word = QuotedText.Plain(text);
            }
        }

        return (status, word);
    }

    private SaleItem Item(TableRow row, decimal? value) => new(
        Name(map.CellOf(row, ImportField.Sku).Text),
        Name(map.CellOf(row, ImportField.Category).Text),
        value,
        Number(row, ImportField.Quantity));

    private IEnumerable<SaleItem> PackedItems(TableRow row) => Packed(row, map.PackedItems, PackedItem)
        .Select(item => new SaleItem(Name(item.Groups["sku"].Value), null, AmountOf(item)));

    private List<RefundStep>? PackedRefunds(TableRow row)
    {
        var total = 0m;
        List<RefundStep> steps =
        [
            .. Packed(row, map.PackedRefunds, PackedRefund)
                .GroupBy(refund => DateText.Parse(refund.Groups["date"].Value, DateOrder.YearFirst)?.In(zone))
                .OrderBy(same => same.Key)
                .Select(same => new RefundStep(total += same.Sum(AmountOf) ?? 0, same.Key > now ? now : same.Key)),
        ];
        return total > 0 ? steps : null;
    }

    /// <summary>The order's total refunded so far, with what the shop lost in a dispute.</summary>
    private decimal? Refunded(TableRow row, decimal? total, ImportedSale? sale)
    {
        var refunded = Math.Abs(Amount(row, ImportField.Refunded) ?? sale?.Refunds?[^1].Total ?? 0);
        if (refunded > 0 && map.Layout is { StatesWhatIsLeft: true } && !map.IsChosen(ImportField.Refunded))
        {
            refunded = Math.Max(0, total - refunded ?? 0);
        }

        if (map.CellOf(row, ImportField.Dispute).Text.EndsWith("lost", StringComparison.OrdinalIgnoreCase))
        {
            refunded += Math.Abs(Amount(row, ImportField.Disputed) is { } disputed and not 0 ? disputed : total ?? 0);
        }

        return refunded == 0 ? null : refunded;
    }
}
