using LoyaltyPoints.Application.Reports;
using LoyaltyPoints.Infrastructure.Databases;
using LoyaltyPoints.Infrastructure.Transactions;

namespace LoyaltyPoints.Infrastructure.Reports;

internal sealed class ReportQueries(EfTransactionManager transactions) : IReportQueries
{
    // Transfers and merges are in no column but the total, where their two halves cancel.
    private const string Totals = """
        with entries as (
            select account_id, type, points, parent_id from ledger where occurred_at <= $1
            union all
            select account_id, 'expire', points, null from unnest($2, $3) as unswept (account_id, points)
        ), members as (
            select sum(points) as total,
                   sum(points) filter (where type = 'earn') as earned,
                   sum(points) filter (where type = 'refund') as refunded,
                   sum(points) filter (where type in ('redeem', 'capture', 'reverse')) as redeemed,
                   sum(points) filter (where type = 'expire') as expired,
                   sum(points) filter (where type in ('adjust', 'erase')) as adjusted,
                   bool_or(type = 'erase' or (type = 'merge' and parent_id is not null)) as closed
            from entries group by account_id
        )
        select count(*) filter (where not closed),
               coalesce(sum(earned), 0), coalesce(-sum(refunded), 0), coalesce(-sum(redeemed), 0),
               coalesce(-sum(expired), 0), coalesce(sum(adjusted), 0), coalesce(sum(total), 0),
               coalesce(sum(total) filter (where total > 0), 0)
        from members
        """;

    public Task<LedgerTotals> TotalsAsync(
        ITransactionContext? transaction,
        DateTimeOffset? until,
        IReadOnlyDictionary<Guid, Points> unswept,
        CancellationToken cancellation) => transactions.ReadAsync(transaction, async context =>
        {
            LedgerTotals? totals = null;
            var expiries = unswept.Where(account => account.Value != Points.Zero).ToList();
            var batch = TransactionPlan.AllowScans().Query(
                Totals,
                row => totals = new LedgerTotals(
                    row.GetInt64(0), row.GetDecimal(1), row.GetDecimal(2), row.GetDecimal(3),
                    row.GetDecimal(4), row.GetDecimal(5), row.GetDecimal(6), row.GetDecimal(7)),
                Sql.Value(until ?? DateTimeOffset.MaxValue),
                expiries.Column(account => account.Key),
                expiries.Column(account => account.Value.Value));
            await context.RunAsync(batch, cancellation);
            return totals!;
        }, cancellation);
}
