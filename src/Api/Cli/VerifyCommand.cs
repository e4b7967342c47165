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
        var command = new Command("verify", "Work every balance, lot and hash out again from the ledger.")
        {
            against, save, CommonOptions.Tenant, CommonOptions.Json,
        };
        command.SetAction((parsed, cancellationToken) =>
            parsed.RunInTenantAsync(
                call => RunAsync(call, parsed.GetValue(against), parsed.GetValue(save), cancellationToken),
                cancellationToken));
        return command;
    }

    private static async Task<int> RunAsync(
        CommandContext call, string? against, string? save, CancellationToken cancellationToken)
    {
        using var file = save is null ? null : new AtomicFile(save);
        Verification found;
        await using (var checkpoint = new StreamWriter(file?.Open() ?? Stream.Null))
        {
            await checkpoint.WriteLineAsync(
                CheckpointFile.Heading(call.Services.GetRequiredService<TimeProvider>().Now()));
            var seals = against is null ? null : CheckpointFile.Read(against);
            found =
                (await call.SendAsync(
                    new VerifyLedger(seals, seal => checkpoint.WriteLine(CheckpointFile.Line(seal))))).Value;
            await checkpoint.WriteLineAsync(CheckpointFile.End(found.Accounts));
        }

        if (found.IsSound)
        {
            file?.Keep();
        }

        call.Print(found, _ => string.Join('\n', found.Faults.Select(Describe).Append(Verdict(found, against, save))));
        if (await Startup.CheckSecretKeyAsync(call.Services, CurrentTenant.Id, cancellationToken) is { } missing)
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
