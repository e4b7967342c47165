using System.CommandLine;
using LoyaltyPoints.Api.Hosting;

namespace LoyaltyPoints.Api.Cli;

internal static class BackupCommands
{
    private static readonly Argument<string> Dump = new("file");

    public static Command Backup()
    {
        var command = new Command("backup", "Save every tenant to one file. The service can keep serving.") { Dump };
        command.SetAction(async (parsed, cancellationToken) =>
        {
            var path = parsed.GetValue(Dump)!;
            using var file = new AtomicFile(path);
            using var spool = IsProcessStream(path) ? NewSpool() : null;
            await file.Open().DisposeAsync();
            var hasKey = await Startup.BackUpAsync(spool?.Name ?? file.TempPath, cancellationToken);
            if (spool is not null)
            {
                await using var target = file.Open();
                await spool.CopyToAsync(target, cancellationToken);
            }

            file.Commit();
            RestrictToOwner(path);
            await Console.Error.WriteLineAsync($"Saved the backup to {path}");
            if (hasKey)
            {
                await Console.Error.WriteLineAsync("It holds the key to the shops' credentials. Keep it private.");
            }
        });
        return command;
    }

    public static Command Restore()
    {
        var command = new Command("restore", "Load a backup into a new data folder or an empty database.") { Dump };
        command.SetAction(async (parsed, cancellationToken) =>
        {
            var path = parsed.GetValue(Dump)!;
            await using var source = File.OpenRead(path);

            // The key and the data are read separately, and a pipe can be read only once.
            using var spool = IsProcessStream(path) || !source.CanSeek ? NewSpool() : null;
            if (spool is not null)
            {
                await source.CopyToAsync(spool, cancellationToken);
            }

            await Startup.RestoreAsync(spool?.Name ?? path, cancellationToken);
            Console.WriteLine("The backup is restored. Check each tenant with 'loyalty verify'.");
        });
        return command;
    }

    /// <summary>In pg_dump or pg_restore these paths name that process's streams, so a spool file is used.</summary>
    private static bool IsProcessStream(string path) =>
        path is "/dev/stdin" or "/dev/stdout" || path.StartsWith("/dev/fd/", StringComparison.Ordinal);

    private static FileStream NewSpool() => new(Path.GetTempFileName(), new FileStreamOptions
    {
        Access = FileAccess.ReadWrite,
        BufferSize = 0,
        Options = FileOptions.DeleteOnClose,
    });

    /// <summary>For a file that the shell made, as in "backup /dev/stdout > FILE". A device has no length.</summary>
    private static void RestrictToOwner(string path)
    {
        var named = new FileInfo(path);
        var target = named.ResolveLinkTarget(returnFinalTarget: true) ?? named;
        if (!OperatingSystem.IsWindows() && target is FileInfo { Exists: true, Length: > 0 } file)
        {
            try
            {
                file.UnixFileMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            }
            catch (UnauthorizedAccessException)
            {
                Console.Error.WriteLine($"Other users may be able to read it. Run: chmod 600 {file.FullName}");
            }
        }
    }
}
