namespace LoyaltyPoints.Application.Imports.Layouts;

/// <summary>Reads and checks one file, and adds its operations to a history.</summary>
/// <param name="number">Its place among the files of the import, from 0.</param>
internal sealed class ImportFileReader(int number, ImportOptions options, Rulebook rulebook, DateTimeOffset now)
{
    private const int MaxHeadersShown = 200;

    /// <summary>As much as was understood, even if the reading then stopped.</summary>
    public ImportLayout? Layout { get; private set; }

    public IReadOnlyList<string> UnknownStatuses { get; private set; } = [];

    /// <summary>Set if the file is a list of balances.</summary>
    public string? ListId { get; private set; }

    /// <exception cref="BadFileException">It cannot be read, or not without a guess.</exception>
    public void Read(
        IReadOnlyList<SourceTable> tables,
        IScratchSpace scratch,
        ImportCounters counters,
        ImportBatch batch,
        CancellationToken cancellationToken)
    {
        var map = ColumnFinder.Find(tables, options);
        Layout = Describe(map, null, []);
        RequireEssentials(map);
        MemberColumns.TakeIdentifiers(map, cancellationToken);
        new FileKindDetector(map, cancellationToken).Settle();
        MemberColumns.TakeProfile(map);
        Layout = Describe(map, null, []);

        var (program, vocabulary) = (rulebook.InForceAt(now), new StatusVocabulary(map, options));
        var currencies = rulebook.Versions.Select(version => version.Currency).Prepend(program.Currency).Distinct();
        var formats = new ColumnFormats(map, options, [.. currencies], now);
        var survey = new FileSurvey(map, vocabulary, formats);
        UnknownStatuses = survey.UnknownStatuses;
        formats.SeeHeadings();
        survey.Run(cancellationToken);
        Layout = Describe(map, formats, survey.Unread.Notable);
        survey.RequireNoQuestion();

        var reader = new RowReader(map, formats, vocabulary, survey.FewestCells, program.TimeZone, now);
        var list = map.IsList ? new BalanceList(map, counters) : null;
        using var lines = scratch.NewSortedRows<ImportRow>(ImportRow.ByReference);
        foreach (var row in map.Rows(cancellationToken))
        {
            var line = reader.Read(row, number);
            lines.Add(list?.See(line) ?? (options.Prefix is null ? line : Prefixed(line)));
        }

        if (list is not null)
        {
            ListId = list.Id;
            list.Fold(lines.Read(), batch.Add);
        }
        else
        {
            var orders = new OrderRowAggregator(map, survey, reader.HasSeenTimes, counters, batch.Add);
            orders.Fold(lines.Read(), cancellationToken);
        }
    }

    private static ImportLayout Describe(ColumnMap map, ColumnFormats? formats, HashSet<SourceColumn> notable)
    {
        IEnumerable<MappedColumn> read =
        [
            .. map.Fields.Select(field => new MappedColumn(field, Header(map[field]!), formats?.Describe(field))),
            .. map.Fields.SelectMany(field => Extras(field, map.ColumnsOf(field).Skip(1),
                field == ImportField.Payment ? "a further status" : "in rows that leave the first column blank")),
            .. Extras(ImportField.Sku, map.PackedItems, "items, with their skus and values"),
            .. Extras(ImportField.Refunded, map.PackedRefunds, "refunds, with their dates"),
        ];
        return new(map.Table.Format, map.HeaderLine, Headers(map.All), [.. read.Take(MaxHeadersShown)])
        {
            Name = map.Layout?.Name ?? (map.IsList ? "a list of balances" : null),
            Unread = Headers(map.Unread.Where(notable.Contains)),
            Ignored = Headers(map.Unread.Except(notable)),
        };

        static IEnumerable<MappedColumn> Extras(ImportField field, IEnumerable<SourceColumn> columns, string readAs) =>
            columns.Select(column => new MappedColumn(field, Header(column), readAs) { IsExtra = true });

        static List<string> Headers(IEnumerable<SourceColumn> columns) =>
            [.. columns.Take(MaxHeadersShown).Select(Header)];

        static string Header(SourceColumn column) => QuotedText.Plain(column.Header);
    }

    private void RequireEssentials(ColumnMap map)
    {
        var absent = options.Columns.Select(text => ImportOptions.ParseColumn(text)!.Value.Header)
            .FirstOrDefault(header => header.Length > 0 && !ColumnChoice.Called(header, map.All).Any());
        if (absent is not null || !map.HasEssentials)
        {
            var lacking = map.Has(ImportField.Member) ? "amount, the points, or a quantity and a price" : "member";
            var problem = absent is null
                ? $"No column was recognised as the {lacking}."
                : $"There is no column {QuotedText.Text(absent)}.";
            var headers = QuotedText.All(map.All.Select(column => column.Header));
            throw AmbiguousFile.Ask($"{problem} Line {map.HeaderLine} has: {headers}.");
        }

        // Statuses are told by their values, and all of them count.
        var twice = map.Fields.Except([ImportField.Status, ImportField.Payment]).Select(field => map[field]!)
            .FirstOrDefault(column => map.Unread.Any(other =>
                other.Header.Equals(column.Header, StringComparison.OrdinalIgnoreCase)));
        if (twice is not null)
        {
            throw new BadFileException($"Line {map.HeaderLine} has two columns {twice}. Rename one.");
        }
    }

    private ImportRow Prefixed(ImportRow line)
    {
        var (own, follows) = (With(line.Reference), With(line.Follows));
        var fits = (own is null, follows is null) == (line.Reference is null, line.Follows is null);
        var problem = fits ? null : $"With the prefix, a number {Reference.Rule}.";
        return line with { Reference = own, Follows = follows, Problem = line.Problem ?? problem };

        Reference? With(Reference? number) => number is null ? null : Reference.Parse($"{options.Prefix}{number}");
    }
}
