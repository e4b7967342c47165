using LoyaltyPoints.Application.Files;
using static LoyaltyPoints.Application.Importing.ImportField;

namespace LoyaltyPoints.Application.Importing.Reading;

/// <summary>Finds the table, its header row and the column of each field.</summary>
internal static class ColumnFinder
{
    private const int RowsSearched = 50;

    /// <summary>The best there is, which may still lack what an import needs.</summary>
    public static ColumnMap Find(IReadOnlyList<Table> tables, ImportOptions options)
    {
        var chosen = options.Columns.Select(text => ImportOptions.ParseColumn(text)!.Value)
            .GroupBy(column => column.Field)
            .ToDictionary(same => same.Key, same => same.Last().Header);
        List<ColumnMap> maps = [];
        BadFileException? fault = null;
        foreach (var table in OnSheet(tables, options.Sheet))
        {
            try
            {
                AddHeaderRows(maps, table, chosen);
            }
            catch (BadFileException bad)
            {
                // With the wrong separator, quotes seem to be out of place.
                fault ??= bad;
            }
        }

        var best = maps.MaxBy(map => (map.HasEssentials, map.Columns.Count, map.Headers.Count));
        if (best is null || (fault is not null && !best.HasEssentials))
        {
            throw fault ?? new BadFileException("The file is empty.");
        }

        var sheets = maps.Where(map => map.HasEssentials).Select(map => map.Table.Sheet).Distinct().ToList();
        return sheets.Count <= 1 ? best : throw new BadFileException(
            $"Several sheets hold something to import: {Quoted.All(sheets!)}.", FileOption.Sheet);
    }

    private static IReadOnlyList<Table> OnSheet(IReadOnlyList<Table> tables, string? sheet)
    {
        var names = tables.Select(table => table.Sheet).OfType<string>().ToList();
        return sheet is null || names.Count == 0 ? tables
            : tables.FirstOrDefault(table => sheet.Equals(table.Sheet, StringComparison.OrdinalIgnoreCase)) is { } found
                ? [found]
                : throw new BadFileException(
                    $"There is no sheet {Quoted.Text(sheet)}. There are: {Quoted.All(names)}.", FileOption.Sheet);
    }

    private static void AddHeaderRows(List<ColumnMap> maps, Table table, Dictionary<ImportField, string> chosen)
    {
        foreach (var row in table.Rows.Take(RowsSearched))
        {
            maps.Add(Map(table, row, chosen));
            if (maps[^1].HasEssentials)
            {
                return;
            }
        }
    }

    private static ColumnMap Map(Table table, TableRow row, Dictionary<ImportField, string> chosen)
    {
        List<string> headers = [.. row.Cells.Select(cell => cell.Text.Trim())];
        var bare = headers.ConvertAll(HeaderNames.Bare);
        Dictionary<ImportField, int> columns = [];
        foreach (var (field, header) in chosen.Where(choice => choice.Value.Length > 0))
        {
            var index = headers.FindIndex(other => other.Equals(header, StringComparison.OrdinalIgnoreCase));
            index = index >= 0 ? index : bare.FindIndex(name => name.Length > 0 && name == HeaderNames.Bare(header));
            if (index >= 0)
            {
                columns[field] = index;
            }
        }

        var free = bare.Select((name, index) => columns.ContainsValue(index) || IsInCents(headers[index]) ? "" : name)
            .ToList();
        foreach (var field in Enum.GetValues<ImportField>().Where(field => !chosen.ContainsKey(field)))
        {
            if (HeaderNames.Choose(field, free) is { } name)
            {
                columns[field] = free.IndexOf(name);
            }
        }

        SettleAmount(
            columns, chosen, hasQuantity: free.Exists(name => name.Contains("qty") || name.Contains("quantity")));

        // In a list of balances, "created" is when the member joined, and their points would expire from then.
        if (!chosen.ContainsKey(Date) && Named(ImportField.Points)
            .Contains("balance") && Named(Date).Contains("created"))
        {
            columns.Remove(Date);
        }

        return new ColumnMap(table, row.Line, headers, columns, chosen)
        {
            TimeColumn = Named(Date) is "" or "time" ? -1 : free.IndexOf("time"),
            HasItems = columns.ContainsKey(Quantity) || Named(Amount) == "linetotal",

            // As in WooCommerce.
            ZeroIsGuest = Named(Member) == "customerid" && bare.Exists(name => name.Contains("email")),
        };

        string Named(ImportField field) => columns.TryGetValue(field, out var column) ? bare[column] : "";
    }

    private static bool IsInCents(string header) =>
        header.Contains("cents", StringComparison.OrdinalIgnoreCase)
        || header.Contains("pence", StringComparison.OrdinalIgnoreCase);

    /// <summary>A quantity and a price count only together, and what was asked for beats what was recognised.</summary>
    private static void SettleAmount(
        Dictionary<ImportField, int> columns, Dictionary<ImportField, string> chosen, bool hasQuantity)
    {
        var hasItems = columns.ContainsKey(Quantity) && columns.ContainsKey(Price);
        var itemsAreChosen = IsChosen(Quantity) || IsChosen(Price);
        if (hasItems && itemsAreChosen && !IsChosen(Amount))
        {
            columns.Remove(Amount);
        }
        else if (!hasItems || (IsChosen(Amount) && !itemsAreChosen))
        {
            columns.Remove(Quantity);
            if (columns.Remove(Price, out var price) && !chosen.ContainsKey(Amount) && !hasQuantity)
            {
                columns.TryAdd(Amount, price);
            }
        }

        bool IsChosen(ImportField field) => chosen.GetValueOrDefault(field) is { Length: > 0 };
    }
}
