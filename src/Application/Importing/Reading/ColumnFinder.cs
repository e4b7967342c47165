using LoyaltyPoints.Application.Files;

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
        return sheets.Count <= 1 ? WithFilledMember(best) : throw new BadFileException(
            $"Several sheets hold something to import: {Quoted.All(sheets!)}.", FileOption.Sheet);
    }

    /// <summary>Of a layout's columns for the member, the first that the shop fills at all is taken.</summary>
    private static ColumnMap WithFilledMember(ColumnMap map)
    {
        var names = map.Chosen.ContainsKey(ImportField.Member) ? null : map.Layout?.HeadersOf(ImportField.Member);
        var columns = (names ?? []).Select(name => map.Headers.Select(HeaderNames.Bare).ToList().IndexOf(name));
        var filled = columns.FirstOrDefault(
            column => column >= 0 && map.Rows(default).Any(row => CellText.Clean(row[column]).Text.Length > 0), -1);
        return filled < 0
            ? map
            : map with { Columns = new Dictionary<ImportField, int>(map.Columns) { [ImportField.Member] = filled } };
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
            maps.Add(ColumnChoice.Of(table, row, chosen));
            if (maps[^1].HasEssentials)
            {
                return;
            }
        }
    }
}
