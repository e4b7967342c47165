using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using ExcelDataReader;
using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Infrastructure.Imports.Excel;

/// <summary>Reads the sheets of an xlsx workbook, with each formula's last value.</summary>
internal static partial class Workbook
{
    // Every part but the sheets is held in memory.
    private const long MaxOtherPartBytes = 128L << 20;
    private const int MaxPacking = 200;

    // A plain $ stands for the currency of whoever opens the workbook, and so says nothing.
    [GeneratedRegex(@"\[\$(?<unit>[^-\]]+)|""\s*(?<unit>[A-Z]{3})\s*""|(?<unit>[\p{Sc}-[$]])")]
    private static partial Regex CurrencyFormat { get; }

    public static List<SourceTable> Open(Stream file, CancellationToken cancellationToken) => Guarded(() =>
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        RequireModestSize(zip);
        var book = XDocument.Load(OpenPart(zip, "workbook.xml")).Descendants().ToList();
        var paths = XDocument.Load(OpenPart(zip, "workbook.xml.rels")).Root!.Elements()
            .ToLookup(link => (string?)link.Attribute("Id"), link => (string)link.Attribute("Target")!);
        var asksToCalculate = book.Attributes("fullCalcOnLoad").Any(flag => (bool)flag);

        // One reader serves every reading, so that the shared texts are loaded once.
        var reader = ExcelReaderFactory.CreateOpenXmlReader(file, new() { LeaveOpen = true, SinglePassMode = true });
        List<SourceTable> sheets = [];
        foreach (var sheet in book.Where(element => element.Name.LocalName == "sheet"))
        {
            if ((string?)sheet.Attribute("state") is null or "visible")
            {
                var id = sheet.Attributes().First(attribute => attribute.Name.LocalName == "id").Value;
                using var xml = OpenPart(zip, paths[id].First());
                var name = sheet.Attribute("name")!.Value;
                var rows = Rows(
                    reader, name, new SheetOutline(xml, asksToCalculate, cancellationToken), cancellationToken);
                name = string.Concat(name.Where(letter => !char.IsControl(letter)).Take(100));
                sheets.Add(new SourceTable($"the sheet '{name}' of a workbook", rows, name));
            }
        }

        return sheets;
    });

    /// <summary>Finds a part by the end of its path. Some programs write paths with backslashes or capitals.</summary>
    private static XmlReader OpenPart(ZipArchive zip, string path) => XmlReader.Create(zip.Entries
        .First(part => $"/{part.FullName}".Replace('\\', '/')
            .EndsWith($"/{path.TrimStart('.', '/')}", StringComparison.OrdinalIgnoreCase))
        .Open());

    /// <summary>Reading a part stops at the size that it declares, so a false size gains nothing.</summary>
    private static void RequireModestSize(ZipArchive zip)
    {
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

    /// <summary>Columns that are wholly empty are left out, so a far cell costs no more than a near one.</summary>
    private static IEnumerable<TableRow> Rows(
        IExcelDataReader reader, string sheet, SheetOutline outline, CancellationToken cancellationToken)
    {
        reader.Reset();
        while (reader.Name != sheet && Guarded(reader.NextResult))
        {
        }

        Dictionary<int, (int LastLine, Cell Top)> merged = [];
        for (var line = 1; Guarded(reader.Read); line++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var cells = outline.Lines.Contains(line)
                ? Guarded(() => outline.Columns.Select(column => CellAt(line, column)).ToList())
                : [];
            if (cells.Exists(cell => !cell.IsFromAbove && !string.IsNullOrWhiteSpace(cell.Text)))
            {
                yield return new TableRow(line, cells);
            }
        }

        Cell CellAt(int line, int column)
        {
            var value = column <= reader.FieldCount ? reader[column - 1] : null;
            var format = value is double ? reader.GetNumberFormatString(column - 1, provider: null) : null;
            var cell = CellOf(outline.Values.GetValueOrDefault((line, column)) ?? value, format);
            if (outline.Merges.TryGetValue((line, column), out var lastLine))
            {
                merged[column] = (lastLine, cell with { IsFromAbove = true });
                return cell;
            }

            var (end, top) = merged.GetValueOrDefault(column);
            return cell.Text.Length == 0 && line <= end ? top : cell;
        }
    }

    private static Cell CellOf(object? value, string? format) => value switch
    {
        DateTime { Year: < 1900 } time => new Cell(time.ToString("HH:mm:ss", CultureInfo.InvariantCulture)),
        DateTime time => new Cell(time.ToString(
            time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture)),
        double number => new Cell(NumberText(number, format), IsNumber: true) { Unit = UnitOf(format) },
        var other => new Cell(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
    };

    private static string? UnitOf(string? format) =>
        CurrencyFormat.Match(format ?? "") is { Success: true } found ? found.Groups["unit"].Value : null;

    /// <summary>A format such as 00000 keeps an id's leading zeros. A sheet holds 15 digits at most.</summary>
    private static string NumberText(double number, string? format) =>
        !(Math.Abs(number) < 1e15) ? number.ToString("0.#####E+0", CultureInfo.InvariantCulture)
        : ((decimal)number).ToString(
            double.IsInteger(number) && format?.Length > 1 && format.All(digit => digit == '0') ? format : null,
            CultureInfo.InvariantCulture);

    /// <summary>The library throws many kinds of exception for a damaged workbook.</summary>
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not (BadFileException or OperationCanceledException))
        {
            throw new BadFileException("The file is a damaged workbook, or an archive that is no xlsx workbook.");
        }
    }
}
