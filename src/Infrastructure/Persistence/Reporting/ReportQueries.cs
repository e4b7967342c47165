using LoyaltyPoints.Application.Notifications.Events;
using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Infrastructure.Persistence.Events;

namespace LoyaltyPoints.Infrastructure.Persistence.Reporting;

internal sealed class ReportQueries : IReportQueries
{
    private const string Unswept = "select * from unnest($1, $2) as unswept (account_id, points)";

    private const string MembersNow = $"""
        select count(*) filter (where is_open), coalesce(sum(total), 0),
            coalesce(sum(total) filter (where total > 0), 0)
        from (
            select closed_at is null as is_open, available + pending + held + coalesce(points, 0) as total
            from accounts left join ({Unswept}) as unswept on account_id = id
        ) as members
        """;

    private const string MembersThen = $"""
        select count(*) filter (where is_open), coalesce(sum(total), 0),
            coalesce(sum(total) filter (where total > 0), 0)
        from (
            select not bool_or(type = 'erase' or (type = 'merge' and parent_id is not null)) as is_open,
                sum(points) as total
            from (
                select account_id, points, type, parent_id from ledger where occurred_at <= $3
                union all select *, 'expire', null from ({Unswept}) as unswept
            ) as entries
            group by account_id
        ) as members
        """;

    private const string MovedThen = "select type, sum(points) from ledger where occurred_at <= $1 group by type";

    private const string MovedBetween = $"""
        select width_bucket(slot, $1), substr(type, length('{EventTypes.EntryPrefix}') + 1), sum(points)
        from ({ActivityRow.WithWaiting}) as rollup group by 1, type
        """;

    // An entry's own balance is no use here: it follows the order of writing, and a backdated entry changes the past.
    private const string DebtChanges = """
        select period, sum(least(total - moved, 0) - least(total, 0))
        from (
            select period, moved, sum(moved) over (partition by account_id order by period) as total
            from (select account_id, width_bucket(occurred_at, $1), sum(points) from ledger group by 1, 2)
                as movements (account_id, period, moved)
        ) as totals
        where total < 0 or total < moved
        group by period
        """;

    // One microsecond is taken off, so that points count under the last day on which they can be spent.
    private const string Expiring = $"""
        select {ActivityRow.SlotOfRow}, sum(points)
        from (select expires_at - interval '1 microsecond', sum(points) from expiry_totals group by expires_at)
            as totals (occurred_at, points)
        group by 1
        """;

    private const string Tiers =
        "select tier, count(*), sum(available + pending + held) from accounts where closed_at is null group by tier";

    public async Task<LedgerTotals> TotalsAsync(
        ITransactionContext transaction, DateTimeOffset? until, IReadOnlyDictionary<Guid, Points> unswept,
        CancellationToken cancellationToken)
    {
        var expiries = unswept.Where(account => account.Value != Points.Zero).ToList();
        NpgsqlParameter[] due =
            [expiries.Column(account => account.Key), expiries.Column(account => account.Value.Value)];
        var moved = default(PointMovements);
        if (until is null)
        {
            moved = (await MovementsAsync(transaction, [], cancellationToken))[0];
        }
        else
        {
            var sums = await transaction.ScanAsync(
                MovedThen, row => TypeAndSum(row, 0), [Sql.Value(until)], cancellationToken);
            moved = sums.Aggregate(moved, (sum, part) => sum.With(part.Type, part.Points));
        }

        moved = moved.With(EntryType.Expire, expiries.Sum(account => (decimal)account.Value.Value));
        var totals = await transaction.ScanAsync(
            until is null ? MembersNow : MembersThen,
            row => new LedgerTotals(row.GetInt64(0), moved, row.GetDecimal(1), row.GetDecimal(2)),
            until is null ? due : [.. due, Sql.Value(until)],
            cancellationToken);
        return totals[0];
    }

    public async Task<DateTimeOffset?> FirstMovementAsync(
        ITransactionContext transaction, CancellationToken cancellationToken)
    {
        const string First = $"select min(slot) from ({ActivityRow.WithWaiting}) as rollup";
        return (await transaction.ScanAsync(First, row => row.GetTimeOrNull(0), [], cancellationToken))[0];
    }

    public async Task<PointMovements[]> MovementsAsync(
        ITransactionContext transaction, DateTimeOffset[] boundaries, CancellationToken cancellationToken)
    {
        var movements = new PointMovements[boundaries.Length + 1];
        var parts = await transaction.ScanAsync(
            MovedBetween, row => (row.GetInt32(0), TypeAndSum(row, 1)), [Sql.Value(boundaries)], cancellationToken);
        foreach (var (period, (type, points)) in parts)
        {
            movements[period] = movements[period].With(type, points);
        }

        return movements;
    }

    public async Task<decimal[]> DebtsAsync(
        ITransactionContext transaction, DateTimeOffset[] boundaries, CancellationToken cancellationToken)
    {
        var changes = (await transaction.ScanAsync(
            DebtChanges, row => (row.GetInt32(0), row.GetDecimal(1)), [Sql.Value(boundaries)], cancellationToken))
            .ToDictionary();
        var debt = 0m;
        return [.. boundaries.Select((_, period) => debt += changes.GetValueOrDefault(period))];
    }

    public Task<List<(DateTimeOffset At, decimal Points)>> ExpiringAsync(
        ITransactionContext transaction, CancellationToken cancellationToken) =>
        transaction.ScanAsync(Expiring, row => (row.GetTime(0), row.GetDecimal(1)), [], cancellationToken);

    public Task<List<TierCount>> TiersAsync(ITransactionContext transaction, CancellationToken cancellationToken) =>
        transaction.ScanAsync(
            Tiers, row => new TierCount(row.GetStringOrNull(0), row.GetInt64(1), row.GetDecimal(2)), [],
            cancellationToken);

    private static (EntryType Type, decimal Points) TypeAndSum(NpgsqlDataReader row, int first) =>
        (EntryTypes.Parse(row.GetString(first)), row.GetDecimal(first + 1));
}
