using LoyaltyPoints.Application.Imports;
using static LoyaltyPoints.Application.Imports.ImportField;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>Recognises columns by their values, where the header alone says too little.</summary>
internal static class ValueColumns
{
    private const int MaxStatusWords = 12;

    public static void Take(ColumnMap map, StatusVocabulary vocabulary)
    {
        map.Take(Member, map.Unread.Where(column => !column.HasWord("seller", "vendor", "staff", "store", "to")
            && column.MostlyHolds(text => text.Contains('@') && !text.Contains(' '))
            && column.Values.Distinct().Count() > 1));
        if (map.Layout is null)
        {
            // Beside sales, it may be a payment card.
            map.ColumnsOf(Member).AddRange([.. map.Unread.Where(column => !map.HasSales && HoldsCards(column))]);
            map.Take(ImportField.Type, map.Unread.Where(HoldsTypes));
            map.Take(Currency, map.Unread.Where(column => map.HasSales && HoldsCurrencies(column)));
            map.Take(ImportField.Zone, map.Unread.Where(HoldsZones));
        }

        if (map.IsSetByOption(Status)
            || (map.Layout is { } layout && (map.Has(Status) || layout.NamesOf(Status) is not null)))
        {
            return;
        }

        map.Take(Status, map.Unread.Where(column => HoldsStatuses(column, vocabulary, isFurther: false))
            .OrderByDescending(column => column.Values.Any(text => vocabulary.StatusOf(text) is not null)));
        if (map.Layout is null && !map.IsSetByOption(Payment))
        {
            map.ColumnsOf(Payment).AddRange([.. map.Unread.Where(column => HoldsStatuses(column, vocabulary, true))]);
        }
    }

    public static bool HoldsCards(SourceColumn column) => column.Meaning == "card"
        && column.Values.All(text => text.All(char.IsAsciiLetterOrDigit) && text.Count(char.IsDigit) >= 3);

    /// <param name="isFurther">Whether the file has a status already.</param>
    private static bool HoldsStatuses(SourceColumn column, StatusVocabulary vocabulary, bool isFurther)
    {
        var values = column.Values.Distinct().ToList();
        var known = values.FindAll(IsStatus);
        if (column.HasWord(WordLists.Words["values"]["no-status"]))
        {
            return false;
        }

        // A parcel that is pending may well be paid for.
        if (column.HasWord("shipping"))
        {
            return !isFurther && known.Exists(IsUndone);
        }

        return column.Meaning switch
        {
            "paid" when values.Count > 0 && values.TrueForAll(StatusVocabulary.IsFlag) => true,
            "state" when column.Name != "state" && !isFurther =>
                known.Count > 0
                    || !(values.TrueForAll(text => text.Length <= 3) || values.Exists(StatusVocabulary.IsPlace)),
            _ when HeaderNames.Of("status").Has(column) => true,
            _ when column.HasWord("status", "state", "stage", "result", "outcome") => known.Count > 0,
            _ when values.Count <= MaxStatusWords && !column.HasWord("type", "document") && (known.Exists(IsUndone)
                || (!isFurther && known.DistinctBy(text => vocabulary.StatusOf(text)).Count() > 1)) => true,
            _ => column.MostlyHolds(IsStatus) && (!isFurther || known.Count == values.Count),
        };

        bool IsStatus(string text) => !StatusVocabulary.IsFlag(text) && vocabulary.StatusOf(text) is not null;

        bool IsUndone(string text) => vocabulary.StatusOf(text) is SaleStatus.Cancelled or SaleStatus.Refunded;
    }

    private static bool HoldsTypes(SourceColumn column)
    {
        var types = column.Values.Distinct().Select(StatusVocabulary.TypeOf).Distinct().ToList();
        var hasOthers = types.Exists(type => type is not (null or EntryType.Earn));
        return !column.HasWord("status", "state", "paid", "refund", "return") && (column.HasWord("type")
            ? hasOthers || types is [EntryType.Earn]
            : hasOthers && types.Contains(EntryType.Earn) && !types.Contains(null));
    }

    private static bool HoldsCurrencies(SourceColumn column) => (column.HasWord("currency") || column.Meaning == "unit")
        && !column.HasWord("presentment", "converted", "settlement", "customer", "original")
        && column.Values.Any(text => Currencies.MeaningsOf(text) is not null);

    /// <summary>A zone may also be one for shipping, such as "Pacific".</summary>
    private static bool HoldsZones(SourceColumn column) => !column.HasWord("customer", "member", "user")
        && (column.Name.EndsWith("timezone", StringComparison.Ordinal) || (column.HasWord("zone", "offset")
            && column.Values.Any(text => text.AsSpan().ContainsAny("+-/T") && StatedZone.Parse(text) is not null)));
}
