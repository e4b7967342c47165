using System.CommandLine;
using LoyaltyPoints.Application.Reporting;

namespace LoyaltyPoints.Api.Cli;

internal static class ReportCommands
{
    public static Command Create()
    {
        var by = new Option<Period?>("--by") { HelpName = "day|month", CustomParser = CommonOptions.Choice<Period> };
        var (from, through) = (Day("--from", "The first day."), Day("--through", "The last day."));
        var at = new Option<DateTimeOffset?>("--at")
        {
            Description = "Count what had occurred by this time.",
            CustomParser = result =>
                CommonOptions.Parse(result, Instant.Parse, Instant.Rule) is [var time] ? time : null,
        };

        return new Command("report", "Print a report.")
        {
            new Command("summary", "The totals and the liability.") { at }
                .WithTenantAction(cli => cli.PrintAsync(new GetSummary(cli.Get(at)), Print)),
            Tabular(
                new Command("roll-forward", "How the outstanding points moved.") { by, from, through },
                cli => new GetRollForward(cli.Get(by) ?? Period.Month, cli.Get(from), cli.Get(through))),
            Tabular(
                new Command("liability", "Debts, liability and open vouchers at each period's end.")
                {
                    by, from, through,
                },
                cli => new GetLiability(cli.Get(by) ?? Period.Month, cli.Get(from), cli.Get(through))),
            Tabular(
                new Command("expiry", "When today's points expire.") { by },
                cli => new GetComingExpiry(cli.Get(by) ?? Period.Month)),
            Tabular(
                new Command("locations", "Points and purchases by location.") { from, through },
                cli => new GetLocationReport(cli.Get(from), cli.Get(through))),
            Tabular(new Command("tiers", "Members by tier."), _ => new GetTiers()),
            CommonOptions.Tenant,
            CommonOptions.Json,
        };
    }

    private static string Print(Summary totals) =>
        TextTable.Of(["", ""], Summary.Figures.Select(figure => (object?[])[figure.Name, figure.Of(totals)])).Trim('\n')
        + (totals.OpenVouchers is { Count: > 0 } open
            ? FormattableString.Invariant($"\nOpen vouchers: {open.Count}, worth {open.Value} {totals.Currency} more.")
            : "");

    private static Option<DateOnly?> Day(string name, string description) => new(name)
    {
        Description = description,
        CustomParser = result =>
            CommonOptions.Parse(result, CalendarDays.Parse, CalendarDays.Rule) is [var day] ? day : null,
    };

    private static Command Tabular<T>(Command command, Func<CommandContext, IRequest<Result<T>>> query)
        where T : ITabularReport
    {
        command.Add(ExportCommand.Format);
        return command.WithTenantAction(async cli =>
        {
            var report = await cli.SendAsync(query(cli));
            if (report.IsRefused)
            {
                return CommandContext.Refuse(report.Refusal);
            }

            var (_, headers, rows) = report.Value.ToTable();
            if (cli.Get(ExportCommand.Format) is not { } format)
            {
                return cli.Print(report.Value, _ => TextTable.Of(headers, rows));
            }

            await using var output = TerminalStream.OpenOutput();
            await cli.Services.GetRequiredService<ITableWriter>()
                .WriteAsync(output, format, headers, rows.ToAsyncEnumerable(), cli.CancellationToken);
            return LoyaltyCommand.Done;
        });
    }
}
