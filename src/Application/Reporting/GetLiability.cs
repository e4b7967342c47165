using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Rewards;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>What the shop owed at the end of each period of the roll-forward.</summary>
public sealed record GetLiability(Period By, DateOnly? From = null, DateOnly? Through = null)
    : IRequest<Result<LiabilityReport>>;

/// <summary>The same periods as the roll-forward's, oldest first.</summary>
public sealed record LiabilityReport(Zone TimeZone, IReadOnlyList<LiabilityRow> Items) : ITabularReport
{
    public ReportTable ToTable() => new(
        "liability",
        [
            "period", "closing", "debts", "owed", "pointValue", "closingValue", "debtsValue", "liability",
            "openVouchers", "openVouchersPoints", "openVouchersValue", "total", "currency",
        ],
        Items.Select(row => (object?[])
        [
            row.Period, row.Closing, row.Debts, row.Owed, row.PointValue.Value, row.ClosingValue, row.DebtsValue,
            row.Liability, row.OpenVouchers.Count, row.OpenVouchers.Points, row.OpenVouchers.Value, row.Total,
            row.Currency,
        ]));
}

/// <summary>One period's end, at which closing + debts = owed, and closingValue + debtsValue = liability.</summary>
/// <param name="Period">Such as 2025-01, or 2025-01-31.</param>
/// <param name="ClosingAt">Its last instant. The summary at that time has the same liability and open vouchers.</param>
/// <param name="Closing">The roll-forward's closing points, which are net of debts.</param>
/// <param name="Debts">The points by which members' totals were below zero.</param>
/// <param name="PointValue">The one that the program had then.</param>
/// <param name="Currency">The one that the program had then.</param>
public sealed record LiabilityRow(
    string Period,
    DateTimeOffset ClosingAt,
    decimal Closing,
    decimal Debts,
    Money PointValue,
    OpenVouchers OpenVouchers,
    string Currency)
{
    /// <summary>The points of the members whose totals were above zero.</summary>
    public decimal Owed => Closing + Debts;

    /// <summary>The roll-forward's closing value.</summary>
    [JsonNumberHandling(JsonNumberHandling.WriteAsString)]
    public decimal ClosingValue => Closing * PointValue.Value;

    [JsonNumberHandling(JsonNumberHandling.WriteAsString)]
    public decimal DebtsValue => Debts * PointValue.Value;

    /// <summary>The value of the points owed.</summary>
    [JsonNumberHandling(JsonNumberHandling.WriteAsString)]
    public decimal Liability => Owed * PointValue.Value;

    /// <summary>The liability and the value of the open vouchers.</summary>
    [JsonNumberHandling(JsonNumberHandling.WriteAsString)]
    public decimal Total => Liability + OpenVouchers.Value;
}

internal sealed class GetLiabilityHandler(
    TenantCatchUp catchUp,
    ISnapshotManager snapshots,
    RollForwardReader rollForward,
    IReportQueries reports,
    IVoucherQueries vouchers,
    IProgramRepository programs)
    : IRequestHandler<GetLiability, Result<LiabilityReport>>
{
    public async Task<Result<LiabilityReport>> Handle(GetLiability query, CancellationToken cancellationToken)
    {
        await catchUp.RunAsync(cancellationToken);
        return await snapshots.InSnapshotAsync<Result<LiabilityReport>>(async snapshot =>
        {
            var moved = await rollForward.ReadAsync(
                snapshot, new(query.By, query.From, query.Through), cancellationToken);
            if (moved.IsRefused)
            {
                return moved.Refusal;
            }

            var (_, zone, periods) = moved.Value;
            var rulebook = await programs.GetAsync(snapshot, cancellationToken);
            (DateTimeOffset At, ProgramRules Program)[] ends =
                [.. periods.Select(period => (period.ClosingAt, rulebook.ValuingAt(period.ClosingAt)))];

            // Like the closing figure, today's debts count an entry that a fast clock dated a little ahead.
            var debts = await reports.DebtsAsync(
                snapshot, [.. ends.Select(end => zone.EndOf(zone.Day(end.At)))], cancellationToken);
            var open = await vouchers.TotalsAsync(snapshot, ends, cancellationToken);
            var rows = periods.Select((period, index) => new LiabilityRow(
                period.Period, period.ClosingAt, period.Closing, debts[index], ends[index].Program.PointValue,
                open[index], period.Currency!));
            return new LiabilityReport(zone, [.. rows]);
        }, cancellationToken);
    }
}
