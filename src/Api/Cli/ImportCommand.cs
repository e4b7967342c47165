using System.CommandLine;
using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Domain.Auditing;

namespace LoyaltyPoints.Api.Cli;

internal static class ImportCommand
{
    private static readonly Argument<string[]> File = new("file")
    {
        Description = "CSV, TSV or xlsx; - is standard input. Several files are one history.",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Option<string[]> Columns = new("--column")
    {
        Description = $"Where a field is. With no header, it is not read. The field {EnumNames.Rule<ImportField>()}.",
        HelpName = "FIELD=HEADER",
    };

    private static readonly Option<string[]> Statuses = new("--status")
    {
        Description = "What a status means: paid, pending, cancelled or refunded.",
        HelpName = "WORD=MEANING",
    };

    private static readonly Option<string> DateFormat =
        new("--date-format") { Description = "dmy, mdy, ymd, excel, unix, or a pattern such as dd/MM/yyyy." };

    private static readonly Option<bool> DecimalComma =
        new("--decimal-comma") { Description = "1,234 is less than two." };
    private static readonly Option<bool> DecimalPoint =
        new("--decimal-point") { Description = "1,234 is over a thousand." };
    private static readonly Option<string> Encoding = new("--encoding") { Description = "Such as windows-1250." };
    private static readonly Option<string> Sheet = new("--sheet") { Description = "The name of a workbook's sheet." };

    private static readonly Option<string> Prefix =
        new("--prefix") { Description = "Put this before each order's number, as that shop's connector does." };

    private static readonly Option<string> AsOf = new("--as-of")
    {
        Description = "When a list of balances was exported, such as 2025-01-31T18:00. By default now.",
        HelpName = "TIME",
    };

    private static readonly Option<ConflictChoice?> Conflicts = new("--conflicts")
    {
        Description = "What to do with rows that disagree with an earlier import. By default it stops.",
        HelpName = "skip|apply",
    };

    private static readonly Option<bool> DryRun = new("--dry-run") { Description = "Do everything and keep nothing." };
    private static readonly Option<bool> SkipInvalid = new("--skip-invalid") { Description = "Leave bad rows out." };

    public static Command Create()
    {
        var command = new BootstrapCommand("import", "Bring in a history. Running it again adds only what is missing.")
        {
            File, Columns, Statuses, DateFormat, DecimalComma, DecimalPoint, Encoding, Sheet, Prefix, AsOf, Conflicts,
            DryRun, SkipInvalid, CommonOptions.Tenant, CommonOptions.Json,
        };
        command.Validators.Add(result =>
        {
            if (result.GetValue(DecimalComma) && result.GetValue(DecimalPoint))
            {
                result.AddError("Give --decimal-comma or --decimal-point, not both.");
            }

            // Any number of files may follow, so a mistyped option would pass for one.
            if (result.GetValue(File)?.FirstOrDefault(path => path is ['-', '-', ..]) is { } unknown)
            {
                result.AddError($"Unrecognized command or argument '{unknown}'.");
            }
        });
        return command.WithTenantAction(RunAsync);
    }

    private static async Task<int> RunAsync(CommandContext cli)
    {
        var options = new ImportOptions
        {
            Columns = cli.Get(Columns) ?? [],
            Statuses = cli.Get(Statuses) ?? [],
            DateFormat = cli.Get(DateFormat),
            DecimalMark = cli.Get(DecimalComma) ? DecimalMark.Comma
                : cli.Get(DecimalPoint) ? DecimalMark.Point
                : null,
            Encoding = cli.Get(Encoding),
            Sheet = cli.Get(Sheet),
            Prefix = cli.Get(Prefix),
            AsOf = cli.Get(AsOf),
            Conflicts = cli.Get(Conflicts),
            DryRun = cli.Get(DryRun),
            SkipInvalid = cli.Get(SkipInvalid),
        };
        var paths = cli.Get(File);
        List<Stream> files = [];
        Result<ImportReport> result;
        try
        {
            foreach (var path in paths)
            {
                files.Add(await OpenAsync(path, cli.Services, cli.CancellationToken));
            }

            using var bar = new ProgressBar();
            result = await cli.SendAsync(
                new ImportFile(files[0], options, Actor.CommandLine, bar.Show) { MoreFiles = files[1..] });
        }
        finally
        {
            foreach (var file in files)
            {
                file.Dispose();
            }
        }

        if (result.IsRefused)
        {
            CommandContext.Refuse(result.Refusal);
            return LoyaltyCommand.WrongUsage;
        }

        var report = ImportReportFormatter.WithAdvice(result.Value);
        if (report.Error is not null)
        {
            await Console.Error.WriteLineAsync(report.Error);
        }

        cli.Print(report, shown => ImportReportFormatter.Format(shown, paths));
        return report.Error is null && (report.Rejected == 0 || options.SkipInvalid)
            ? LoyaltyCommand.Done
            : LoyaltyCommand.Failed;
    }

    /// <summary>An import reads its file more than once, so a pipe is copied, up to just past the size limit.</summary>
    private static async Task<Stream> OpenAsync(
        string path, IServiceProvider services, CancellationToken cancellationToken)
    {
        if (path != "-" && Directory.Exists(path))
        {
            throw new IOException($"{path} is a folder. Name a file.");
        }

        var source = path == "-"
            ? Console.OpenStandardInput()
            : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        if (source.CanSeek)
        {
            return source;
        }

        await using var pipe = source;
        var copy = services.GetRequiredService<IScratchSpace>().NewFile();
        var buffer = new byte[1 << 16];
        int read;
        while (copy.Length <= ITableReader.MaxBytes
            && (read = await pipe.ReadAsync(buffer, cancellationToken).AsTask().WaitAsync(cancellationToken)) > 0)
        {
            await copy.WriteAsync(buffer.AsMemory(0, read), cancellationToken);
        }

        return copy;
    }
}
