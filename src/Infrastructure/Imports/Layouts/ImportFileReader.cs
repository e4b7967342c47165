using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>Works out a file's layout, checks the whole file, and only then reads its rows.</summary>
internal sealed class ImportFileReader(ITableReader tables, IScratchSpace scratch) : IImportFileReader
{
    private const int MaxHeadersShown = 200;

    public bool IsDateFormat(string format) => DateStyle.Parse(format) is not null;

    public (IEnumerable<string> Headers, IEnumerable<TableRow> Rows) ReadCells(
        Stream file, ImportOptions options, CancellationToken cancellationToken)
    {
        var map = ColumnFinder.Find(tables.Open(file, options.Encoding, cancellationToken), options);
        return (map.All.Select(column => column.Header), map.Rows(cancellationToken));
    }

    public ParsedFile Read(
        FileToImport file, Action<ImportRow> accept, ImportCounters counters, CancellationToken cancellationToken)
    {
        var (stream, number, options, rulebook, now) = file;
        var parsed = new ParsedFile();
        try
        {
            var map = ColumnFinder.Find(tables.Open(stream, options.Encoding, cancellationToken), options);
            parsed = parsed with { Layout = Describe(map, null, []) };
            RequireEssentials(map, options);
            MemberColumns.TakeIdentifiers(map, cancellationToken);
            new FileKindDetector(map, cancellationToken).Detect();
            MemberColumns.TakeProfile(map);

            var program = rulebook.InForceAt(now);
            var currencies = rulebook.Versions.Select(version => version.Currency).Prepend(program.Currency).Distinct();
            var vocabulary = new StatusVocabulary(map, options);
            var formats = new ColumnFormats(map, options, [.. currencies], now);
            var survey = new FileSurvey(map, vocabulary, formats);
            parsed = parsed with { Layout = Describe(map, null, []), UnknownStatuses = survey.UnknownStatuses };
            formats.CheckHeaderCurrencies();
            survey.Run(cancellationToken);
            parsed = parsed with { Layout = Describe(map, formats, survey.Unread.Notable) };
            survey.RequireUnambiguous();

            var preferences = new PreferenceReader(map);
            var reader = new RowReader(
                map, formats, vocabulary, preferences, survey.FewestCells, program.TimeZone, now);
            HashSet<MemberId?> refusers = [];
            var list = map.IsList ? new BalanceList(map, counters) : null;
            using var lines = scratch.NewSortedRows<ImportRow>(ImportRow.ByReference);
            foreach (var row in map.Rows(cancellationToken))
            {
                var line = reader.Read(row, number);
                lines.Add(list is null ? WithPrefix(line, options.Prefix) : list.Observe(line));
                if (line.RefusesMail)
                {
                    refusers.Add(line.Member);
                }
            }

            parsed = parsed with { Layout = Describe(map, formats, survey.Unread.Notable, preferences) };

            if (list is not null)
            {
                list.Aggregate(lines.Read(), Accept);
                return parsed with { ListId = list.Id };
            }

            new OrderRowAggregator(map, survey, reader.HasSeenTimes, counters, Accept)
                .Aggregate(lines.Read(), cancellationToken);
            return parsed;

            // The line with the refusal may be one that is skipped, or is combined with others.
            void Accept(ImportRow row) => accept(refusers.Contains(row.Member)
                ? row with { Person = (row.Person ?? ImportedProfile.RefusalOfMail) with { Marketing = false } }
                : row);
        }
        catch (BadFileException error)
        {
            return parsed with { Error = error };
        }
    }

    private static ImportLayout Describe(
        ColumnMap map, ColumnFormats? formats, HashSet<SourceColumn> notable, PreferenceReader? preferences = null)
    {
        IEnumerable<MappedColumn> read =
        [
            .. map.Fields.Select(field => Mapped(field, map[field]!, formats?.Describe(field))),
            .. map.Fields.SelectMany(field => Extras(field, map.ColumnsOf(field).Skip(1), field switch
            {
                ImportField.Payment => "a further status",
                ImportField.Marketing or ImportField.Unsubscribed => "a refusal in any column counts",
                _ => "in rows that leave the first column blank",
            })),
            .. Extras(ImportField.Sku, map.PackedItems, "items, with their skus and values"),
            .. Extras(ImportField.Refunded, map.PackedRefunds, "refunds, with their dates"),
        ];
        return new(map.Table.Format, map.HeaderLine, Headers(map.All), [.. read.Take(MaxHeadersShown)])
        {
            Name = map.Layout?.Name ?? (map.IsList ? "a list of balances" : null),
            Unread = Headers(map.Unread.Where(notable.Contains)),
            Ignored = Headers(map.Unread.Except(notable)),
        };

        MappedColumn Mapped(ImportField field, SourceColumn column, string? readAs) =>
            new(field, Header(column), readAs) { UnknownValues = preferences?.UnknownIn(column) ?? [] };

        IEnumerable<MappedColumn> Extras(ImportField field, IEnumerable<SourceColumn> columns, string readAs) =>
            columns.Select(column => Mapped(field, column, readAs) with { IsExtra = true });

        static List<string> Headers(IEnumerable<SourceColumn> columns) =>
            [.. columns.Take(MaxHeadersShown).Select(Header)];

        static string Header(SourceColumn column) => QuotedText.Plain(column.Header);
    }

    private static void RequireEssentials(ColumnMap map, ImportOptions options)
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
            throw BadFileException.Ambiguous($"{problem} Line {map.HeaderLine} has: {headers}.");
        }

        // Status columns are recognised by their values and all are read, so they may share a header.
        var twice = map.Fields.Except([ImportField.Status, ImportField.Payment]).Select(field => map[field]!)
            .FirstOrDefault(column => map.Unread.Any(other =>
                other.Header.Equals(column.Header, StringComparison.OrdinalIgnoreCase)));
        if (twice is not null)
        {
            throw new BadFileException($"Line {map.HeaderLine} has two columns {twice}. Rename one.");
        }
    }

    private static ImportRow WithPrefix(ImportRow line, string? prefix)
    {
        if (prefix is null)
        {
            return line;
        }

        var (own, follows) = (With(line.Reference), With(line.Follows));
        var fits = (own is null, follows is null) == (line.Reference is null, line.Follows is null);
        var problem = fits ? null : $"With the prefix, a number {Reference.Rule}.";
        return line with { Reference = own, Follows = follows, Problem = line.Problem ?? problem };

        Reference? With(Reference? number) => number is null ? null : Reference.Parse($"{prefix}{number}");
    }
}
