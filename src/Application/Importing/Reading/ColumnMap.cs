using LoyaltyPoints.Application.Files;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Ledger;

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

    /// <summary>Whether the amount's header says that it is no line's, as "Order Total" does.</summary>
    public bool NamesWholeOrder { get; init; }

    /// <summary>Whether an order's negative rows are lines of it whatever their time.</summary>
    public bool NetsLines { get; init; }

    public Layout? Layout
    {
        get;
        init => (field, ItemColumns, RefundColumns) = (value, Packed(value?.PackedItems), Packed(value?.PackedRefunds));
    }

    public IReadOnlyList<int> ItemColumns { get; private init; } = [];

    public IReadOnlyList<int> RefundColumns { get; private init; } = [];

    /// <summary>The column of the member where money goes out, if that is another; else -1.</summary>
    public int PayeeColumn { get; init; } = -1;

    /// <summary>The column that tells refunds under one number apart; else -1.</summary>
    public int RefundIdColumn { get; init; } = -1;

    /// <summary>A column of balances that is not read, beside a history that should explain itself; else -1.</summary>
    public int SpareBalanceColumn { get; init; } = -1;

    /// <summary>Other columns that could be the amount.</summary>
    public IReadOnlyList<int> Rivals { get; init; } = [];

    public IEnumerable<int> Unread =>
        Enumerable.Range(0, Headers.Count).Except([.. Columns.Values, .. RefundColumns]);

    /// <summary>Whether the column of refunds has what is left of the total instead.</summary>
    public bool StatesWhatIsLeft => Layout is { StatesWhatIsLeft: true } && !Chosen.ContainsKey(ImportField.Refunded);

    /// <summary>Whether it is an account's statement, whose types say what the money was for.</summary>
    public bool IsStatement => Layout?.Payee is not null && Has(ImportField.Type);

    public bool IsList => Has(ImportField.Balance);

    /// <summary>Whether a list has a dated row for each change.</summary>
    public bool IsRunning { get; init; }

    public bool HasSales => Has(ImportField.Amount) || Has(ImportField.Quantity) || Has(ImportField.Line);

    /// <summary>Whether it says more of a purchase than an earn can hold.</summary>
    public bool HasOrders => ItemColumns.Count > 0 || Columns.Keys.Any(read =>
        read >= ImportField.Status && read is not (ImportField.Zone or ImportField.Line or ImportField.Balance));

    public bool HasEssentials => Has(ImportField.Member) && (HasSales || Has(ImportField.Points) || IsList);

    /// <summary>The zone that the header of a column of times states.</summary>
    public string? ZoneOf(ImportField field) => !Has(field) ? null : StatedZone.InHeader(Headers[Columns[field]])
        ?? (field == ImportField.Date && TimeColumn >= 0 ? StatedZone.InHeader(Headers[TimeColumn]) : null);

    /// <summary>In a list of members, that is when they joined, and says nothing of their points.</summary>
    public static bool IsSignUp(string dateName) => dateName.Contains("creat");

    public string NameOf(ImportField field) => Has(field) ? HeaderNames.WithoutUnit(Headers[Columns[field]]) : "";

    public bool Has(ImportField field) => Columns.ContainsKey(field);

    public ColumnMap With(ImportField field, int column) =>
        this with { Columns = new Dictionary<ImportField, int>(Columns) { [field] = column } };

    public string HeaderOf(ImportField field) => Quoted.Text(Headers[Columns[field]]);

    public Cell CellOf(TableRow row, ImportField field)
    {
        var cell = Columns.TryGetValue(field, out var column) ? CellText.Clean(row[column]) : new Cell("");
        return field switch
        {
            ImportField.Member when IsStatement && IsOfStatement(row, out var type) && type is null => new Cell(""),
            ImportField.Member when PayeeColumn >= 0 && IsOutgoing(row) => CellText.Clean(row[PayeeColumn]),
            ImportField.Member when cell.Text.Contains(',') && NameOf(field) == "customercontacts" =>
                new Cell(cell.Text.Split(',', StringSplitOptions.TrimEntries).MaxBy(way => way.Contains('@'))!),
            ImportField.Member when (ZeroIsGuest && cell.Text == "0") || Buyer.IsAnonymous(cell.Text) => new Cell(""),
            ImportField.Date when TimeColumn >= 0 && cell.Text.Length > 0 && !cell.Text.Contains(':') =>
                new Cell($"{cell.Text} {row[TimeColumn].Text}".Trim()),

            // A figure that is merged over several rows is there once.
            ImportField.Amount or ImportField.Points or ImportField.Refunded or ImportField.Balance
                or >= ImportField.Line when cell.IsFromAbove => new Cell(""),
            _ => cell,
        };
    }

    /// <summary>Whether it is one more item of the order above it, and leaves the order's own cells blank.</summary>
    public bool Continues(TableRow row) =>
        row[0].Text.Length == 0 && Has(ImportField.Reference) && CellOf(row, ImportField.Price).Text.Length > 0
        && new[] { ImportField.Reference, ImportField.Member, ImportField.Date }
            .All(field => CellOf(row, field).Text.Length == 0);

    /// <inheritdoc cref="Vocabulary.IsOfStatement"/>
    public bool IsOfStatement(TableRow row, out EntryType? type) =>
        Vocabulary.IsOfStatement(CellOf(row, ImportField.Type).Text, IsOutgoing(row), out type);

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
        ])
    {
        Name = Layout?.Name ?? (IsList ? "a list of balances" : null),
    };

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

    private bool IsOutgoing(TableRow row) =>
        NumberText.Parse(CellOf(row, ImportField.Amount).Text) is { IsNegative: true };

    private List<int> Packed(Packing? packing) =>
    [
        .. Enumerable.Range(0, packing is null ? 0 : Headers.Count)
            .Where(column => HeaderNames.Bare(Headers[column]).StartsWith(packing!.Header, StringComparison.Ordinal)),
    ];

    private bool IsHeader(TableRow row) => Columns.Values.All(column =>
        row[column].Text.AsSpan().Trim().TrimStart('\uFEFF').Equals(
            Headers[column], StringComparison.OrdinalIgnoreCase));
}
