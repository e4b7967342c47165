using LoyaltyPoints.Application.Files;

namespace LoyaltyPoints.Application.Importing.Reading;

/// <summary>A table with its header row, and the column of each field that it has.</summary>
/// <param name="Chosen">The headers that options asked for; empty for a field that is not to be read.</param>
internal sealed record ColumnMap(
    Table Table,
    long HeaderLine,
    IReadOnlyList<string> Headers,
    IReadOnlyDictionary<ImportField, int> Columns,
    IReadOnlyDictionary<ImportField, string> Chosen)
{
    private const int MaxHeadersShown = 200;

    /// <summary>Whether a row is one item of an order.</summary>
    public bool HasItems { get; init; }

    /// <summary>The column with the time of day, if that is apart from the date; else -1.</summary>
    public int TimeColumn { get; init; }

    public bool ZeroIsGuest { get; init; }

    public bool HasEssentials =>
        Has(ImportField.Member) && (Has(ImportField.Amount) || Has(ImportField.Points) || HasItems);

    public bool Has(ImportField field) => Columns.ContainsKey(field);

    public string HeaderOf(ImportField field) => Quoted.Text(Headers[Columns[field]]);

    public Cell CellOf(TableRow row, ImportField field)
    {
        var cell = Columns.TryGetValue(field, out var column) ? CellText.Clean(row[column]) : new Cell("");
        return field switch
        {
            ImportField.Member when ZeroIsGuest && cell.Text == "0" => new Cell(""),
            ImportField.Date when TimeColumn >= 0 && cell.Text.Length > 0 && !cell.Text.Contains(':') =>
                new Cell($"{cell.Text} {row[TimeColumn].Text}".Trim()),

            // A figure that is merged over several rows is there once.
            ImportField.Amount or ImportField.Points or ImportField.Refunded when cell.IsFromAbove => new Cell(""),
            _ => cell,
        };
    }

    /// <summary>The rows below the header. Files that were joined repeat it.</summary>
    public IEnumerable<TableRow> Rows(CancellationToken cancellation)
    {
        foreach (var row in Table.Rows)
        {
            cancellation.ThrowIfCancellationRequested();
            if (row.Line > HeaderLine && !IsHeader(row))
            {
                yield return row;
            }
        }
    }

    public ImportLayout Describe(Func<ImportField, string?> readAs) => new(
        Table.Format,
        HeaderLine,
        [.. Headers.Take(MaxHeadersShown).Select(Quoted.Plain)],
        [
            .. Columns.OrderBy(column => column.Key)
                .Select(
                    column => new MappedColumn(column.Key, Quoted.Plain(Headers[column.Value]), readAs(column.Key))),
        ]);

    public void RequireEssentials()
    {
        var absent = Chosen.Values.FirstOrDefault(header => header.Length > 0 && !Headers.Any(other =>
            HeaderNames.Bare(other) == HeaderNames.Bare(header)));
        var twice = Columns.Values.Select(column => Headers[column]).FirstOrDefault(header =>
            Headers.Count(other => other.Equals(header, StringComparison.OrdinalIgnoreCase)) > 1);
        var problem = absent is not null ? $"There is no column {Quoted.Text(absent)}."
            : !Has(ImportField.Member) ? "No column was recognised as the member."
            : !HasEssentials ? "No column was recognised as the amount, the points, or a quantity and a price."
            : null;
        if (problem is not null)
        {
            throw new BadFileException($"{problem} Line {HeaderLine} has: {Quoted.All(Headers)}.", FileOption.Column);
        }

        if (twice is not null)
        {
            throw new BadFileException($"Line {HeaderLine} has two columns {Quoted.Text(twice)}. Rename one.");
        }
    }

    private bool IsHeader(TableRow row) => Columns.Values.All(column =>
        row[column].Text.AsSpan().Trim().TrimStart('\uFEFF').Equals(
            Headers[column], StringComparison.OrdinalIgnoreCase));
}
