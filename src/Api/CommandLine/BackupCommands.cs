using System.CommandLine;
using LoyaltyPoints.Api.Hosting;

namespace LoyaltyPoints.Api.CommandLine;

internal static class BackupCommands
{
    private static readonly Argument<string> File = new("file");

    public static Command Backup()
    {
        var command = new Command("backup", "Save every tenant to one file. The service can keep serving.") { File };
        command.SetAction(async (parsed, cancellation) =>
        {
            using var file = new WholeFile(parsed.GetValue(File)!);
            await file.Open().DisposeAsync();
            await Startup.BackUpAsync(file.DraftPath, cancellation);
            file.Keep();
            await Console.Error.WriteLineAsync($"Saved the backup to {parsed.GetValue(File)}");
        });
        return command;
    }

    public static Command Restore()
    {
        var command = new Command("restore", "Load a backup into a new data folder or an empty database.") { File };
        command.SetAction(async (parsed, cancellation) =>
        {
            await Startup.RestoreAsync(parsed.GetValue(File)!, cancellation);
            Console.WriteLine("The backup is restored. Check each tenant with 'loyalty verify'.");
        });
        return command;
    }
}
