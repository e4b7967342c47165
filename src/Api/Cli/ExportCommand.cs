using System.CommandLine;
using LoyaltyPoints.Application.Reporting;

namespace LoyaltyPoints.Api.Cli;

internal static class ExportCommand
{
    public static Option<TableFormat?> Format { get; } = new("--format")
    {
        Description = "The file format.",
        HelpName = "csv|jsonl",
        CustomParser = CommonOptions.Choice<TableFormat>,
        Recursive = true,
    };

    public static Command Create()
    {
        var table = new Argument<ExportTable?>("table")
        {
            Description = "By default the ledger, or with --output all three, from one snapshot.",
            HelpName = "members|ledger|audit",
            Arity = ArgumentArity.ZeroOrOne,
            CustomParser = CommonOptions.Choice<ExportTable>,
        };
        var output = new Option<string>("--output", "-o")
        {
            Description = "The file for one table, or the folder for all. By default standard output.",
        };
        return new Command("export", "Write out members, ledger or audit log.")
        {
            table, Format, output, CommonOptions.Tenant,
        }.WithTenantAction(cli => RunAsync(cli, cli.Get(table), cli.Get(Format), cli.Get(output)));
    }

    private static async Task<int> RunAsync(
        CommandContext cli, ExportTable? table, TableFormat? chosen, string? output)
    {
        var format = chosen
            ?? (Path.GetExtension(output) is ".jsonl" or ".ndjson" ? TableFormat.Jsonl : TableFormat.Csv);
        if (output is null or "-")
        {
            await cli.SendAsync(
                new ExportTables([table ?? ExportTable.Ledger], format, _ => TerminalStream.OpenOutput()));
            return LoyaltyCommand.Done;
        }

        var isFolder = table is null || Directory.Exists(output);
        var folder = isFolder ? Directory.CreateDirectory(output).FullName : null;
        var paths = (table is { } one ? [one] : Enum.GetValues<ExportTable>()).ToDictionary(
            part => part,
            part => folder is null ? output : Path.Combine(folder, Downloads.FileName(EnumNames.Of(part), format)));
        var files = paths.ToDictionary(part => part.Key, part => new AtomicFile(part.Value));
        try
        {
            var written = await cli.SendAsync(new ExportTables([.. files.Keys], format, part => files[part].Open()));
            foreach (var (part, rows) in written.Value)
            {
                files[part].Commit();
                await Console.Error.WriteLineAsync($"Wrote {rows} rows to {paths[part]}");
            }
        }
        finally
        {
            foreach (var file in files.Values)
            {
                file.Dispose();
            }
        }

        return LoyaltyCommand.Done;
    }
}
