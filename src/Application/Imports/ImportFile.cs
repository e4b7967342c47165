using LoyaltyPoints.Application.Imports.Layouts;
using LoyaltyPoints.Domain.Connectors;

namespace LoyaltyPoints.Application.Imports;

/// <summary>Reads a whole history, and only then applies it through the ordinary handlers.</summary>
/// <param name="File">It must be able to seek.</param>
/// <param name="OnProgress">Is told how many operations are done, and how many there are.</param>
public sealed record ImportFile(Stream File, ImportOptions Options, Actor Actor, Action<long, long>? OnProgress = null)
    : IRequest<Result<ImportReport>>
{
    /// <summary>Further files of the same history, each with its own layout. The options apply to all.</summary>
    public IReadOnlyList<Stream> MoreFiles { get; init; } = [];
}

internal sealed class ImportFileValidator : AbstractValidator<ImportFile>
{
    public ImportFileValidator() =>
        RuleFor(command => command.Options).SetValidator(new ImportOptionsValidator()).OverridePropertyName("");
}

internal sealed class ImportFileHandler(
    ITableReader tables,
    IScratchSpace scratch,
    IProgramRepository programs,
    IListQueries<Connector> connectors,
    ILedgerRepository ledger,
    IImportQueries queries,
    ImportRunner runner,
    ImportedLists lists,
    ProfileImporter people,
    TimeProvider clock) : IRequestHandler<ImportFile, Result<ImportReport>>
{
    public async Task<Result<ImportReport>> Handle(ImportFile command, CancellationToken cancellationToken)
    {
        var (file, options, actor, onProgress) = command;
        var rulebook = await programs.GetAsync(null, cancellationToken);
        var now = clock.Now();
        var counters = new ImportCounters();
        var zone = rulebook.InForceAt(now).TimeZone;
        var asOf = options.ParseAsOf(zone);
        if (asOf > zone.EndOf(zone.Day(now)))
        {
            return new ImportReport { Error = "A list cannot be as of a day to come.", Needs = FileOption.AsOf };
        }

        // The end of today means now.
        asOf = asOf >= now ? null : asOf;
        using var batch = await runner.NewHistoryAsync(asOf, cancellationToken);
        List<ImportFileReader> readings = [];
        try
        {
            foreach (var (number, each) in command.MoreFiles.Prepend(file).Index())
            {
                readings.Add(new ImportFileReader(number, options, rulebook, now));
                var found = tables.Open(each, options.Encoding, cancellationToken);
                readings[^1].Read(found, scratch, counters, batch, cancellationToken);
            }
        }
        catch (BadFileException bad)
        {
            return Described(new() { Error = $"{Where(readings.Count - 1)}{bad.Message}", Needs = bad.Needs });
        }

        if (counters.Rejected > 0 && !options.SkipInvalid)
        {
            var first = counters.ToReport().RejectedRows[0];
            var count = counters.Rejected == 1 ? "1 row is" : $"{counters.Rejected} rows are";
            var error = $"Nothing was imported, since {count} malformed. "
                + $"{Where(first.File)}Line {first.Line}: {first.Cause}";
            return Report() with { Error = error, Needs = FileOption.SkipInvalid };
        }

        foreach (var (number, reading) in readings.Index().Where(each => each.Item.ListId is not null))
        {
            batch.Lists[number] = await lists.DateAsync(reading.ListId!, asOf, now, cancellationToken);
        }

        await people.FollowAliasesAsync(batch, cancellationToken);
        var isFirst = readings.Count == 1 && await ledger.IsEmptyAsync(null, cancellationToken)
            && await queries.FindLatestOrderAsync(null, cancellationToken) is null;
        var conflicts = isFirst ? [] : await new ConflictFinder(queries, batch, asOf).FindAsync(cancellationToken);
        var unsettled = conflicts.FindAll(
            one => !one.IsNewer && (options.Conflicts is null || one.Needs == FileOption.Column));
        if (unsettled is [var open, ..])
        {
            var more = unsettled.Count > 1 ? $" (and {unsettled.Count - 1} more)" : "";
            var error = $"Nothing was imported. {Where(open.Place.File)}Line {open.Place.Line}{more}: {open.Cause}";
            return Report() with { Error = error, Needs = open.Needs };
        }

        var (own, shops) =
            (options.Prefix ?? "", await connectors.ListAsync(null, PageRequest.Longest, cancellationToken));
        var run = new ImportRun(actor, options.DryRun, counters, onProgress)
        {
            Prefixes = new(own, [.. shops.Items.Select(shop => shop.Prefix).Append("").Except([own])]),
            PreviewLines = [.. batch.Preview.Select(row => row.Line)],
            Conflicts = conflicts.ToDictionary(
                one => one.Place, one => one.IsNewer ? ConflictChoice.Apply : options.Conflicts),
        };
        foreach (var list in batch.Lists.Values.Where(list => list.IsNew && !options.DryRun).Distinct())
        {
            await lists.RecordAsync(list, actor, cancellationToken);
        }

        await runner.RunAsync(batch, run, cancellationToken);
        if (!options.DryRun)
        {
            await people.FillAsync(batch, actor, cancellationToken);
        }

        return Report();

        string Where(int number) => command.MoreFiles.Count == 0 ? "" : $"File {number + 1}: ";

        ImportReport Report() => Described(counters.ToReport() with
        {
            AsOf = batch.Lists.Values.LastOrDefault()?.AsOf,
            UnknownTiers =
                [.. batch.Tiers.Where(
                    tier => rulebook.InForceAt(now).Tiers.Find(tier) is null).Select(QuotedText.Plain)],
            Preview = batch.Preview.ConvertAll(
                row =>
                    counters.PreviewPoints.TryGetValue(row.Line, out var has) ? row with { MemberPoints = has } : row),
        });

        ImportReport Described(ImportReport report) => report with
        {
            DryRun = options.DryRun,
            UnknownStatuses = readings[^1].UnknownStatuses,
            Layout = readings[^1].Layout,
            EarlierLayouts = [.. readings.SkipLast(1).Select(reading => reading.Layout!)],
        };
    }
}
