using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Infrastructure.Persistence.Orders;

namespace LoyaltyPoints.Infrastructure.Persistence.Reporting;

internal sealed class LocationReportQueries : ILocationReportQueries
{
    // Of an order's entries only the first has a fingerprint, so its later versions are no further purchases.
    private const string Totals = $"""
        select location, type, sum(points), count(*) filter (
            where type = 'earn' and fingerprint is not null and explanation ~ '{JsonCompressor.AmountPattern}'
                and undone.id is null and refunded.parent_id is null)
        from ledger
        left join (select entry_id, location from audit where location is not null) as record on entry_id = ledger.id
        left join unnest($3) as undone (id) on undone.id = reference
        left join (
            select distinct parent_id from ledger
            where type = 'refund' and explanation ~ '"amountLeft":"[0.]+"' and explanation not like '%"order":%'
        ) as refunded on refunded.parent_id = ledger.id
        where occurred_at >= $1 and occurred_at < $2
        group by location, type
        """;

    private static readonly string UnpaidOrRefunded = $"""
        select {OrderRows.Table} from orders
        where version not like '%"status":"paid"%' or version ~ '"refunded":"[0.]*[1-9]'
            or standing like '%"refundedApart"%'
        """;

    public async Task<List<LocationTotal>> TotalsAsync(
        ITransactionContext transaction, DateTimeOffset from, DateTimeOffset until,
        CancellationToken cancellationToken)
    {
        var undone = await transaction.Stream(UnpaidOrRefunded, OrderRows.Read, cancellationToken: cancellationToken)
            .Where(order => order.Version.Status != OrderStatus.Paid || order.IsUndone)
            .Select(order => order.Id.Value)
            .ToArrayAsync(cancellationToken);
        return await transaction.ScanAsync(
            Totals,
            row => new LocationTotal(
                row.GetStringOrNull(0), EntryTypes.Parse(row.GetString(1)), row.GetDecimal(2), row.GetInt64(3)),
            [Sql.Value(from), Sql.Value(until), Sql.Value(undone)],
            cancellationToken);
    }
}
