using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Domain.Stamps;
using LoyaltyPoints.Infrastructure.Persistence.Ledger;
using LoyaltyPoints.Infrastructure.Persistence.Orders;
using LoyaltyPoints.Infrastructure.Persistence.Rewards;

namespace LoyaltyPoints.Infrastructure.Persistence.Stamps;

internal sealed class StampQueries(EfTransactionManager transactions) : IStampQueries
{
    private const string CardVouchers = """
        select account_id, (terms::json -> 'card' ->> 'series')::int as series, ended_at, expires_at,
            unused_status, uses
        from vouchers where terms like '%"card":{%'
        """;

    private const string Totals = $"""
        with balances as (
            select own.series, own.stamps, own.vouchers,
                (select coalesce(sum((cards ->> 'count')::bigint), 0) from json_array_elements(own.full) as cards)
                    as completed
            from accounts,
                json_to_recordset(accounts.stamps::json)
                    as own (series int, stamps bigint, vouchers bigint, "full" json)
            where accounts.stamps is not null and closed_at is null
        ), unused as (
            select series, count(*) from ({CardVouchers}) as voucher where ended_at is null and expires_at > $1
            group by series
        )
        select series, count(*) filter (where stamps > 0), sum(stamps)::bigint, sum(completed)::bigint,
            coalesce(min(unused.count), 0), sum(greatest(completed - vouchers, 0))::bigint,
            sum(greatest(vouchers - completed, 0))::bigint
        from balances left join unused using (series) group by series
        """;

    private const string StoredBooks = $"""
        with owners as (
            select id as owner, unnest(absorbed || id) as account_id from accounts where closed_at is null
        ), records as (
            select account_id, (card.version::json ->> 'series')::int as series, change as stamps, 0 as vouchers
            from stamp_entries as entry join stamp_cards as card on card.number = entry.version
            union all
            select account_id, series, 0, 1 from ({CardVouchers}) as voucher where {VoucherRows.IsNotCancelled}
        ), sums as (
            select owner, json_object_agg(series, stamps) as stamps, json_object_agg(series, vouchers) as vouchers
            from (
                select owner, series, sum(stamps) as stamps, sum(vouchers) as vouchers
                from records join owners using (account_id) group by owner, series
            ) as by_series
            group by owner
        )
        select id, member, accounts.stamps, sums.stamps::text, sums.vouchers::text
        from accounts left join sums on owner = id
        where closed_at is null and (accounts.stamps is not null or owner is not null)
        """;

    // Both row readers want their columns first, so orders and earns are read in turn.
    private const string ByPurchase =
        "(select purchase, version as card, sum(change)::bigint as stamps from stamp_entries group by 1, 2) as counted";

    private const string IsOfOrder = """id = purchase and (is_erased or standing like '%"holdings":%')""";

    private static readonly string OfOrders =
        $"select {OrderRows.Table}, purchase, card, stamps from {ByPurchase} join orders on {IsOfOrder}";

    private static readonly string OfEarns = $"""
        select earn.*, purchase, card, stamps, exists(select from ledger where parent_id = earn.id) from {ByPurchase}
        left join lateral (
            select {EntryRows.Table} from ledger
            where reference = purchase and type = 'earn' and fingerprint is not null limit 1
        ) as earn on true
        where not exists (select from orders where {IsOfOrder})
        """;

    public Task<Page<StampEntry>> ListAsync(
        ITransactionContext? transaction, IReadOnlyList<Guid> accounts, PageRequest page,
        CancellationToken cancellationToken) =>
        transactions.QueryAsync(transaction, database => database.Set<StampEntry>()
            .Where(entry => accounts.Contains(entry.AccountId))
            .ToPageAsync(page, cancellationToken), cancellationToken);

    public async Task<Dictionary<int, StampTotals>> TotalsAsync(
        ITransactionContext transaction, DateTimeOffset now, CancellationToken cancellationToken)
    {
        var rows = await transaction.ScanAsync(
            Totals,
            row => (row.GetInt32(0), new StampTotals(
                row.GetInt64(1), row.GetInt64(2), row.GetInt64(3), row.GetInt64(4), row.GetInt64(5), row.GetInt64(6))),
            [Sql.Value(now)],
            cancellationToken);
        return rows.ToDictionary();
    }

    public IAsyncEnumerable<StoredStamps> Books(ITransactionContext transaction) =>
        transaction.Stream(StoredBooks, row => new StoredStamps(
            row.GetGuid(0),
            MemberId.Restore(row.GetString(1)),
            new StampBook(StoredJson.ReadArray<StampBalance>(row.GetStringOrNull(2) ?? "[]")),
            StoredJson.Read<Dictionary<int, long>>(row.GetStringOrNull(3) ?? "{}"),
            StoredJson.Read<Dictionary<int, long>>(row.GetStringOrNull(4) ?? "{}")));

    public IAsyncEnumerable<PurchaseStamps> Purchases(ITransactionContext transaction)
    {
        var orders = transaction.Stream(
            OfOrders, row => Counted(row, OrderRows.Table.Count) with { Order = OrderRows.Read(row) });
        var earns = transaction.Stream(OfEarns, row => Counted(row, EntryRows.Table.Count) with
        {
            Earn = row.IsDBNull(0) ? null : EntryRows.Read(row),
            HasFollowUps = row.GetBoolean(EntryRows.Table.Count + 3),
        });
        return orders.Concat(earns);

        static PurchaseStamps Counted(NpgsqlDataReader row, int first) => new(
            Reference.Restore(row.GetString(first)), row.GetInt32(first + 1),
            row.GetInt64(first + 2), null, null, false);
    }
}
