using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Imports;
using static LoyaltyPoints.Application.Imports.ImportField;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>Infers each column's date order, decimal mark, currency and form of ids from all its values.</summary>
/// <param name="currencies">Those that the program has had, the present one first.</param>
internal sealed partial class ColumnFormats(
    ColumnMap map, ImportOptions options, IReadOnlyList<string> currencies, DateTimeOffset now)
{
    private readonly ImportField[] fields =
        [.. map.Fields.Where(field => field is ImportField.Birthday || !ColumnMap.IsOfProfile(field))];
    private readonly FormatVote[] votes = [.. Enum.GetValues<ImportField>().Select(_ => new FormatVote())];
    private readonly HashSet<ImportField> floatIds = [];
    private readonly HashSet<ImportField> dottedIds = [];
    private readonly HashSet<FormatVote> withCommaOrCurrency = [];
    private readonly DateStyle? dateStyle = options.DateFormat is { } format ? DateStyle.Parse(format) : null;
    private readonly bool hasNoDecimals = Currencies.HasNoDecimals(currencies[0]);
    private string? currencySign;

    // Null until a date such as 24-01-05 is met; then whether every such date could start with its year.
    private bool? mayBeYearFirst;

    [GeneratedRegex(@"(?i:\bin|currency)\W+?(?<unit>[A-Z]{3}\b|\p{Sc})|\((?<unit>[A-Z]{3}|\p{Sc})\)")]
    private static partial Regex CurrencyInTitle { get; }

    /// <summary>A currency may be stated in a header, or in a title above it.</summary>
    public void CheckHeaderCurrencies()
    {
        foreach (var field in fields.Where(IsMainMoney))
        {
            RequireOwnCurrency(Currencies.In(HeaderText.Spaced(map[field]!.Header)), field, map.HeaderLine);
            foreach (var title in map.Table.Rows.TakeWhile(row => row.Line < map.HeaderLine))
            {
                var stated = CurrencyInTitle.Match(string.Join(' ', title.Cells.Select(cell => cell.Text)));
                RequireOwnCurrency(stated.Groups["unit"].Value, field, title.Line);
            }
        }
    }

    public void Observe(TableRow row)
    {
        foreach (var field in fields)
        {
            var cell = map.CellOf(row, field);
            switch (field)
            {
                case Member or ImportField.Reference or ImportField.Purchase
                    when cell.Text.Contains('.') && !cell.Text.AsSpan().ContainsAnyExceptInRange('.', '9'):
                    var ids = CellText.WholeFloat.IsMatch(cell.Text) ? floatIds : dottedIds;
                    ids.Add(field);
                    break;
                case Date or Expires or Cancelled or Updated or RefundedAt or ImportField.Birthday
                    when dateStyle is null && cell.Text.Length > 0 && !DateText.IsUnambiguous(cell.Text):
                    ObserveDate(field, row.Line, cell.Text);
                    break;
                case Currency when map.HasSales && cell.Text.Length != 3:
                    RequireOwnCurrency(cell.Text, field, row.Line);
                    break;
                case Amount or Price or Refunded or Quantity or >= Line:
                case ImportField.Points or ImportField.Balance or Lifetime:
                    ObserveNumber(field, row.Line, cell);
                    break;
            }
        }
    }

    public DateStyle DatesOf(ImportField field) => dateStyle ?? new DateStyle(VoteOf(field) switch
    {
        { SecondWins: true } => DateOrder.MonthFirst,
        { HasVotes: true } => DateOrder.DayFirst,
        _ => map.Layout?.Dates ?? DateOrder.DayFirst,
    });

    /// <summary>Whether an option, the values or the layout say in which order day and month come.</summary>
    public bool HasOrder(ImportField field) => dateStyle is not null
        || (VoteOf(field).HasVotes ? !VoteOf(field).IsUndecided : map.Layout?.Dates is not null);

    public DecimalMark MarkOf(ImportField field) =>
        options.DecimalMark ?? (VoteOf(field).SecondWins ? DecimalMark.Comma : DecimalMark.Point);

    /// <summary>A number that only one decimal mark can read is read by that one, unless an option is given.</summary>
    public decimal? Read(ImportField field, NumberText? written)
    {
        if (written is not { } number || options.DecimalMark is not null)
        {
            return written?.Read(MarkOf(field));
        }

        // Where nothing else decides, 5.000 pesos are five thousand.
        var (byPoint, byComma) = Readings(field, number);
        if (byPoint is { } point && byComma is { } comma && !VoteOf(field).HasVotes && IsWhole(field))
        {
            return decimal.MaxMagnitude(point, comma);
        }

        return VoteOf(field).SecondWins ? byComma ?? byPoint : byPoint ?? byComma;
    }

    /// <summary>Whether a spreadsheet wrote ids as floats, such as 12.0, and there is none such as 12.5.</summary>
    public bool HasFloatIds(ImportField field) => floatIds.Contains(field) && !dottedIds.Contains(field);

    public string? Describe(ImportField field) => field switch
    {
        _ when IsTime(field) => (HasOrder(field), StatedZone.InHeaderOf(map, field)) switch
        {
            (true, { } zone) => $"{DatesOf(field)}, in {zone}",
            (true, null) => $"{DatesOf(field)}",
            (false, var zone) => zone is null ? null : $"in {zone}",
        },
        Marketing => "yes is consent to mail, and no a refusal",
        Unsubscribed => "yes is a refusal of mail, and no is not consent",
        Time => "the time of day of the date",
        Payee => "the member, where money goes out",
        RefundId => "tells refunds under one number apart",
        Dispute => "a dispute that was lost is a refund",
        ImportField.Balance => "each member is brought to this figure; as 'points' it would be added",
        Refunded when map.Layout is { StatesWhatIsLeft: true } && !map.IsChosen(field) =>
            "what is left after refunds, unless it is 0",
        Line => map.Has(Amount) ? "each item's share of the amount" : "added up for each order",
        Tax or Shipping or Tip or GiftCard => map.Has(Amount) ? "within the amount" : "on top of the items",
        Amount or Price when hasNoDecimals && options.DecimalMark is null => $"whole {currencies[0]}",
        Amount or Price when currencySign is not null => $"decimal {EnumNames.Of(MarkOf(field))}, in {currencySign}",
        Amount or Price or Refunded => $"decimal {EnumNames.Of(MarkOf(field))}",
        _ => HasFloatIds(field) ? "ids without their '.0'" : null,
    };

    public void RequireDecided()
    {
        if (mayBeYearFirst == true)
        {
            throw BadFileException.Ambiguous(
                $"The dates in the column {map[Date]} could start with the year (ymd) or end with it.",
                FileOption.DateFormat);
        }

        foreach (var field in fields.Where(field => field != ImportField.Birthday && VoteOf(field).IsUndecided))
        {
            var (vote, (column, line, text)) = (VoteOf(field), VoteOf(field).AmbiguousValue!.Value);
            var where = $"{QuotedText.Text(text)} in the column {map[column]}, line {line},";
            var others = vote.HasVotes ? "the column has values of both kinds" : "no other value there settles it";
            if (IsTime(field) && !HasOrder(field))
            {
                throw BadFileException.Ambiguous(
                    $"{where} could be day first or month first, and {others}.", FileOption.DateFormat);
            }

            // Where commas are decimal marks, programs separate cells by something else.
            var isPlainCsv = map.Table.Separator == ',' && !withCommaOrCurrency.Contains(vote);
            var isDecided = !vote.HasVotes && !IsPoints(field) && (isPlainCsv || IsWhole(field));
            if (!IsTime(field) && options.DecimalMark is null && !isDecided)
            {
                throw BadFileException.Ambiguous(
                    $"{where} could have a decimal mark or a thousands separator, and {others}.",
                    FileOption.DecimalMark);
            }
        }
    }

    private static bool IsTime(ImportField field) => field is Date or Expires or Cancelled or Updated or RefundedAt;

    private static bool IsPoints(ImportField field) => field is ImportField.Points or ImportField.Balance or Lifetime;

    private static bool IsMainMoney(ImportField field) => field is Amount or Price or Line or Refunded;

    private bool IsWhole(ImportField field) => IsPoints(field) || (hasNoDecimals && field != Quantity);

    /// <summary>Secondary dates and amounts may be too few to decide, so they share the main column's vote.</summary>
    private FormatVote VoteOf(ImportField field) => votes[(int)(field switch
    {
        Cancelled or Updated or RefundedAt => Date,
        Lifetime => ImportField.Balance,
        >= Line => Amount,
        _ => field,
    })];

    /// <summary>Where there are no fractions, 25.990 can only have a thousands separator.</summary>
    private (decimal? ByPoint, decimal? ByComma) Readings(ImportField field, NumberText number)
    {
        var byPoint = number.Read(DecimalMark.Point);
        var byComma = number.Digits.AsSpan().ContainsAny('.', ',') ? number.Read(DecimalMark.Comma) : byPoint;
        return byPoint is { } point && byComma is { } comma && IsWhole(field)
            ? (decimal.IsInteger(point) ? point : null, decimal.IsInteger(comma) ? comma : null)
            : (byPoint, byComma);
    }

    private void ObserveDate(ImportField field, long line, string text)
    {
        text = field == ImportField.Birthday ? ProfileReader.WithYear(text) : StatedZone.InValue(text)?.Time ?? text;
        var dayFirst = DateText.Parse(text, DateOrder.DayFirst);
        if (field == Date && dayFirst is not null)
        {
            mayBeYearFirst = mayBeYearFirst != false && text is [_, _, '-', ..]
                && DateText.Parse(text, DateOrder.YearFirst)?.Local <= now.UtcDateTime;
        }

        VoteOf(field).Count((field, line, text), dayFirst, DateText.Parse(text, DateOrder.MonthFirst));
    }

    private void ObserveNumber(ImportField field, long line, Cell cell)
    {
        var number = cell.IsNumber ? null : NumberText.Parse(cell.Text);

        // A code, and a column of codes, are checked against the program row by row.
        var sign = number is { Sign.Length: > 0, CurrencyCode: null } ? number.Value.Sign : null;
        if (sign is not null && !map.Has(Currency) && (currencySign ??= sign) != sign)
        {
            throw new BadFileException(
                $"Line {line} has an amount in {sign}, and earlier lines in {currencySign}. "
                + "A program counts in one currency.");
        }

        RequireOwnCurrency(IsMainMoney(field) ? sign ?? cell.Unit : null, field, line);
        if (number is { } written)
        {
            var (byPoint, byComma) = Readings(field, written);
            VoteOf(field).Count((field, line, cell.Text), byPoint, byComma);
            if (written.Digits.Contains(',') || written.Sign.Length > 0)
            {
                withCommaOrCurrency.Add(VoteOf(field));
            }
        }
    }

    private void RequireOwnCurrency(string? sign, ImportField field, long line)
    {
        if (sign is [_, ..] && Currencies.MeaningsOf(sign) is { } meanings && !meanings.Any(currencies.Contains))
        {
            throw new BadFileException(
                $"The column {map[field]} is in {sign}, as line {line} says, but the program counts in "
                + $"{string.Join(" or ", currencies)}. A program counts in one currency.");
        }
    }
}
