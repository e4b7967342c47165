using LoyaltyPoints.Application.Imports;
using static LoyaltyPoints.Application.Imports.ImportField;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>Chooses each field's column by the options, then a known layout, usual headers, and values.</summary>
internal static class ColumnChoice
{
    private static readonly Dictionary<ImportField, ImportField[]> Details =
        new() { [Time] = [Date], [Disputed] = [Dispute], [RefundedAt] = [Refunded, Status, Dispute] };

    public static ColumnMap Of(SourceTable table, long line, IReadOnlyList<SourceColumn> columns, ImportOptions options)
    {
        var chosen = options.Columns.Select(text => ImportOptions.ParseColumn(text)!.Value)
            .GroupBy(column => column.Field)
            .ToDictionary(same => same.Key, same => same.Last().Header);
        var map = Choose(ExportLayout.Of(columns));
        return ListLayoutOf(map) is { } list ? Choose(list) : map;

        ColumnMap Choose(ExportLayout? layout)
        {
            var choice = new ColumnMap(table, line, columns, chosen, layout);
            foreach (var (field, header) in chosen.Where(one => one.Value.Length > 0))
            {
                choice.ColumnsOf(field).AddRange(Called(header, columns).Take(1));
            }

            PreferenceReader.TakeConsentColumns(choice);
            TakeByHeaders(choice);
            ValueColumns.Take(choice, new StatusVocabulary(choice, options));

            // A detail such as the time of day means nothing without the field that it is a detail of.
            choice.Drop(Details.Where(detail => !detail.Value.Any(choice.Has)).Select(detail => detail.Key));
            return choice;
        }
    }

    /// <summary>The columns that match a header given in an option.</summary>
    public static IEnumerable<SourceColumn> Called(string header, IReadOnlyList<SourceColumn> columns)
    {
        var name = new SourceColumn(0, header).Name;
        return columns.Where(column => column.Header.Equals(header, StringComparison.OrdinalIgnoreCase))
            .Concat(columns.Where(column => name.Length > 0 && column.Name == name));
    }

    private static void TakeByHeaders(ColumnMap map)
    {
        map.Take(Member, map.Named(Member, map.All));
        var fields = Enum.GetValues<ImportField>().Where(field => !ColumnMap.IsOfProfile(field) && field != Lifetime);
        foreach (var field in fields.OrderBy(field => map.Layout?.NamesOf(field) is null))
        {
            map.Take(field, map.Named(field, map.Unread).Where(column => Fits(field, column)));
        }

        map.Take(Cancelled, map.Named("returned").Where(HoldsFlags));
        if (map.Layout is null && !map.Has(Line) && !map.Has(Price))
        {
            map.Take(Amount, map.Named("gross-or-net"));
        }
        else if (map.Layout is null && !map.Has(Amount) && !map.IsChosen(Price) && !map.IsChosen(Quantity))
        {
            // It is after discounts, which a price is not.
            map.Take(Line, map.Named("net-line"));
        }

        var hasQuantity = map.All.Any(column => column.HasWord("quantity"));
        ChooseAmount(map, hasQuantity);
        map.HasItems = map.Has(Quantity) || map.Has(Line) || map[Amount]?.Meaning == "line total"
            || map.Layout is { HasOrderFigures: true } or { HasLineFigures: true }
            || (map.Layout is null && (map.Has(Sku) || map.Named("item").Any()
                || (hasQuantity && map.All.Any(column => column.Name == "description"))));
        if (!map.HasSales || (map.Has(ImportField.Type) && map.Has(ImportField.Points)))
        {
            map.Take(ImportField.Balance, map.Named("plain-balance").Where(_ => map.Layout is null));
        }
    }

    /// <summary>Where a header matches only by its meaning, the values must not rule the field out.</summary>
    private static bool Fits(ImportField field, SourceColumn column) =>
        !column.Values.Any() || HeaderNames.Of(EnumNames.Of(field)).HasExactly(column) || field switch
        {
            ImportField.Reference or Date or Time or Updated or RefundedAt or Amount or Tax or Shipping =>
                column.Values.Any(text => text.Any(char.IsDigit)),
            Refunded => !HoldsFlags(column),
            _ => true,
        };

    private static bool HoldsFlags(SourceColumn column) =>
        column.Values.All(StatusVocabulary.IsFlag) && column.Values.Any(text => text != "0");

    /// <summary>A quantity and a price count only together, and an option's column beats a detected one.</summary>
    private static void ChooseAmount(ColumnMap map, bool hasQuantity)
    {
        var (hasItems, isKnown) = (map.Has(Quantity) && map.Has(Price), map.Layout is not null);
        var itemsAreChosen = map.IsChosen(Quantity) || map.IsChosen(Price);
        if (((hasItems && itemsAreChosen) || map.IsChosen(Line)) && !map.IsChosen(Amount))
        {
            map.Drop(Amount, Line);
        }
        else if (!hasItems || (map.IsChosen(Amount) && !itemsAreChosen && !isKnown))
        {
            if (!hasQuantity && !isKnown)
            {
                map.Take(Amount, map.ColumnsOf(Price));
            }

            map.ColumnsOf(Quantity).Clear();
            map.ColumnsOf(Price).Clear();
        }

        // Only a known layout or a total says whether tax and shipping are within the amount.
        var isTotal = map[Amount] is { } amount && amount.HasWord("total") && !amount.HasWord("line", "net");
        if (!isTotal && (!isKnown || map.IsChosen(Amount) || itemsAreChosen))
        {
            map.Drop(Tax, Shipping, Tip, GiftCard, Discount);
        }
    }

    /// <summary>Rows with no type are refunds or redemptions if each has such an id, or has no other figure.</summary>
    private static ExportLayout? ListLayoutOf(ColumnMap map)
    {
        if (map.Has(ImportField.Type) || map.IsSetByOption(ImportField.Type) || map.IsChosen(ImportField.Points))
        {
            return null;
        }

        // The ids of Stripe's refunds start with "re_".
        if (map[ImportField.Reference]?.MostlyHolds(id => id.StartsWith("re_", StringComparison.Ordinal)) is true)
        {
            return ExportLayout.Refunds;
        }

        var points = map.All.Count(column => column.HasWord("points", "balance"));
        var hasOtherMoney = map.All.Any(column => column.HasWord("total") && !column.HasWord("refund"))
            || (map.HasSales && map[Amount]?.HasWord("refund") is not true);
        var isOfRefunds = EachHasNumber(ExportLayout.Refunds)
            || (!hasOtherMoney && points == 0 && (map.Has(Refunded) || map.HasSales));
        var isOfRedemptions = (points > 0 && EachHasNumber(ExportLayout.Redemptions)) || (points == 1 && !map.HasSales
            && !map.IsList && (ExportLayout.Redemptions.NamesOf(Date)!.Among(map.All).Any()
                || (map.Has(Date) && map.Named("spent").Any())));
        return (map.Layout, isOfRefunds, isOfRedemptions) switch
        {
            (null, true, _) => ExportLayout.Refunds,
            (null, _, true) => ExportLayout.Redemptions,
            _ => null,
        };

        bool EachHasNumber(ExportLayout list) => list.NamesOf(ImportField.Reference)!.Among(map.All)
            .Any(column => column.Index == 0 || (column.Values.Any() && column.Sample.All(CellText.HasValue)));
    }
}
