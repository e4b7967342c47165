using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using ExcelDataReader;
using LoyaltyPoints.Application.Files;

namespace LoyaltyPoints.Infrastructure.Files;

/// <summary>Reads the sheets of an xlsx workbook, with each formula's last value.</summary>
internal static partial class Workbook
{
    private const int MaxRows = 1 << 20;

    // Every part but the sheets is held in memory.
    private const long MaxOtherPartBytes = 128L << 20;
    private const int MaxPacking = 200;

    // A plain $ stands for the currency of whoever opens the workbook, and so says nothing.
    [GeneratedRegex(@"\[\$(?<unit>[^-\]]+)|""\s*(?<unit>[A-Z]{3})\s*""|(?<unit>[\p{Sc}-[$]])")]
    private static partial Regex CurrencyFormat { get; }

    public static List<Table> Open(Stream file) => Guarded(() =>
    {
        RequireModestSize(file);
        file = UnsavedFormulas.Mark(WorkbookPatches.Apply(file));
        using var reader = NewReader(file);
        List<Table> sheets = [];
        do
        {
            if (reader.VisibleState == "visible")
            {
                var name = string.Concat(reader.Name.Where(letter => !char.IsControl(letter)).Take(100));
                sheets.Add(new Table($"the sheet '{name}' of a workbook", Rows(file, reader.Name), name));
            }
        }
        while (reader.NextResult());
        return sheets;
    });

    /// <summary>Reading a part stops at the size that it declares, so a false size gains nothing.</summary>
    private static void RequireModestSize(Stream file)
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        var problem = zip.Entries.Sum(part => (decimal)part.Length) > ITableReader.MaxBytes ? "past the limit of 1 GiB"
            : zip.Entries.Any(part => part.Length > MaxOtherPartBytes && !part.FullName.Contains("worksheets/"))
                ? "its shared texts or styles past the limit of 128 MiB"
            : zip.Entries.Any(part => part.Length > 16 << 20 && part.Length / MaxPacking > part.CompressedLength)
                ? $"past the limit of {MaxPacking} times its size"
            : null;
        if (problem is not null)
        {
            throw new BadFileException($"The workbook unpacks {problem}. Save it as CSV.");
        }
    }

    private static IExcelDataReader NewReader(Stream file)
    {
        file.Position = 0;
        return ExcelReaderFactory.CreateOpenXmlReader(file, new ExcelReaderConfiguration { LeaveOpen = true });
    }

    private static IEnumerable<TableRow> Rows(Stream file, string sheet)
    {
        using var reader = Guarded(() => NewReader(file));
        while (reader.Name != sheet && Guarded(reader.NextResult))
        {
        }

        var merges = (reader.MergeCells ?? [])
            .Where(range => range.ToRow > range.FromRow)
            .ToLookup(range => range.FromRow + 1);
        Dictionary<int, (int LastLine, Cell Top)> merged = [];
        for (var line = 1; Guarded(reader.Read); line++)
        {
            if (line > MaxRows)
            {
                throw new BadFileException($"The sheet has more than the {MaxRows} rows that a sheet can have.");
            }

            var cells = Guarded(() => Enumerable.Range(0, reader.FieldCount).Select(at => CellOf(reader, at)).ToList());
            foreach (var range in merges[line].Where(range => range.FromColumn < cells.Count))
            {
                merged[range.FromColumn] = (range.ToRow + 1, cells[range.FromColumn] with { IsFromAbove = true });
            }

            if (cells.Exists(cell => !string.IsNullOrWhiteSpace(cell.Text)))
            {
                foreach (var (column, (_, top)) in merged.Where(open => open.Value.LastLine >= line))
                {
                    cells[column] = cells[column].Text.Length == 0 ? top : cells[column];
                }
                yield return new TableRow(line, cells);
            }
        }
    }

    private static Cell CellOf(IExcelDataReader row, int column) => row.GetValue(column) switch
    {
        DateTime { Year: < 1900 } time => new Cell(time.ToString("HH:mm:ss", CultureInfo.InvariantCulture)),
        DateTime time => new Cell(time.ToString(
            time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture)),
        double number when row.GetNumberFormatString(column) is var format =>
            new Cell(NumberText(number, format), IsNumber: true) { Unit = UnitOf(format) },
        var other => new Cell(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
    };

    private static string? UnitOf(string? format) =>
        CurrencyFormat.Match(format ?? "") is { Success: true } found ? found.Groups["unit"].Value : null;

    /// <summary>
    /// A format such as 00000 is how a sheet keeps an id's leading zeros. It holds 15 digits at most.
    /// </summary>
    private static string NumberText(double number, string? format) =>
        !(Math.Abs(number) < 1e15) ? number.ToString("0.#####E+0", CultureInfo.InvariantCulture)
        : ((decimal)number).ToString(
            double.IsInteger(number) && format?.Length > 1 && format.All(digit => digit == '0') ? format : null,
            CultureInfo.InvariantCulture);

    /// <summary>The library reports a damaged workbook by whichever exception the damage leads to.</summary>
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not BadFileException)
        {
            throw new BadFileException("The file is a damaged workbook, or an archive that is no xlsx workbook.");
        }
    }
}
