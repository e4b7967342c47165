using System.Text.Json.Serialization;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>How the outstanding points moved in each day or month of the program's zone, up to today.</summary>
public sealed record GetRollForward(Period By, DateOnly? From = null, DateOnly? Through = null)
    : IRequest<Result<RollForward>>;

/// <summary>Each period opens with what the one before closed with.</summary>
/// <param name="Currency">Today's. Each row has its own.</param>
public sealed record RollForward(string Currency, Zone TimeZone, IReadOnlyList<RollForwardRow> Items) : ITabularReport
{
    private static readonly string[] Figures =
        ["opening", "earned", "clawedBack", "redeemed", "expired", "adjusted", "closing"];

    public ReportTable ToTable() => new(
        "roll-forward",
        ["period", .. Figures, .. Figures.Select(name => $"{name}Value"), "revalued", "currency"],
        Items.Select(row => (object?[])
        [
            row.Period, row.Opening, row.Earned, row.ClawedBack, row.Redeemed, row.Expired, row.Adjusted, row.Closing,
            row.Value.Opening, row.Value.Earned, row.Value.ClawedBack, row.Value.Redeemed, row.Value.Expired,
            row.Value.Adjusted, row.Value.Closing, row.Value.Revalued, row.Currency ?? Currency,
        ]));
}

/// <summary>One period, in points.</summary>
/// <param name="Period">Such as 2025-01, or 2025-01-31.</param>
/// <param name="ClosingAt">Its last instant. The summary at that time has its closing figure as 'outstanding'.</param>
public sealed record RollForwardRow(
    string Period,
    DateTimeOffset ClosingAt,
    decimal Opening,
    decimal Earned,
    decimal ClawedBack,
    decimal Redeemed,
    decimal Expired,
    decimal Adjusted,
    decimal Closing,
    RollForwardValue Value)
{
    /// <summary>The currency of its value: the one that the program had at the period's end.</summary>
    public string? Currency { get; init; }
}

/// <summary>A period in money, at the point value that the program had at its end.</summary>
/// <param name="Revalued">What a change of the point value, in one currency, did to the opening figure.</param>
[JsonNumberHandling(JsonNumberHandling.WriteAsString)]
public sealed record RollForwardValue(
    decimal Opening,
    decimal Revalued,
    decimal Earned,
    decimal ClawedBack,
    decimal Redeemed,
    decimal Expired,
    decimal Adjusted,
    decimal Closing);

internal sealed class GetRollForwardHandler(
    TenantCatchUp catchUp,
    ISnapshotManager snapshots,
    IReportQueries reports,
    IProgramRepository programs,
    TimeProvider clock)
    : IRequestHandler<GetRollForward, Result<RollForward>>
{
    private const int MaxPeriods = 4000;

    public async Task<Result<RollForward>> Handle(GetRollForward query, CancellationToken cancellationToken)
    {
        if (query.From > query.Through)
        {
            return Refusal.Invalid("from", "must not be later than 'through'");
        }

        await catchUp.RunAsync(cancellationToken);
        return await snapshots.InSnapshotAsync<Result<RollForward>>(async snapshot =>
        {
            var rulebook = await programs.GetAsync(snapshot, cancellationToken);
            var now = clock.Now();
            var program = rulebook.InForceAt(now);
            var zone = program.TimeZone;
            var through = query.Through < zone.Day(now) ? query.Through.Value : zone.Day(now);
            var from = query.From
                ?? query.By.StartOf(zone.Day(await reports.FirstMovementAsync(snapshot, cancellationToken) ?? now));
            List<DateOnly> starts = [];
            for (var day = from; day <= through; day = query.By.After(query.By.StartOf(day)))
            {
                starts.Add(day);
            }

            if (starts.Count > MaxPeriods && query.From is not null)
            {
                return Refusal.Invalid("from", $"must be at most {MaxPeriods} periods before 'through'");
            }

            starts = [.. starts.TakeLast(MaxPeriods)];
            DateTimeOffset[] boundaries = [.. starts.Select(day => zone.EndOf(day.AddDays(-1))), zone.EndOf(through)];
            var movements = await reports.MovementsAsync(snapshot, boundaries, cancellationToken);
            var opening = movements[0].Net;
            List<RollForwardRow> rows = [];
            foreach (var (index, start) in starts.Index())
            {
                rows.Add(Row(query.By.Name(start), opening, movements[index + 1], End(index).Terms, End(index + 1)));
                opening = rows[^1].Closing;
            }

            return new RollForward(program.Currency, zone, rows);

            (DateTimeOffset At, ProgramRules Terms) End(int boundary)
            {
                var at = Instant.Earliest(boundaries[boundary].AddMicroseconds(-1), now)!.Value;
                return (at, rulebook.ValuingAt(at));
            }
        }, cancellationToken);
    }

    private static RollForwardRow Row(
        string name, decimal opening, PointMovements moved, ProgramRules before,
        (DateTimeOffset At, ProgramRules Terms) end)
    {
        var (earned, clawedBack, redeemed, expired, adjusted) = moved;
        var closing = opening + moved.Net;
        var each = end.Terms.PointValue.Value;

        // Nothing is converted, so a period that changes the currency opens in the new one.
        var eachBefore = before.Currency == end.Terms.Currency ? before.PointValue.Value : each;
        var value = new RollForwardValue(
            opening * eachBefore,
            opening * (each - eachBefore),
            earned * each,
            clawedBack * each,
            redeemed * each,
            expired * each,
            adjusted * each,
            closing * each);
        return new(name, end.At, opening, earned, clawedBack, redeemed, expired, adjusted, closing, value)
        {
            Currency = end.Terms.Currency,
        };
    }
}
