using System.CommandLine;
using LoyaltyPoints.Application.Reporting;
using MediatR;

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

        var summary = new Command("summary", "The totals and the liability.") { at };
        summary.SetAction((parsed, cancellationToken) => parsed.RunInTenantAsync(
            call => call.PrintAsync(new GetSummary(parsed.GetValue(at)), Print),
            cancellationToken));
        return new Command("report", "Print a report.")
        {
            summary,
            Tabular(
                new Command("roll-forward", "How the outstanding points moved.") { by, from, through },
                parsed => new GetRollForward(
                    parsed.GetValue(by) ?? Period.Month, parsed.GetValue(from), parsed.GetValue(through))),
            Tabular(
                new Command("expiry", "When today's points expire.") { by },
                parsed => new GetComingExpiry(parsed.GetValue(by) ?? Period.Month)),
            Tabular(new Command("tiers", "Members by tier."), _ => new GetTiers()),
            CommonOptions.Tenant,
            CommonOptions.Json,
        };
    }

    public static string SideBySide(string[] headings, params Summary[] sides) =>
        TextTable.Of(headings, Summary.Figures.Select(figure => (object?[])[figure.Name, .. sides.Select(figure.Of)]))
            .Trim('\n');

    private static string Print(Summary totals) => SideBySide(["", ""], totals)
        + (totals.OpenVouchers is { Count: > 0 } open
            ? FormattableString.Invariant($"\nOpen vouchers: {open.Count}, worth {open.Value} {totals.Currency} more.")
            : "");

    private static Option<DateOnly?> Day(string name, string description) => new(name)
    {
        Description = description,
        CustomParser = result =>
            CommonOptions.Parse(result, CalendarDays.Parse, CalendarDays.Rule) is [var day] ? day : null,
    };

    private static Command Tabular<T>(Command command, Func<ParseResult, IRequest<Result<T>>> query)
        where T : ITabularReport
    {
        command.Add(ExportCommand.Format);
        command.SetAction((parsed, cancellationToken) => parsed.RunInTenantAsync(async call =>
        {
            var report = await call.SendAsync(query(parsed));
            if (report.IsRefused)
            {
                return CommandContext.Refuse(report.Refusal);
            }

            var (_, headers, rows) = report.Value.ToTable();
            if (parsed.GetValue(ExportCommand.Format) is not { } format)
            {
                return call.Print(report.Value, _ => TextTable.Of(headers, rows));
            }

            await using var output = TerminalStream.OpenOutput();
            await call.Services.GetRequiredService<ITableWriter>()
                .WriteAsync(output, format, headers, rows.ToAsyncEnumerable(), cancellationToken);
            return LoyaltyCommand.Done;
        }, cancellationToken));
        return command;
    }
}
