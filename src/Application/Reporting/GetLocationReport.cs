using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>What happened at each location between two days of the program's zone, up to today.</summary>
public sealed record GetLocationReport(DateOnly? From = null, DateOnly? Through = null)
    : IRequest<Result<LocationReport>>;

/// <summary>Every location by name, and last what has no location. The points add up to the roll-forward's.</summary>
public sealed record LocationReport(IReadOnlyList<LocationRow> Items) : ITabularReport
{
    public ReportTable ToTable() => new(
        "locations",
        ["location", "name", "earned", "clawedBack", "redeemed", "purchases"],
        Items.Select(row =>
            (object?[])[row.Location, row.Name, row.Earned, row.ClawedBack, row.Redeemed, row.Purchases]));
}

/// <summary>Each entry counts where it was made, also a refund of what was bought elsewhere.</summary>
/// <param name="Location">Null for what has no location.</param>
/// <param name="Earned">Before refunds, and with bonuses.</param>
/// <param name="ClawedBack">What refunds took.</param>
/// <param name="Redeemed">Less what reversals gave back.</param>
/// <param name="Purchases">Paid orders and earns on an amount, unless cancelled or wholly refunded by now.</param>
public sealed record LocationRow(
    string? Location, string? Name, decimal Earned, decimal ClawedBack, decimal Redeemed, long Purchases);

/// <summary>The entries of one type at one location.</summary>
public sealed record LocationTotal(string? Location, EntryType Type, decimal Points, long Purchases);

public interface ILocationReportQueries
{
    /// <param name="until">Exclusive.</param>
    Task<List<LocationTotal>> TotalsAsync(
        ITransactionContext transaction, DateTimeOffset from, DateTimeOffset until,
        CancellationToken cancellationToken);
}

internal sealed class GetLocationReportHandler(
    TenantCatchUp catchUp,
    ISnapshotManager snapshots,
    ILocationReportQueries reports,
    ILocationRepository locations,
    IProgramRepository programs,
    TimeProvider clock)
    : IRequestHandler<GetLocationReport, Result<LocationReport>>
{
    public async Task<Result<LocationReport>> Handle(GetLocationReport query, CancellationToken cancellationToken)
    {
        if (query.From > query.Through)
        {
            return Refusal.Invalid("from", "must not be later than 'through'");
        }

        await catchUp.RunAsync(cancellationToken);
        return await snapshots.InSnapshotAsync(async snapshot =>
        {
            var now = clock.Now();
            var zone = (await programs.GetAsync(snapshot, cancellationToken)).InForceAt(now).TimeZone;
            var from = query.From is { } first ? zone.EndOf(first.AddDays(-1)) : DateTimeOffset.MinValue;
            var until = zone.EndOf(query.Through < zone.Day(now) ? query.Through.Value : zone.Day(now));
            var all = await locations.ListAsync(snapshot, cancellationToken);
            var totals = (await reports.TotalsAsync(snapshot, from, until, cancellationToken))
                .ToLookup(total => total.Location);
            return new LocationReport([.. all.Select(one => Row(one, totals[one.Id])), Row(null, totals[null])]);
        }, cancellationToken);
    }

    private static LocationRow Row(Location? location, IEnumerable<LocationTotal> totals)
    {
        var moved = totals.Aggregate(default(PointMovements), (sum, total) => sum.With(total.Type, total.Points));
        var purchases = totals.Sum(total => total.Purchases);
        return new(location?.Id, location?.Name, moved.Earned, moved.ClawedBack, moved.Redeemed, purchases);
    }
}
