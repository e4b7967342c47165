using System.Globalization;
using System.Xml;
using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Infrastructure.Imports.Excel;

/// <summary>What ExcelDataReader does not expose about a sheet. Lines and columns count from 1.</summary>
internal sealed class SheetOutline
{
    // Limits on work: for each line, even an absent one, the library loops over the widest row so far.
    private const long FreeSteps = 1 << 28;
    private const long FreeStepsPerCell = 8192;
    private const long StepsToReadCell = 64;

    private readonly List<(int Line, int Column)> zeroFormulas = [];
    private bool isCalculated;

    /// <param name="asksToCalculate">Some writers set fullCalcOnLoad, and save 0 as every formula's value.</param>
    public SheetOutline(XmlReader xml, bool asksToCalculate, CancellationToken cancellationToken)
    {
        var (line, column, width, steps) = (0, 0, 0, 0L);
        while (xml.Read())
        {
            cancellationToken.ThrowIfCancellationRequested();
            switch (xml.NodeType, xml.Depth, xml.LocalName)
            {
                case (XmlNodeType.Element, 2, "row"):
                    var next = int.TryParse(xml["r"], out var number) ? number : line + 1;
                    ArgumentOutOfRangeException.ThrowIfLessThan(next, line);
                    steps += (long)(next - line) * width;
                    (line, column) = (next, 0);
                    break;
                case (XmlNodeType.Element, 3, "c"):
                    column = Locate(xml["r"]) is ( > 0, > 0 and var stated) ? stated : column + 1;
                    steps -= FreeStepsPerCell;
                    width = Math.Max(width, column);
                    ReadCell(xml, (line, column));
                    break;
                case (XmlNodeType.Element, 2, "mergeCell") when xml["ref"]?.Split(':') is [var first, var last]:
                    Merges[Locate(first)] = Locate(last).Line;
                    break;
            }
        }

        if (steps + (StepsToReadCell * Lines.Count * Columns.Count) > FreeSteps || line > 1 << 20 || width > 1 << 14)
        {
            throw new BadFileException(
                $"A sheet reaches to column {width} and row {line}, but is nearly empty. Delete its stray cells.");
        }

        if (asksToCalculate && !isCalculated)
        {
            foreach (var place in zeroFormulas)
            {
                Values[place] = Cell.UnsavedFormula;
            }
        }
    }

    public HashSet<int> Lines { get; } = [];

    public SortedSet<int> Columns { get; } = [];

    /// <summary>The last line of each merged range, by its first cell.</summary>
    public Dictionary<(int Line, int Column), int> Merges { get; } = [];

    /// <summary>
    /// Errors and formulas with no saved value, which the library gives as empty cells; and dates in text, which it
    /// reads in the machine's culture and time zone.
    /// </summary>
    public Dictionary<(int Line, int Column), object?> Values { get; } = [];

    /// <summary>Reads an address such as B7, in either case.</summary>
    private static (int Line, int Column) Locate(string? address) => (
        int.TryParse(string.Concat(address?.SkipWhile(char.IsAsciiLetter) ?? ""), out var line) ? line : 0,
        address?.TakeWhile(char.IsAsciiLetter).Aggregate(0, (column, letter) => (column * 26) + (letter % 32)) ?? 0);

    /// <summary>Strict Open XML writes 16:00 as 15:59:59.99999979. A time with a zone stays text.</summary>
    private static object? Rounded(string? text) =>
        DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.NoCurrentDateDefault, out var time)
        && time.Kind == DateTimeKind.Unspecified
            ? new DateTime((time.Ticks + 5000) / 10_000 * 10_000)
            : text;

    private void ReadCell(XmlReader xml, (int Line, int Column) place)
    {
        var (type, hasStyle, isFormula, text) = (xml["t"], xml["s"] is not null, false, (string?)null);
        for (var hasMore = !xml.IsEmptyElement; hasMore; hasMore = xml.Read() && xml.Depth > 3)
        {
            isFormula |= xml.LocalName == "f";
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "v" or "t" })
            {
                text += xml.ReadString();
            }
        }

        if (isFormula || text?.Length > 0)
        {
            Lines.Add(place.Line);
            Columns.Add(place.Column);
        }

        var isText = type is "str" or "inlineStr";
        if (isFormula && (text is null || (text == "" && !isText)))
        {
            Values[place] = Cell.UnsavedFormula;
            return;
        }

        isCalculated |= isFormula && text != "0";
        if (isFormula && text == "0")
        {
            zeroFormulas.Add(place);
        }
        else if (type is "e" or "d" || (isText && hasStyle && DateTimeOffset.TryParse(text, out _)))
        {
            Values[place] = type == "d" ? Rounded(text) : text;
        }
    }
}
