using LoyaltyPoints.Application.Imports;
using static LoyaltyPoints.Application.Imports.ImportField;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>
/// Watches the columns that are not read. One whose values would change the result makes the file ambiguous, and one
/// that only might is named in the report.
/// </summary>
internal sealed class UnreadColumns
{
    private const int MaxCandidates = 100;

    private readonly ColumnMap map;
    private readonly List<Candidate> candidates;
    private readonly List<SourceColumn> watched;
    private readonly List<SourceColumn> otherMembers;
    private readonly List<string> questions = [];

    public UnreadColumns(ColumnMap map)
    {
        this.map = map;
        Func<SourceColumn, Candidate?>[] readings = map is { Layout: null, HasSales: true }
            ? [AsDate, AsAmount, AsFee, AsRefund, AsExtra, AsQuantity, AsType, AsPayment]
            : [AsDate, AsSpent];
        candidates =
        [
            .. map.Unread.Concat(map.ColumnsOf(Updated)).SelectMany(column => readings.Select(read => read(column)))
                .Concat(map.All.Where(column => map.Layout is null && column != map[Member]).Select(AsMember))
                .OfType<Candidate>().Where(candidate => !map.IsSetByOption(candidate.Field)).Take(MaxCandidates),
        ];
        watched = [.. map.Unread.Where(MightMatter)];
        otherMembers = [.. map.Named("member")];
    }

    /// <summary>Those that could change the result, and are not empty.</summary>
    public HashSet<SourceColumn> Notable { get; } = [];

    public void Observe(TableRow row, bool isGuest)
    {
        foreach (var column in isGuest ? otherMembers : watched)
        {
            if (!Notable.Contains(column) && CellText.HasValue(column.In(row).Text))
            {
                Notable.Add(column);
            }
        }

        for (var index = 0; index < candidates.Count; index++)
        {
            var (column, field, finding, differs) = candidates[index];
            var text = column.In(row).Text;
            if ((!isGuest || field == Member) && (differs?.Invoke(row) ?? CellText.HasValue(text)))
            {
                var orNone = map.Has(field) ? "" : ", or name no column for that field to do without it";
                questions.Add(
                    $"{finding}, and line {row.Line} has {QuotedText.Text(text)}. Name the column to go by as "
                    + $"the field '{EnumNames.Of(field)}'{orNone}.");
                Notable.Add(column);
                candidates.RemoveAll(candidate => candidate.Field == field);
                index = -1;
            }
        }
    }

    public void RequireUnambiguous()
    {
        if (questions.Count > 0)
        {
            throw BadFileException.Ambiguous(string.Join(' ', questions));
        }
    }

    private static decimal? Figure(SourceColumn? column, TableRow row) =>
        NumberText.Estimate(column?.In(row).Text ?? "");

    private Candidate? AsSpent(SourceColumn column)
    {
        // A total of points may be from before spending.
        var field = map.IsList ? ImportField.Balance : ImportField.Points;
        return map[field] is { } points && HeaderNames.Of("spent").Has(column) && !map.HasSales
            && (!map.IsList || (points.HasWord("total", "earned") && !map.Has(ImportField.Points)))
                ? new(column, field, $"{column} may have to be taken off {points}")
                : null;
    }

    /// <summary>If a history's dates went unnoticed, all its rows would be recorded as of today, for good.</summary>
    private Candidate? AsDate(SourceColumn column) => !map.IsList && !map.Has(Date)
        && (column.HasWord("date") || column.Meaning == "period" || column.MostlyHolds(DateText.IsMonth)
            || column.Values.Any(text => DateText.IsDate(text) || DateText.IsDate(text.Split(' ')[0])))
            ? new(column, Date, $"No column was recognised as the date, but {column} holds dates")
            : null;

    private Candidate? AsAmount(SourceColumn column)
    {
        var rivals = map[Amount]?.HasWord("gross", "net") is true ? "gross-or-net" : "amount";
        if (map[Amount] is not { } amount || !HeaderNames.Of(rivals).Has(column) || column.IsInCents)
        {
            return null;
        }

        return new(column, Amount, $"The columns {amount} and {column} could each be the amount", row =>
            Figure(column, row) is { } other && Figure(amount, row) is var own
            && other != own && other + Figure(map[Tax], row) != own);
    }

    /// <summary>A marketplace's total is another column less its fees.</summary>
    private Candidate? AsFee(SourceColumn column)
    {
        var isCut = column.HasWord("fee", "cost") || (column.MostlyHolds(text => NumberText.Estimate(text) < 0)
            && !column.HasWord("discount", "refund", "return", "points", "card"));
        if (map[Amount] is not { } amount || !isCut || column.HasWord("shipping"))
        {
            return null;
        }

        var money = map.All.Where(one => one.HasWord("amount", "total", "subtotal", "price", "sales", "gross"))
            .ToList();
        var isOnlyCut = column.HasWord("fee") && !map.All.Any(other => other.HasWord("discount"));
        return new(column, Amount, $"{amount} may be what the seller got after {column}, not what was paid", row =>
            Figure(column, row) is { } fee and not 0 && Figure(amount, row) is { } paid and > 0
            && ((amount.HasWord("net") && isOnlyCut) || money.Exists(other =>
                Figure(other, row) - Math.Abs(fee) is { } left
                && (left == paid || (left > paid && (fee < 0 || isOnlyCut))))));
    }

