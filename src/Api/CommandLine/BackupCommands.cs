using System.CommandLine;
using LoyaltyPoints.Api.Hosting;

namespace LoyaltyPoints.Api.CommandLine;

internal static class BackupCommands
{
    private static readonly Argument<string> Dump = new("file");

    public static Command Backup()
    {
        var command = new Command("backup", "Save every tenant to one file. The service can keep serving.") { Dump };
        command.SetAction(async (parsed, cancellation) =>
        {
            var path = parsed.GetValue(Dump)!;
            using var file = new WholeFile(path);
            using var spool = SpoolFor(path);
            await file.Open().DisposeAsync();
            await Startup.BackUpAsync(spool?.Name ?? file.DraftPath, cancellation);
            if (spool is not null)
            {
                await using var target = file.Open();
                await spool.CopyToAsync(target, cancellation);
            }

            file.Keep();
            await Console.Error.WriteLineAsync($"Saved the backup to {path}");
        });
        return command;
    }

    public static Command Restore()
    {
        var command = new Command("restore", "Load a backup into a new data folder or an empty database.") { Dump };
        command.SetAction(async (parsed, cancellation) =>
        {
            var path = parsed.GetValue(Dump)!;
            using var spool = SpoolFor(path);
            if (spool is not null)
            {
                await using var source = File.OpenRead(path);
                await source.CopyToAsync(spool, cancellation);
            }

            await Startup.RestoreAsync(spool?.Name ?? path, cancellation);
            Console.WriteLine("The backup is restored. Check each tenant with 'loyalty verify'.");
        });
        return command;
    }

    /// <summary>To PostgreSQL's programs these names mean other streams than ours, so a file stands between.</summary>
    private static FileStream? SpoolFor(string path) =>
        path is "/dev/stdin" or "/dev/stdout" || path.StartsWith("/dev/fd/", StringComparison.Ordinal)
            ? new(Path.GetTempFileName(), new FileStreamOptions
            {
                Access = FileAccess.ReadWrite,
                BufferSize = 0,
                Options = FileOptions.DeleteOnClose,
            })
            : null;
}
