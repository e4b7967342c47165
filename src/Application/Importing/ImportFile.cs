using LoyaltyPoints.Application.Files;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Connectors;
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
        using var history = await runner.NewHistoryAsync(cancellation);
        List<FileReading> readings = [];
        try
        {
            foreach (var (number, each) in command.MoreFiles.Prepend(file).Index())
            {
                readings.Add(new FileReading(number, options, rulebook, now));
                readings[^1].Read(tables.Open(each, options.Encoding), scratch, tally, history, cancellation);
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

        var (own, shops) = (options.Prefix ?? "", await connectors.ListAsync(null, PageRequest.Longest, cancellation));
        var run = new HistoryRun(actor, options.DryRun, tally, onProgress)
        {
            Prefixes = new(own, [.. shops.Items.Select(shop => shop.Prefix).Append("").Except([own])]),
        };
        foreach (var (number, reading) in readings.Index().Where(each => each.Item.ListId is not null))
        {
            if (await lists.FirstImportAsync(reading.ListId!, cancellation) is { } first)
            {
                run.ListedAt[number] = first;
            }
            else if (!options.DryRun)
            {
                await lists.RecordAsync(reading.ListId!, actor, cancellation);
            }
        }

        await people.FollowAliasesAsync(history, cancellation);
        await runner.RunAsync(history, run, cancellation);
        await (options.DryRun ? Task.CompletedTask : people.FillAsync(history, actor, cancellation));
        return Report();

        string Where(int number) => command.MoreFiles.Count == 0 ? "" : $"File {number + 1}: ";

        ImportReport Report() => Described(tally.ToReport() with { Preview = history.Preview });

        ImportReport Described(ImportReport report) => report with
        {
            DryRun = options.DryRun,
            UnknownStatuses = readings[^1].UnknownStatuses,
            Layout = readings[^1].Layout,
            EarlierLayouts = [.. readings.SkipLast(1).Select(reading => reading.Layout!)],
        };
    }
}
