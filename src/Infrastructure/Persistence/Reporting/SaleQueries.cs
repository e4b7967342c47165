using LoyaltyPoints.Application.Reporting;

namespace LoyaltyPoints.Infrastructure.Persistence.Reporting;

internal sealed class SaleQueries : ISaleQueries
{
    /// <summary>Bounds the search when the latest records are of other kinds, as after a mass expiry.</summary>
    private const long MaxRecordsSearched = 100_000;

    // The ledger has no index by time, so its latest entries are found through their audit records.
    private const string LatestAmounts = $"""
        select substring(explanation from '{JsonCompressor.AmountPattern}')::numeric, record.account_id
        from (
            select account_id, sequence from audit
            where position > (select max(position) from audit) - $3 and action = 'earn'
            order by position desc limit $2
        ) as record
        cross join lateral (
            select id, parent_id, explanation from ledger
            where account_id = record.account_id and sequence = record.sequence limit 1
        ) as earn
        where earn.parent_id is null and explanation ~ ('{JsonCompressor.BeforeCurrencyPattern}' || $1)
            and not exists (select from ledger where parent_id = earn.id and type = 'refund' offset 0)
        """;

    public async Task<List<(Guid Account, decimal Amount)>> LatestAmountsAsync(
        ITransactionContext transaction, string currency, int earns, CancellationToken cancellationToken)
    {
        var amounts = await EfTransactionContext.From(transaction).ListAsync(
            LatestAmounts,
            row => (Account: row.GetGuid(1), Amount: row.IsDBNull(0) ? 0 : row.GetDecimal(0)),
            [Sql.Value(currency), Sql.Value((long)earns), Sql.Value(MaxRecordsSearched)],
            cancellationToken);
        return amounts.FindAll(sale => sale.Amount > 0);
    }
}
