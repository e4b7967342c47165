using LoyaltyPoints.Application.Imports;
using static LoyaltyPoints.Application.Imports.ImportField;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>A first pass over a whole file, which infers formats and finds what is ambiguous.</summary>
internal sealed class FileSurvey(ColumnMap map, StatusVocabulary vocabulary, ColumnFormats formats)
{
    private const int MaxWords = 30;

    private readonly SourceColumn[] statuses = [.. map.StatusColumns];
    private readonly SourceColumn[] needed =
        [.. map.Fields.Where(field => !ColumnMap.IsOfProfile(field)).Select(field => map[field]!)];

    private string? firstSeen;

    public UnreadColumns Unread { get; } = new(map);

    /// <summary>Statuses that are not understood, as the file first spells them.</summary>
    public List<string> UnknownStatuses { get; } = [];

    public int FewestCells { get; private set; } = int.MaxValue;

    /// <summary>Whether rows of one order have different amounts, which must then be each line's own.</summary>
    public bool AmountsDiffer { get; private set; }

    /// <summary>Whether the amount is the whole order's: by its header, or as it repeats for unlike items.</summary>
    public bool IsOfWholeOrder { get; private set; } =
        map[Amount]?.HasWord("order", "grand", "invoice", "receipt") is true;

    public void Run(CancellationToken cancellationToken)
    {
        TableRow? above = null;
        foreach (var row in map.Rows(cancellationToken))
        {
            FewestCells = Math.Min(FewestCells, row.Cells.Count);
            RequireSaved(row);
            formats.Observe(row);
            var isGuest = map.CellOf(row, Member).Text.Length == 0;
            Unread.Observe(row, isGuest);
            if (!isGuest)
            {
                ObserveStatuses(row);
            }

            if (map.HasItems && above is not null)
            {
                CompareItems(above, row);
            }
            else if (above is not null && !isGuest)
            {
                RequireNoTwin(above, row);
            }

            above = row;
        }
    }

    public void RequireUnambiguous()
    {
        Unread.RequireUnambiguous();
        formats.RequireDecided();
        if (UnknownStatuses.Count > 0)
        {
            throw BadFileException.Ambiguous(
                "It is not known whether an order earns with the status "
                + $"{QuotedText.All(UnknownStatuses)}, {firstSeen}.",
                FileOption.Status);
        }
    }

    private void ObserveStatuses(TableRow row)
    {
        foreach (var column in statuses)
        {
            if (vocabulary.WordIn(row, column) is [_, ..] word && UnknownStatuses.Count < MaxWords
                && vocabulary.StatusOf(word, column) is null
                && !UnknownStatuses.Contains(QuotedText.Plain(word), StringComparer.OrdinalIgnoreCase))
            {
                UnknownStatuses.Add(QuotedText.Plain(word));
                firstSeen ??= $"first in the column {column} on line {row.Line}";
            }
        }
    }

    private void CompareItems(TableRow above, TableRow row)
    {
        if (!IsSame(ImportField.Reference) || !IsMoney(above) || !IsMoney(row))
        {
            return;
        }

        if (IsOfWholeOrder && !map.Has(ImportField.Reference) && !map.IsSetByOption(ImportField.Reference)
            && IsSame(Member) && IsSame(Date) && IsSame(Amount) && map.CellOf(row, Member).Text.Length > 0)
        {
            throw BadFileException.Ambiguous(
                $"Line {row.Line} repeats the {map[Amount]} above it, and no column was recognised as the "
                + "order's number. Name it as the field 'reference', or name none to have each row earn.");
        }

        AmountsDiffer |= !IsSame(Amount);
        IsOfWholeOrder |= map.Has(ImportField.Reference) && IsSame(Amount) && IsSame(Quantity) != IsSame(Price);

        bool IsSame(ImportField field) => map.CellOf(above, field).Text == map.CellOf(row, field).Text;

        bool IsMoney(TableRow one) => NumberText.Parse(map.CellOf(one, Amount).Text) is { IsNegative: false };
    }

    /// <summary>A copy of a row counts once, but two equal tickets of one order differ in some other cell.</summary>
    private void RequireNoTwin(TableRow above, TableRow row)
    {
        if (map[ImportField.Reference] is { } reference && IsSame(reference) && reference.In(row).Text.Length > 0
            && map.Layout is null && !IsOfWholeOrder && !map.IsChosen(Amount) && needed.All(IsSame)
            && CellText.HasValue(map.CellOf(row, Amount).Text)
            && map.All.FirstOrDefault(column => !IsSame(column)) is { } other)
        {
            throw BadFileException.Ambiguous(
                $"Line {row.Line} repeats the {reference} and {map[Amount]} above it, with another {other}. Name "
                + $"{map[Amount]} as the field 'amount' if it counts once, or as 'line' if it is to be added up.");
        }

        bool IsSame(SourceColumn column) => above[column.Index].Text == row[column.Index].Text;
    }

    private void RequireSaved(TableRow row)
    {
        if (map.Table.Sheet is not null
            && Array.Find(needed, one => row[one.Index].Text == Cell.UnsavedFormula) is { } column)
        {
            throw new BadFileException(
                $"The column {column} has a formula with no saved value, on line {row.Line}. "
                + "Open the workbook in a spreadsheet program, let it calculate, and save it.");
        }
    }
}
