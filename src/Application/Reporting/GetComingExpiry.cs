using System.Text.Json.Serialization;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>When today's points expire if nobody spends or earns. Held points are not among them.</summary>
public sealed record GetComingExpiry(Period By) : IRequest<Result<ComingExpiry>>;

/// <summary>The periods in which any points expire, soonest first.</summary>
public sealed record ComingExpiry(string Currency, Zone TimeZone, IReadOnlyList<ExpiryRow> Items) : ITabularReport
{
    public ReportTable ToTable() => new(
        "expiry",
        ["period", "points", "value", "currency"],
        Items.Select(row => new object?[] { row.Period, row.Points, row.Value, Currency }));
}

/// <summary>Points by the day or month of their last good day.</summary>
public sealed record ExpiryRow(
    string Period, decimal Points, [property: JsonNumberHandling(JsonNumberHandling.WriteAsString)] decimal Value);

internal sealed class GetComingExpiryHandler(
    TenantCatchUp catchUp,
    ISnapshotManager snapshots,
    IReportQueries reports,
    IProgramRepository programs,
    TimeProvider clock)
    : IRequestHandler<GetComingExpiry, Result<ComingExpiry>>
{
    public async Task<Result<ComingExpiry>> Handle(GetComingExpiry query, CancellationToken cancellationToken)
    {
        await catchUp.RunAsync(cancellationToken);
        return await snapshots.InSnapshotAsync(async snapshot =>
        {
            var program = (await programs.GetAsync(snapshot, cancellationToken)).InForceAt(clock.Now());
            var rows =
                from slot in await reports.ExpiringAsync(snapshot, cancellationToken)
                group slot.Points by query.By.Name(program.TimeZone.Day(slot.At)) into period
                orderby period.Key
                select new ExpiryRow(period.Key, period.Sum(), period.Sum() * program.PointValue.Value);
            return new ComingExpiry(program.Currency, program.TimeZone, [.. rows]);
        }, cancellationToken);
    }
}
