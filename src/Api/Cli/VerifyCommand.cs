using System.CommandLine;
using LoyaltyPoints.Api.Hosting;
using LoyaltyPoints.Application.Reporting;

namespace LoyaltyPoints.Api.Cli;

internal static class VerifyCommand
{
    public static Command Create()
    {
        var against = new Option<string>("--checkpoint")
        {
            Description = "Also prove that the history in this checkpoint was not rewritten.",
            HelpName = "FILE",
        };
        var save = new Option<string>("--save-checkpoint")
        {
            Description = "If the books are sound, save a checkpoint. Keep it where the database's owner cannot write.",
            HelpName = "FILE",
        };
        return new Command("verify", "Work every balance, lot and hash out again from the ledger.")
        {
            against, save, CommonOptions.Tenant, CommonOptions.Json,
        }.WithTenantAction(cli => RunAsync(cli, cli.Get(against), cli.Get(save)));
    }

    private static async Task<int> RunAsync(CommandContext cli, string? against, string? save)
    {
        using var file = save is null ? null : new AtomicFile(save);
        Verification found;
        await using (var checkpoint = new StreamWriter(file?.Open() ?? Stream.Null))
        {
            await checkpoint.WriteLineAsync(
                CheckpointFile.Heading(cli.Services.GetRequiredService<TimeProvider>().Now()));
            var earlier = against is null ? null : CheckpointFile.Read(against);
            var verify = new VerifyLedger(earlier, account => checkpoint.WriteLine(CheckpointFile.Line(account)));
            found = (await cli.SendAsync(verify)).Value;
            await checkpoint.WriteLineAsync(CheckpointFile.End(found.Accounts));
        }

        if (found.IsSound)
        {
            file?.Commit();
        }

        cli.Print(found, _ => string.Join('\n', found.Faults.Select(Describe).Append(Verdict(found, against, save))));
        if (await Startup.CheckSecretKeyAsync(cli.Services, CurrentTenant.Id, cli.CancellationToken) is { } missing)
        {
            await Console.Error.WriteLineAsync(missing);
        }

        return found.IsSound ? LoyaltyCommand.Done : LoyaltyCommand.Failed;
    }

    private static string Describe(BookFault fault) =>
        (fault.Member is { } member ? $"Member {member}: " : fault.Account is { } account ? $"Account {account}: " : "")
        + fault.Problem
        + (fault.Entry is { } entry ? $" (id {entry}, reference {fault.Reference?.Value ?? "none"})" : "");

    private static string Verdict(Verification found, string? against, string? save) =>
        $"Checked {found.Accounts} accounts and {found.Entries} entries. " + (found.IsSound
            ? "The books are sound."
                + (against is null
                    ? " Only a checkpoint would show a rewrite by someone who recomputed the hashes."
                    : " The checkpoint's history is unchanged.")
                + (save is null ? "" : $" Saved a checkpoint to {save}.")
            : $"Faults: {found.FaultCount}.{(save is null ? "" : " No checkpoint was saved.")}");
}
