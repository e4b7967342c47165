using System.CommandLine;
using System.Runtime.InteropServices;
using LoyaltyPoints.Api.Hosting;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Auditing;

namespace LoyaltyPoints.Api.Cli;

/// <summary>The program <c>loyalty</c>.</summary>
internal static class LoyaltyCommand
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int WrongUsage = 2;

    public static async Task<int> RunAsync(string[] arguments)
    {
        TerminalStream.GuardConsole();
        var root = new RootCommand(
            "LoyaltyPoints: a points service in which a point is never lost, doubled or unexplained.")
        {
            ServeCommand.Create(),
            ImportCommand.Create(),
            ExportCommand.Create(),
            VerifyCommand.Create(),
            ReportCommands.Create(),
            WhatIfCommand.Create(),
            Demo(),
            TenantCommands.Create(),
            KeyCommands.Create(),
            Migrate(),
            BackupCommands.Backup(),
            BackupCommands.Restore(),
        };

        // Without this, an argument that starts with @ would be taken for a file of arguments.
        var parsed = root.Parse(
            arguments is [] or ["--urls", ..] ? ["serve", .. arguments] : arguments,
            new() { ResponseFileTokenReplacer = null });
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            await Console.Error.WriteLineAsync($"{string.Join('\n', parsed.Errors)}\nAdd --help to see the usage.");
            return WrongUsage;
        }

        if (arguments.Contains(""))
        {
            await Console.Error.WriteLineAsync("An argument is empty. Is a variable of the shell unset?");
            return WrongUsage;
        }

        using var stopping = new CancellationTokenSource();
        using var interrupt = StopOn(PosixSignal.SIGINT, stopping);
        using var terminate = StopOn(PosixSignal.SIGTERM, stopping);
        using var hangUp = StopOn(PosixSignal.SIGHUP, stopping);
        try
        {
            var configuration =
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
            return await parsed.InvokeAsync(configuration, stopping.Token);
        }
        catch (Exception fault)
        {
            await Console.Error.WriteLineAsync(Startup.Explain(fault));
            return Failed;
        }
    }

    /// <summary>The first signal shuts down cleanly, with any private database. A second ends the process.</summary>
    private static PosixSignalRegistration StopOn(PosixSignal signal, CancellationTokenSource stopping) =>
        PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = !stopping.IsCancellationRequested;
            _ = stopping.CancelAsync();
        });

    private static Command Demo() =>
        new BootstrapCommand("demo", "Fill an empty tenant with a year of made-up activity.")
    {
        CommonOptions.Tenant, CommonOptions.Json,
    }.WithTenantAction(cli => cli.PrintAsync(
        new FillWithDemo(Actor.CommandLine),
        made => $"Made up {made.Members} members and {made.Operations} operations. "
            + $"Run 'loyalty serve' and look for {made.Example} in the console."));

    private static Command Migrate() => new BootstrapCommand(
        "migrate", "Make the database, or bring it up to this version.")
    {
        CommonOptions.Tenant,
    }.WithTenantAction(async cli =>
    {
        var isComplete = await Startup.MigrateAsync(cli.Services, cli.CancellationToken);
        Console.WriteLine(isComplete ? "The database is up to date." : "The other tenants are up to date.");
        return isComplete ? Done : Failed;
    });
}
