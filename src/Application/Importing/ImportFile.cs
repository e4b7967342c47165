using LoyaltyPoints.Application.Files;
using LoyaltyPoints.Application.Importing.Reading;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Importing;

/// <summary>Reads a whole history, and only then applies it through the ordinary handlers.</summary>
/// <param name="File">It must be able to seek.</param>
/// <param name="OnProgress">Is told how many operations are done, and how many there are.</param>
public sealed record ImportFile(Stream File, ImportOptions Options, Actor Actor, Action<long, long>? OnProgress = null)
    : IRequest<Result<ImportReport>>;

internal sealed class ImportFileValidator : AbstractValidator<ImportFile>
{
    public ImportFileValidator() =>
        RuleFor(command => command.Options).SetValidator(new ImportOptionsValidator()).OverridePropertyName("");
}

internal sealed class ImportFileHandler(
    ITableReader tables, IScratchSpace scratch, IProgramRepository programs, HistoryRunner runner, TimeProvider clock)
    : IRequestHandler<ImportFile, Result<ImportReport>>
{
    public async Task<Result<ImportReport>> Handle(ImportFile command, CancellationToken cancellation)
    {
        var (file, options, actor, onProgress) = command;
        var rulebook = await programs.GetAsync(null, cancellation);
        var now = clock.Now();
        var tally = new ImportTally();
        using var history = await runner.NewHistoryAsync(cancellation);
        ImportLayout? layout = null;
        try
        {
            var map = ColumnFinder.Find(tables.Open(file, options.Encoding), options);
            layout = map.Describe(_ => null);
            map.RequireEssentials();
            var styles = ColumnStyles.Survey(map, options, now, cancellation);
            layout = map.Describe(styles.Describe);

            var reader = new LineReader(map, styles, rulebook.InForceAt(now).TimeZone, now);
            using var lines = scratch.NewSortedRows<ImportRow>(ImportRow.ByReference);
            foreach (var row in map.Rows(cancellation))
            {
                lines.Add(reader.Read(row));
            }

            new OrderFolder(map, tally, history.Add).Fold(lines.Read(), cancellation);
        }
        catch (BadFileException bad)
        {
            return new ImportReport
            {
                DryRun = options.DryRun,
                Error = bad.Message,
                Needs = bad.Needs,
                Layout = layout,
            };
        }

        if (tally.Rejected > 0 && !options.SkipInvalid)
        {
            var first = tally.ToReport().RejectedRows[0];
            var count = tally.Rejected == 1 ? "1 row is" : $"{tally.Rejected} rows are";
            var error = $"Nothing was imported, since {count} malformed. Line {first.Line}: {first.Cause}";
            return Report() with { Error = error, Needs = FileOption.SkipInvalid };
        }

        await runner.RunAsync(history, new HistoryRun(actor, options.DryRun, tally, onProgress), cancellation);
        return Report();

        ImportReport Report() =>
            tally.ToReport() with { DryRun = options.DryRun, Layout = layout, Preview = history.Preview };
    }
}
