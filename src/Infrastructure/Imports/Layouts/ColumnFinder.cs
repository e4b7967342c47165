using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>Finds the table and its header row, samples its values and maps its columns.</summary>
internal static class ColumnFinder
{
    private const int RowsSearched = 50;
    private const int RowsSampled = 1000;
    private const int CellsSampled = 200_000;

    /// <summary>The best candidate, which may still lack columns that an import needs.</summary>
    public static ColumnMap Find(IReadOnlyList<SourceTable> tables, ImportOptions options)
    {
        List<ColumnMap> maps = [];
        BadFileException? fault = null;
        foreach (var table in OnSheet(tables, options.Sheet))
        {
            try
            {
                AddHeaderRows(maps, table, options);
            }
            catch (BadFileException bad)
            {
                // With the wrong separator, quotes seem to be out of place.
                fault ??= bad;
            }
        }

        var best = maps.MaxBy(map => (map.HasEssentials, map.Fields.Count(), map.All.Count));
        if (best is null || (fault is not null && !best.HasEssentials))
        {
            throw fault ?? new BadFileException("The file is empty.");
        }

        var sheets = maps.Where(map => map.HasEssentials).Select(map => map.Table.Sheet).Distinct().ToList();
        if (sheets.Count > 1)
        {
            throw new BadFileException(
                $"Several sheets hold something to import: {QuotedText.All(sheets!)}.", FileOption.Sheet);
        }

        foreach (var row in best.Rows(default).Take(Math.Min(RowsSampled, CellsSampled / best.All.Count)))
        {
            foreach (var column in best.All)
            {
                var cell = column.In(row);
                var text = cell.Unit + cell.Text;
                column.Sample.Add(text[..Math.Min(text.Length, SourceColumn.LongestText)]);
            }
        }

        return ColumnChoice.Of(best.Table, best.HeaderLine, best.All, options);
    }

    private static IReadOnlyList<SourceTable> OnSheet(IReadOnlyList<SourceTable> tables, string? sheet)
    {
        var names = tables.Select(table => table.Sheet).OfType<string>().ToList();
        if (sheet is null || names.Count == 0)
        {
            return tables;
        }

        var found = tables.FirstOrDefault(table => sheet.Equals(table.Sheet, StringComparison.OrdinalIgnoreCase));
        return found is not null
            ? [found]
            : throw new BadFileException(
                $"There is no sheet {QuotedText.Text(sheet)}. There are: {QuotedText.All(names)}.", FileOption.Sheet);
    }

    private static void AddHeaderRows(List<ColumnMap> maps, SourceTable table, ImportOptions options)
    {
        foreach (var row in table.Rows.Take(RowsSearched))
        {
            List<SourceColumn> columns =
                [.. row.Cells.Select((cell, index) => new SourceColumn(index, cell.Text.Trim()))];
            maps.Add(ColumnChoice.Of(table, row.Line, columns, options));
            if (maps[^1].HasEssentials)
            {
                return;
            }
        }
    }
}