    private Candidate? AsRefund(SourceColumn column)
    {
        var isReadElsewhere = (map.HasStatuses && column.HasWord("cancel", "status", "date"))
            || (map.Has(Refunded) && !column.HasWord("cancel"));
        return !isReadElsewhere && column.HasWord("refund", "return", "cancel", "dispute")
            && !column.HasWord("customer", "id", "reason", "policy")
                ? new(column, column.HasWord("cancel") ? Cancelled : Refunded, $"{column} may undo a purchase")
                : null;
    }

    /// <summary>Quantity times price is not what was paid, if there is more to the order.</summary>
    private Candidate? AsExtra(SourceColumn column)
    {
        ImportField[] extras = [Tax, Shipping];
        var field = column.HasWord("discount") && !column.HasWord("id")
            ? Discount
            : extras.Cast<ImportField?>().FirstOrDefault(extra => map.Named(extra!.Value, [column]).Any());
        return field is not null && !map.Has(Amount) && !map.Has(Line)
            ? new(column, field.Value, $"{column} may change the price", row => Figure(column, row) is not (null or 0))
            : null;
    }

    /// <summary>A price is taken for the amount where no quantity was recognised.</summary>
    private Candidate? AsQuantity(SourceColumn column) =>
        map[Amount] is { } price && HeaderNames.Of("price").Has(price) && !map.IsChosen(Amount)
        && !column.HasWord("id", "line", "points", "tax", "discount", "period")
        && column.MostlyHolds(text => NumberText.Estimate(text) is { } count and > 0 and < 100 && count % 1 == 0)
            ? new(column, Quantity, $"{price} may be for each of {column}", row => Figure(column, row) > 1)
            : null;

    /// <summary>Beside invoices, a document of an unknown type may be a credit note.</summary>
    private Candidate? AsType(SourceColumn column) => !map.Has(ImportField.Type)
        && column.HasWord("type", "document", "transaction", "receipt") && !column.HasWord("paid", "item", "price")
        && column.Values.Any(text => StatusVocabulary.TypeOf(text) is not null)
            ? new(column, ImportField.Type, $"{column} may tell sales from refunds", row =>
                column.In(row).Text is [_, ..] text && StatusVocabulary.TypeOf(text) != EntryType.Earn)
            : null;

    private Candidate? AsPayment(SourceColumn column) =>
        !map.HasStatuses && column.Meaning is "paid" or "date paid" && column.MostlyHolds(DateText.IsDate)
            ? new(column, Payment, $"A row with no date in {column} may be unpaid", row =>
                !CellText.HasValue(column.In(row).Text) && Figure(map[Amount], row) > 0)
            : null;

    /// <summary>It asks and does not choose, as another column would change the members of an earlier import.</summary>
    private Candidate? AsMember(SourceColumn column)
    {
        var member = map[Member]!;
        if (ValueColumns.HoldsCards(column))
        {
            return new(column, Member, $"{column} may say whose a row with no {member} is", row =>
                map.CellOf(row, Member).Text.Length == 0 && CellText.HasValue(column.In(row).Text));
        }

        var holdsNames = member.Meaning == "customer" && member.MostlyHolds(text => !text.Any(char.IsDigit));
        Dictionary<string, string> idsByName = new(StringComparer.OrdinalIgnoreCase);
        return holdsNames && map.ColumnsOf(Member).Contains(column)
            ? new(column, Member, $"Rows with the same {member} differ in {column}", row =>
                member.In(row).Text is [_, ..] name && column.In(row).Text is [_, ..] id
                && !idsByName.TryAdd(name, id) && !idsByName[name].Equals(id, StringComparison.OrdinalIgnoreCase))
            : null;
    }

    private bool MightMatter(SourceColumn column) => map switch
    {
        _ when column.HasWord(WordLists.Words["values"]["consent"]) =>
            !column.HasWord("date") && PreferenceReader.MayBeOfMail(column),
        { IsList: true } => column.HasWord("points", "balance", "pending", "expires"),
        { Layout: { } layout } => (column.HasWord("refund", "cancel") && !column.HasWord("converted", "reason"))
            || new HeaderNames([], layout.Columns.GetValueOrDefault("unsure", [])).Has(column),
        _ => column.HasWord(WordLists.Words["values"]["notable"]) || column.Meaning == "paid"
            || HeaderNames.Of("shipping").Has(column),
    };

    /// <summary>An unread column that may be a field.</summary>
    /// <param name="Differs">Whether reading it would change a row. If null, any value but 0 or "no" does.</param>
    private sealed record Candidate(
        SourceColumn Column, ImportField Field, string Finding, Func<TableRow, bool>? Differs = null);
}
