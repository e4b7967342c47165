using LoyaltyPoints.Application.Files;
using LoyaltyPoints.Application.Importing.Reading;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Importing;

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
    HistoryRunner runner,
    ImportedLists lists,
    PastPeople people,
    TimeProvider clock) : IRequestHandler<ImportFile, Result<ImportReport>>
{
    public async Task<Result<ImportReport>> Handle(ImportFile command, CancellationToken cancellation)
    {
        var (file, options, actor, onProgress) = command;
        var rulebook = await programs.GetAsync(null, cancellation);
        var now = clock.Now();
        var tally = new ImportTally();
        var zone = rulebook.InForceAt(now).TimeZone;
        var asOf = options.ParseAsOf(zone);
        if (asOf > zone.EndOf(zone.Day(now)))
        {
            return new ImportReport { Error = "A list cannot be as of a day to come.", Needs = FileOption.AsOf };
        }

        // The end of today means now.
        asOf = asOf >= now ? null : asOf;
        using var history = await runner.NewHistoryAsync(asOf, cancellation);
        List<FileReading> readings = [];
        try
        {
            foreach (var (number, each) in command.MoreFiles.Prepend(file).Index())
            {
                readings.Add(new FileReading(number, options, rulebook, now));
                var found = tables.Open(each, options.Encoding, cancellation);
                readings[^1].Read(found, scratch, tally, history, cancellation);
            }
        }
        catch (BadFileException bad)
        {
            return Described(new() { Error = $"{Where(readings.Count - 1)}{bad.Message}", Needs = bad.Needs });
        }

        if (tally.Rejected > 0 && !options.SkipInvalid)
        {
            var first = tally.ToReport().RejectedRows[0];
            var count = tally.Rejected == 1 ? "1 row is" : $"{tally.Rejected} rows are";
            var error = $"Nothing was imported, since {count} malformed. "
                + $"{Where(first.File)}Line {first.Line}: {first.Cause}";
            return Report() with { Error = error, Needs = FileOption.SkipInvalid };
        }

        foreach (var (number, reading) in readings.Index().Where(each => each.Item.ListId is not null))
        {
            history.Lists[number] = await lists.DateAsync(reading.ListId!, asOf, now, cancellation);
        }

        await people.FollowAliasesAsync(history, cancellation);
        var isFirst = readings.Count == 1 && await ledger.IsEmptyAsync(null, cancellation)
            && await queries.FindLatestOrderAsync(null, cancellation) is null;
        var conflicts = isFirst ? [] : await new ConflictFinder(queries, history, asOf).FindAsync(cancellation);
        var unsettled = conflicts.FindAll(
            one => !one.IsNewer && (options.Conflicts is null || one.Needs == FileOption.Column));
        if (unsettled is [var open, ..])
        {
            var more = unsettled.Count > 1 ? $" (and {unsettled.Count - 1} more)" : "";
            var error = $"Nothing was imported. {Where(open.Place.File)}Line {open.Place.Line}{more}: {open.Cause}";
            return Report() with { Error = error, Needs = open.Needs };
        }

        var (own, shops) = (options.Prefix ?? "", await connectors.ListAsync(null, PageRequest.Longest, cancellation));
        var run = new HistoryRun(actor, options.DryRun, tally, onProgress)
        {
            Prefixes = new(own, [.. shops.Items.Select(shop => shop.Prefix).Append("").Except([own])]),
            PreviewLines = [.. history.Preview.Select(row => row.Line)],
            Conflicts = conflicts.ToDictionary(
                one => one.Place, one => one.IsNewer ? ConflictChoice.Apply : options.Conflicts),
        };
        foreach (var list in history.Lists.Values.Where(list => list.IsNew && !options.DryRun).Distinct())
        {
            await lists.RecordAsync(list, actor, cancellation);
        }

        await runner.RunAsync(history, run, cancellation);
        if (!options.DryRun)
        {
            await people.FillAsync(history, actor, cancellation);
        }

        return Report();

        string Where(int number) => command.MoreFiles.Count == 0 ? "" : $"File {number + 1}: ";

        ImportReport Report() => Described(tally.ToReport() with
        {
            AsOf = history.Lists.Values.LastOrDefault()?.AsOf,
            UnknownTiers =
                [.. history.Tiers.Where(tier => rulebook.InForceAt(now).Tiers.Find(tier) is null).Select(Quoted.Plain)],
            Preview = history.Preview.ConvertAll(
                row => tally.PreviewPoints.TryGetValue(row.Line, out var has) ? row with { MemberPoints = has } : row),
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
