using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>Parses a row's cells. A row with a bad cell is kept, with its first problem.</summary>
internal sealed partial class RowReader(
    ColumnMap map, ColumnFormats formats, StatusVocabulary vocabulary, PreferenceReader preferences, int fewestCells,
    Zone zone, DateTimeOffset now)
{
    private const string DateRule = "must be a date such as 2025-01-31, with any time zone as an offset or a name";

    private static readonly DateText Never = new(new DateTime(9000, 1, 1), TimeSpan.Zero, HasTime: true);

    private readonly Dictionary<string, StatedZone?> zones = [];
    private readonly Dictionary<ImportField, string?> headerZones =
        map.Fields.ToDictionary(field => field, field => StatedZone.InHeaderOf(map, field));

    /// <summary>A row that is cut short would seem to be a guest's, or to be paid.</summary>
    private readonly SourceColumn lastNeeded = map.ColumnsOf(ImportField.Status).Append(map[ImportField.Member]!)
        .MaxBy(column => column.Index)!;

    private readonly ProfileReader profiles = new(map, formats, preferences, now.Year);

    private string? problem;
    private string? currencyCode;
    private Reference? previousReference;

    public bool HasSeenTimes { get; private set; }

    public ImportRow Read(TableRow row, int file)
    {
        problem = ProblemOfShape(row);
        currencyCode = null;
        var isGuest = problem is null && map.CellOf(row, ImportField.Member).Text.Length == 0;
        var at = Time(row, ImportField.Date, out var date);
        HasSeenTimes |= date?.Local.TimeOfDay > TimeSpan.Zero;
        DateText? expiry = Never;
        var expiresAt = map.CellOf(row, ImportField.Expires).Text.Contains("9999")
            ? Never.In(zone)
            : Time(row, ImportField.Expires, out expiry);
        var (type, amount, value) = (Type(row), Amount(row, ImportField.Amount), ItemValue(row));
        var sale = Sale(row, value ?? amount);
        var line = new ImportRow
        {
            File = file,
            Line = row.Line,

            // An unreadable member must not make the row a guest's, which would be skipped and not rejected.
            Member = Id<MemberId>(row, ImportField.Member) ?? (isGuest ? null : MemberId.Restore("?")),
            MemberKind = map.ColumnOf(row, ImportField.Member)!.Kind,
            Person = isGuest ? null : profiles.Read(row),
            Reference = previousReference = Id<Reference>(row, ImportField.Reference)
                ?? (ContinuesOrder(row) ? previousReference : null),
            At = at,
            Type = type,
            Amount = amount,
            ItemValue = value,
            Points = WholePoints(row, ImportField.Points),
            Balance = WholePoints(row, ImportField.Balance),
            Lifetime = WholePoints(row, ImportField.Lifetime),
            Tier = map.Has(ImportField.Tier) ? QuotedText.Plain(map.CellOf(row, ImportField.Tier).Text) : null,
            Follows = Id<Reference>(row, ImportField.Purchase),
            Refunded = Refunded(row, amount, sale),
            Currency = Currency(row),
            RefundId = type == EntryType.Refund || amount < 0 ? Name(map.CellOf(row, ImportField.RefundId).Text) : null,

            // Points are good through the whole of a day that is given with no time.
            ExpiresAt = expiry is { HasTime: false } day ? zone.EndOf(DateOnly.FromDateTime(day.Local)) : expiresAt,
            Sale = sale,
            Problem = problem,
        };
        return map.Has(ImportField.Reference) || map.IsList
            ? line
            : line with { Reference = GeneratedReferences.OfContent(line, date?.In(Zone.Utc), expiry?.In(Zone.Utc)) };
    }

    /// <summary>Whether it is one more item of the order above it, and leaves the order's own cells blank.</summary>
    private bool ContinuesOrder(TableRow row) => map.CellOf(row, ImportField.Price).Text.Length > 0
        && row[0].Text + map.CellOf(row, ImportField.Member).Text + map.CellOf(row, ImportField.Date).Text == "";

    /// <summary>Detects a row whose cells may be under the wrong headers, or that is a total.</summary>
    private string? ProblemOfShape(TableRow row)
    {
        var (cells, headers, isText) = (row.Cells.Count, map.All.Count, map.Table.Sheet is null);

        // Some programs end every row with a separator. If only this one does, a number may have been split.
        if (isText && cells > headers && (row.Cells.Skip(headers).Any(cell => cell.Text.Trim().Length > 0)
            || (cells > fewestCells && map.Fields.Any(field => MayBeSplit(map[field]!.Index)))))
        {
            return $"The row has {cells} cells and the header {headers}. A value with a separator in it needs quotes.";
        }

        if (isText && cells <= lastNeeded.Index)
        {
            return $"The row ends before the column {lastNeeded}.";
        }

        var isTotal = StatusVocabulary.IsTotal(map.CellOf(row, ImportField.Member).Text);
        return isTotal ? "The row seems to be a total, and no member's." : null;

        bool MayBeSplit(int column) =>
            NumberText.Parse(row[column].Text) is not null && NumberText.Parse(row[column + 1].Text) is not null;
    }

    private T? Parse<T>(TableRow row, ImportField field, Func<Cell, T?> parse, string rule)
        where T : struct
    {
        if (!map.Has(field))
        {
            return null;
        }

        var cell = map.CellOf(row, field);
        if (CellText.IsSpreadsheetError(cell.Text))
        {
            NoteProblem(row, field, "is a spreadsheet's error");
        }

        var value = cell.Text.Length == 0 ? null : parse(cell);
        if (value is null && cell.Text.Length > 0)
        {
            NoteProblem(row, field, rule);
        }

        return value;
    }

    private void NoteProblem(TableRow row, ImportField field, string rule) =>
        problem ??= $"{QuotedText.Text(map.CellOf(row, field).Text)} in the column {map.ColumnOf(row, field)} {rule}.";

    private T? Id<T>(TableRow row, ImportField field)
        where T : struct, ITextValue<T>
    {
        if (CellText.IsRoundedId(map.CellOf(row, field).Text))
        {
            NoteProblem(row, field, "is an id that a spreadsheet has rounded; export that column as text");
        }

        return Parse(row, field, cell => T.Parse(WithoutDecimals(cell.Text)), T.Rule);

        string WithoutDecimals(string text) =>
            formats.HasFloatIds(field) && CellText.WholeFloat.IsMatch(text) ? text[..text.IndexOf('.')] : text;
    }

    /// <summary>A zone in the value comes first, then one in a column of its own, and then one in the header.</summary>
    /// <param name="written">The time as it is written, with no regard to a zone that is named.</param>
    private DateTimeOffset? Time(TableRow row, ImportField field, out DateText? written)
    {
        var text = map.CellOf(row, field).Text;
        if (text.Length == 0)
        {
            written = null;
            return null;
        }

        var style = formats.DatesOf(field);
        var date = style.Read(text);
        var named = date is null ? StatedZone.InValue(text) : null;
        var rule = text.AsSpan().ContainsAny("-/: ")
            ? DateRule
            : "must be a date; a spreadsheet's count of days needs the date format 'excel'";
        written = Parse(row, field, _ => date ?? (named is { } parts ? style.Read(parts.Time) : null), rule);
        var beside = map.CellOf(row, ImportField.Zone).Text;
        var name = named?.Zone ?? (beside.Length > 0 ? beside : headerZones[field]);
        var at = written?.In(zone);
        if (name is not null && written is { Offset: null } local)
        {
            at = (zones.GetValueOrDefault(name) ?? (zones[name] = StatedZone.Parse(name)))?.InstantOf(local, zone);
            problem ??= at is not null ? null
                : $"{QuotedText.Text(name)}, for the column {map[field]}, {StatedZone.Rule}.";
        }

        if (field != ImportField.Expires && at > now + Instant.MaxClockSkew)
        {
            NoteProblem(row, field, "must not be in the future");
        }

        return at;
    }

    private EntryType Type(TableRow row)
    {
        if (map.IsList)
        {
            return StatusVocabulary.TypeOf(map.CellOf(row, ImportField.Type).Text) ?? EntryType.Earn;
        }

        if (!map.IsStatement)
        {
            const string Rule = "must be one of: earn, refund, redeem, reverse, adjust";
            return Parse(row, ImportField.Type, cell => StatusVocabulary.TypeOf(cell.Text), Rule)
                ?? map.Layout?.RowType ?? EntryType.Earn;
        }

        if (!map.IsOfStatement(row, out var type))
        {
            NoteProblem(row, ImportField.Type, "is not known as a payment, a refund, or the shop's own banking");
        }

        return type ?? EntryType.Earn;
    }

    private decimal? Number(TableRow row, ImportField field) => Parse(
        row,
        field,
        cell =>
        {
            var number = NumberText.Parse(cell.Text);
            currencyCode ??= number?.CurrencyCode;
            var value = cell.IsNumber ? number?.Read(DecimalMark.Point) : formats.Read(field, number);
            return value is >= -Money.Max and <= Money.Max ? value : null;
        },
        formats.MarkOf(field) == DecimalMark.Comma
            ? "must be a number such as 1234,50, up to 10^12"
            : "must be a number such as 1234.50, up to 10^12");

    private decimal? Amount(TableRow row, ImportField field)
    {
        // A workbook keeps every place of a formula's result, where its author sees two.
        var amount = Number(row, field);
        amount = amount is { } exact && map.CellOf(row, field).IsNumber ? decimal.Round(exact, 4) : amount;
        if (amount is { } value && decimal.Round(value, 4) != value)
        {
            NoteProblem(row, field, "must have at most four decimal places");
        }

        return amount;
    }

    private decimal? ItemValue(TableRow row)
    {
        if (Amount(row, ImportField.Line) is { } own)
        {
            return own;
        }

        var (quantity, price) = (Number(row, ImportField.Quantity), Number(row, ImportField.Price));
        if (quantity is null != price is null && map.CellOf(row, ImportField.Amount).Text.Length == 0
            && !(map.Layout is not null && map.Has(ImportField.Amount)))
        {
            problem ??= "The row needs both a quantity and a price.";
        }

        return quantity * price;
    }

    private Points? WholePoints(TableRow row, ImportField field)
    {
        var points = Number(row, field);
        if (points is { } value && !decimal.IsInteger(value))
        {
            NoteProblem(row, field, "must be a whole number");
        }

        return points is null ? null : new Points((long)points);
    }

    private string? Currency(TableRow row)
    {
        var code = map.CellOf(row, ImportField.Currency).Text;
        code = code.Length != 3 && Currencies.MeaningsOf(code) is not null ? "" : code;
        if (code.Length > 0 && !(code.Length == 3 && code.All(char.IsAsciiLetter)))
        {
            NoteProblem(row, ImportField.Currency, "must be a three-letter code such as USD");
            return null;
        }

        return code.Length > 0 ? code.ToUpperInvariant() : currencyCode;
    }
}
