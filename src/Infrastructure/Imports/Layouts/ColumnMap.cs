using LoyaltyPoints.Application.Imports;
using static LoyaltyPoints.Application.Imports.ImportField;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>A table with its header row, and the columns that each field is read from.</summary>
/// <param name="chosen">The headers that options asked for; empty for a field that is not to be read.</param>
internal sealed class ColumnMap(
    SourceTable table, long headerLine, IReadOnlyList<SourceColumn> all, Dictionary<ImportField, string> chosen,
    ExportLayout? layout)
{
    private readonly List<SourceColumn>[] byField =
        [.. Enum.GetValues<ImportField>().Select(_ => new List<SourceColumn>())];
    private readonly bool hasEmails = all.Any(column => column.HasWord("email"));

    public SourceTable Table => table;

    public long HeaderLine => headerLine;

    public IReadOnlyList<SourceColumn> All => all;

    public ExportLayout? Layout => layout;

    public IReadOnlyList<SourceColumn> PackedItems { get; } = Starting(all, layout, "packed-items");

    public IReadOnlyList<SourceColumn> PackedRefunds { get; } = Starting(all, layout, "packed-refunds");

    public IEnumerable<ImportField> Fields => Enum.GetValues<ImportField>().Where(Has);

    public IEnumerable<SourceColumn> Unread =>
        all.Except([.. byField.SelectMany(read => read), .. PackedItems, .. PackedRefunds]);

    /// <summary>Whether a row is one item of an order.</summary>
    public bool HasItems { get; set; }

    /// <summary>Whether a list's figures are under a header such as "Points", which does not say balance.</summary>
    public bool MayBeGift { get; set; }

    public bool IsList => Has(ImportField.Balance);

    public bool HasSales => Has(Amount) || Has(Quantity) || Has(Line);

    public bool HasStatuses => Has(Status) || Has(Payment) || Has(Cancelled);

    /// <summary>Every column whose words say whether an order is paid.</summary>
    public IEnumerable<SourceColumn> StatusColumns => ColumnsOf(Status).Concat(ColumnsOf(Payment));

    public bool HasEssentials => Has(Member) && (HasSales || Has(ImportField.Points) || IsList);

    /// <summary>Whether it is an account's statement, whose types say what the money was for.</summary>
    public bool IsStatement => Has(Payee) && Has(ImportField.Type) && layout is not null;

    public SourceColumn? this[ImportField field] => byField[(int)field] is [var first, ..] ? first : null;

    public static bool IsOfProfile(ImportField field) => field is >= Name and <= Unsubscribed;

    public List<SourceColumn> ColumnsOf(ImportField field) => byField[(int)field];

    public bool Has(ImportField field) => byField[(int)field].Count > 0;

    /// <summary>Whether an option names the field's column, or says that it has none.</summary>
    public bool IsSetByOption(ImportField field) => chosen.ContainsKey(field);

    public bool IsChosen(ImportField field) => chosen.GetValueOrDefault(field) is { Length: > 0 };

    /// <summary>Gives the field the first of these columns, unless it has one or an option has decided it.</summary>
    public void Take(ImportField field, IEnumerable<SourceColumn> candidates)
    {
        if (!Has(field) && !IsSetByOption(field))
        {
            ColumnsOf(field).AddRange([.. candidates.Take(1)]);
        }
    }

    /// <summary>Leaves these fields unread, except those that an option asked for.</summary>
    public void Drop(params IEnumerable<ImportField> fields)
    {
        foreach (var field in fields.Where(field => !IsChosen(field)))
        {
            ColumnsOf(field).Clear();
        }
    }

    /// <summary>The unread columns with a name from a list in Words.txt.</summary>
    public IEnumerable<SourceColumn> Named(string list) => HeaderNames.Of(list).Among(Unread);

    /// <summary>The columns whose headers match the field, by the layout's names or the usual ones.</summary>
    public IEnumerable<SourceColumn> Named(ImportField field, IEnumerable<SourceColumn> among)
    {
        var (list, own) = (EnumNames.Of(field), layout?.NamesOf(field));
        var usual = own is null || layout!.Columns[list].Contains("*") ? HeaderNames.Of(list).Among(among) : [];
        return (own?.Among(among) ?? []).Union(usual).Where(column => !column.IsInCents);
    }

    /// <summary>Of a field's columns, the first that the row fills, or else the first.</summary>
    public SourceColumn? ColumnOf(TableRow row, ImportField field) => field switch
    {
        Member when Has(Payee) && !IsChosen(Member) && IsOutgoing(row) => this[Payee],
        _ when ColumnsOf(field).Count > 1 => FirstFilled(row, ColumnsOf(field)),
        _ => this[field],
    };

    public Cell CellOf(TableRow row, ImportField field)
    {
        if (ColumnOf(row, field) is not { } column)
        {
            return new Cell("");
        }

        var cell = column.In(row);
        return field switch
        {
            Member when IsNobody(column, cell.Text) => new Cell(""),
            Member when IsStatement && IsOfStatement(row, out var type) && type is null => new Cell(""),
            Member when column.Name == "customercontacts" =>
                new Cell(cell.Text.Split(',', StringSplitOptions.TrimEntries).MaxBy(way => way.Contains('@'))!),
            Date when Has(Time) && cell.Text.Length > 0 && !cell.Text.Contains(':') =>
                new Cell($"{cell.Text} {CellOf(row, Time).Text}".Trim()),

            // A figure in a cell that is merged over several rows counts once.
            Amount or ImportField.Points or Refunded or ImportField.Balance or >= Line
                when cell.IsFromAbove => new Cell(""),
            _ => cell,
        };
    }

    public bool IsOfStatement(TableRow row, out EntryType? type) =>
        StatusVocabulary.IsOfStatement(CellOf(row, ImportField.Type).Text, IsOutgoing(row), out type);

    /// <summary>The rows below the header, except its repeats in files that were concatenated.</summary>
    public IEnumerable<TableRow> Rows(CancellationToken cancellationToken)
    {
        var read = Fields.Select(field => this[field]!).ToArray();
        foreach (var row in table.Rows)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (row.Line > headerLine && !IsHeader(row, read))
            {
                yield return row;
            }
        }
    }

    private static bool IsHeader(TableRow row, SourceColumn[] read) => read.Length > 0 && Array.TrueForAll(
        read, column => row[column.Index].Text.AsSpan().Trim().TrimStart('\uFEFF')
            .Equals(column.Header, StringComparison.OrdinalIgnoreCase));

    private static List<SourceColumn> Starting(
        IReadOnlyList<SourceColumn> columns, ExportLayout? layout, string list) =>
        layout?.Columns.GetValueOrDefault(list) is [var start]
            ? [.. columns.Where(column => column.Name.StartsWith(start, StringComparison.Ordinal))]
            : [];

    private SourceColumn FirstFilled(TableRow row, List<SourceColumn> columns) => columns.Find(column =>
        column.In(row).Text is [_, ..] text && !IsNobody(column, text)
        && (column == columns[0] || CellText.HasValue(text))) ?? columns[0];

    /// <summary>WooCommerce gives a guest the customer id 0.</summary>
    private bool IsNobody(SourceColumn column, string text) =>
        (text == "0" && hasEmails && column.Name == "customerid") || Buyer.IsAnonymous(text)
        || (text == "-" && column.HasWord("email", "phone", "card"));

    private bool IsOutgoing(TableRow row) => NumberText.Parse(CellOf(row, Amount).Text) is { IsNegative: true };
}
