namespace LoyaltyPoints.Application.Reporting;

/// <summary>Works out the roll-forward within a snapshot, so that another report can be tied to it.</summary>
internal sealed class RollForwardReader(IReportQueries reports, IProgramRepository programs, TimeProvider clock)
{
    private const int MaxPeriods = 4000;

    public async Task<Result<RollForward>> ReadAsync(
        ITransactionContext snapshot, GetRollForward query, CancellationToken cancellationToken)
    {
        if (query.From > query.Through)
        {
            return Refusal.Invalid("from", "must not be later than 'through'");
        }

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
