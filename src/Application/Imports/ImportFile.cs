namespace LoyaltyPoints.Application.Imports;

/// <summary>Reads and checks all the files first, and then applies their rows through the ordinary handlers.</summary>
/// <param name="File">A seekable stream.</param>
/// <param name="OnProgress">Called with the number of operations done, and their total.</param>
public sealed record ImportFile(Stream File, ImportOptions Options, Actor Actor, Action<long, long>? OnProgress = null)
    : IRequest<Result<ImportReport>>
{
    /// <summary>Further files of the same import, each with its own layout. The options apply to all.</summary>
    public IReadOnlyList<Stream> MoreFiles { get; init; } = [];
}

internal sealed class ImportFileValidator : AbstractValidator<ImportFile>
{
    public ImportFileValidator(IValidator<ImportOptions> options) =>
        RuleFor(command => command.Options).SetValidator(options).OverridePropertyName("");
}

internal sealed class ImportFileHandler(
    IImportFileReader reader,
    IProgramRepository programs,
    IListQueries<Connector> connectors,
    ILedgerRepository ledger,
    IImportQueries queries,
    ImportRunner runner,
    ImportedLists lists,
    ProfileImporter profiles,
    TimeProvider clock) : IRequestHandler<ImportFile, Result<ImportReport>>
{
    public async Task<Result<ImportReport>> Handle(ImportFile command, CancellationToken cancellationToken)
    {
        var options = command.Options;
        var rulebook = await programs.GetAsync(null, cancellationToken);
        var now = clock.Now();
        var counters = new ImportCounters();
        var program = rulebook.InForceAt(now);
        var asOf = options.ParseAsOf(program.TimeZone);
        if (asOf > program.TimeZone.EndOf(program.TimeZone.Day(now)))
        {
            return new ImportReport { Error = "A list cannot be as of a day to come.", Needs = FileOption.AsOf };
        }

        // The end of today means now.
        asOf = asOf >= now ? null : asOf;
        using var batch = await runner.NewBatchAsync(asOf, cancellationToken);
        List<ParsedFile> files = [];
        foreach (var (number, stream) in command.MoreFiles.Prepend(command.File).Index())
        {
            var file = reader.Read(new(stream, number, options, rulebook, now), batch.Add, counters, cancellationToken);
            files.Add(file);
            if (file.Error is { } bad)
            {
                return WithLayouts(new() { Error = $"{Where(number)}{bad.Message}", Needs = bad.Needs });
            }
        }

        if (counters.Rejected > 0 && !options.SkipInvalid)
        {
            var first = counters.ToReport().RejectedRows[0];
            var count = counters.Rejected == 1 ? "1 row is" : $"{counters.Rejected} rows are";
            var error = $"Nothing was imported, since {count} malformed. "
                + $"{Where(first.File)}Line {first.Line}: {first.Cause}";
            return Report() with { Error = error, Needs = FileOption.SkipInvalid };
        }

        foreach (var (number, file) in files.Index().Where(each => each.Item.ListId is not null))
        {
            batch.Lists[number] = await lists.ResolveTimeAsync(file.ListId!, asOf, now, cancellationToken);
        }

        await profiles.ResolveAliasesAsync(batch, cancellationToken);
        var isFirstImport = files.Count == 1 && await ledger.IsEmptyAsync(null, cancellationToken)
            && await queries.FindLatestOrderAsync(null, cancellationToken) is null;
        var conflicts =
            isFirstImport ? [] : await new ConflictFinder(queries, batch, asOf).FindAsync(cancellationToken);
        var unresolved = conflicts.FindAll(
            one => !one.IsNewer && (options.Conflicts is null || one.Needs == FileOption.Column));
        if (unresolved is [var open, ..])
        {
            var more = unresolved.Count > 1 ? $" (and {unresolved.Count - 1} more)" : "";
            var error = $"Nothing was imported. {Where(open.Place.File)}Line {open.Place.Line}{more}: {open.Cause}";
            return Report() with { Error = error, Needs = open.Needs };
        }

        await ApplyAsync(command, batch, conflicts, counters, cancellationToken);
        return Report();

        string Where(int number) => command.MoreFiles.Count == 0 ? "" : $"File {number + 1}: ";

        ImportReport Report() => WithLayouts(counters.ToReport() with
        {
            AsOf = batch.Lists.Values.LastOrDefault()?.AsOf,
            UnknownTiers = [.. batch.Tiers.Where(tier => program.Tiers.Find(tier) is null).Select(QuotedText.Plain)],
            Preview = batch.Preview.ConvertAll(row =>
                counters.PreviewPoints.TryGetValue(row.Line, out var total) ? row with { MemberPoints = total } : row),
        });

        ImportReport WithLayouts(ImportReport report) => report with
        {
            DryRun = options.DryRun,
            UnknownStatuses = files[^1].UnknownStatuses,
            Layout = files[^1].Layout,
            EarlierLayouts = [.. files.SkipLast(1).Select(file => file.Layout!)],
        };
    }

    private async Task ApplyAsync(
        ImportFile command, ImportBatch batch, List<ImportConflict> conflicts, ImportCounters counters,
        CancellationToken cancellationToken)
    {
        var (_, options, actor, onProgress) = command;
        var prefix = options.Prefix ?? "";
        var shops = await connectors.ListAsync(null, PageRequest.Longest, cancellationToken);
        var run = new ImportRun(actor, options.DryRun, counters, onProgress)
        {
            Prefix = prefix,
            OtherPrefixes = [.. shops.Items.Select(shop => shop.Prefix).Append("").Except([prefix])],
            PreviewLines = [.. batch.Preview.Select(row => row.Line)],
            Conflicts = conflicts.ToDictionary(
                one => one.Place, one => one.IsNewer ? ConflictChoice.Apply : options.Conflicts),
        };
        foreach (var list in batch.Lists.Values.Where(list => list.IsNew && !options.DryRun).Distinct())
        {
            await lists.RecordAsync(list, actor, cancellationToken);
        }

        await runner.RunAsync(batch, run, cancellationToken);
        if (batch.HasProfiles && !options.DryRun)
        {
            await profiles.FillAsync(batch, actor, cancellationToken);
        }
    }
}
