using System.Text.Json;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Infrastructure.Persistence.Ledger;

namespace LoyaltyPoints.Infrastructure.Persistence.Orders;

internal sealed class OrderQueries(EfTransactionManager transactions) : IOrderQueries
{
    private const int MaxEntries = 100;

    private const string MembersWithoutAccount = """
        select distinct member from orders
        where member is not null and not exists (select from accounts where member = orders.member)
        """;

    // A refund counts by what it owed and not by its points, since part may have expired or been forgiven. Explanations
    // are searched as text, so that a damaged one does not fail the query; the hash check reports it. A bonus is no
    // part of an order, though an action may have its reference.
    private const string InLedger = """
        select reference, sum(points) as points, bool_or(is_order) as is_order from (
            select min(reference) filter (where type = 'earn' and explanation not like '%"bonus":"%') as reference,
                   sum(case type when 'earn' then points
                       else -substring(explanation from '"owed":([0-9]+)')::numeric end) as points,
                   bool_or(explanation like '%"order":{%') as is_order
            from ledger where type = 'earn' or (type = 'refund' and parent_id is not null)
            group by coalesce(parent_id, id)
        ) as lots
        where reference is not null group by reference
        """;

    // An earn that took an unpaid order's id at the same moment counts for that order only once it is sent again.
    private const string Points = """case when is_order or standing like '%"terms":{%' then points end""";

    private const string Untold = """
        from orders where standing like '%"holdings":%"isUntold":true%' and standing not like '%"isWithheld":true%'
        order by id
        """;

    private static readonly string Audit = $"""
        from (select {OrderRows.Table} from orders) as stored full join ({InLedger}) as ledger on reference = id
        where id is not null or is_order order by id, reference
        """;

    // Entries may also be on an account that the order's was later merged into, or on one that paid with points.
    private static readonly string Entries = $"""
        with recursive involved (id) as (
            select unnest($1) union select id from accounts where member = $2
            union select (select merged_into from accounts where id = involved.id) from involved where id is not null
        )
        select entry.*, (select member from accounts where id = entry.account_id) from involved
        cross join lateral (
            select {EntryRows.Table} from ledger
            where account_id = involved.id and (parent_id = any($3) or (reference = $4
                and explanation not like '%"bonus":"%'
                and (type = 'earn' or fingerprint is null and type in ('refund', 'reverse', 'redeem'))))
        ) as entry
        order by recorded_at desc, entry.id desc limit {MaxEntries}
        """;

    public async Task<Order?> FindAsync(
        ITransactionContext? transaction, Reference id, CancellationToken cancellationToken) =>
        (await transactions.ListAsync(
            transaction, $"select {OrderRows.Table} from orders where id = $1", OrderRows.Read, [Sql.Value(id.Value)],
            cancellationToken)).SingleOrDefault();

    public Task<Page<Order>> ListAsync(
        ITransactionContext? transaction,
        MemberId member,
        IReadOnlyList<Guid> accounts,
        PageRequest page,
        CancellationToken cancellationToken) => transactions.ReadAsync(transaction, async context =>
        {
            var (beyond, order) = page.NewestFirst ? ("<", "position desc") : (">", "position");
            var sql = $"""
                select {OrderRows.Table}, position, goes_on from (
                    select own.*, lead(true, 1, false) over line as goes_on,
                           sum(octet_length(version)) over line - octet_length(version) as ahead
                    from ({OrderRepository.MemberIds}) as ids (known_as)
                    cross join lateral (
                        select * from orders where member = known_as and position {beyond} $3
                        order by {order} limit $4 + 1
                    ) as own
                    window line as (order by {order})
                ) as sized
                where ahead < {CursorReader.MaxBytes} order by {order} limit $4
                """;
            var last = OrderRows.Table.Count;
            var rows = await context.ListAsync(
                sql,
                row => (Order: OrderRows.Read(row), Position: row.GetInt64(last), GoesOn: row.GetBoolean(last + 1)),
                [
                    Sql.Value(member.Value), Sql.Value(accounts.ToArray()),
                    Sql.Value(page.Start()), Sql.Value((long)page.Limit),
                ],
                cancellationToken);
            return new Page<Order>(
                rows.ConvertAll(row => row.Order),
                rows is [.., { GoesOn: true } end] ? PageRequest.Cursor(end.Position) : null);
        }, cancellationToken);

    public Task<List<(MemberId? Member, LedgerEntry Entry)>> EntriesAsync(
        ITransactionContext? transaction, Order order, CancellationToken cancellationToken) =>
        transactions.ReadAsync(transaction, async context =>
        {
            var holdings = order.State.Holdings ?? [];
            var entries = await context.ListAsync(
                Entries,
                row => (
                    row.GetStringOrNull(EntryRows.Table.Count) is { } id ? MemberId.Restore(id) : (MemberId?)null,
                    EntryRows.Read(row)),
                [
                    holdings.Column(holding => holding.Account),
                    Sql.Value(order.Member?.Value ?? ""),
                    holdings.Column(holding => holding.Lot),
                    Sql.Value(order.Id.Value),
                ],
                cancellationToken);
            entries.Reverse();
            return entries;
        }, cancellationToken);

    public IAsyncEnumerable<(Reference Id, Order? Order, decimal InLedger)> ListWithLedgerPoints(
        ITransactionContext transaction) =>
        transaction.Stream(
            $"select stored.*, coalesce(id, reference), coalesce({Points}, 0) {Audit}",
            row => (
                Reference.Restore(row.GetString(OrderRows.Table.Count)),
                ReadOrNullIfDamaged(row),
                row.GetDecimal(OrderRows.Table.Count + 1)),
            "select octet_length(version) from orders order by id");

    public Task<List<MemberId>> MembersWithoutAccountAsync(
        ITransactionContext? transaction, CancellationToken cancellationToken) =>
        transactions.ReadAsync(
            transaction,
            context => context.ScanAsync(
                MembersWithoutAccount, row => MemberId.Restore(row.GetString(0)), [], cancellationToken),
            cancellationToken);

    IAsyncEnumerable<Order> IOrderQueries.ListWithoutEntry(ITransactionContext transaction) => transaction.Stream(
        $"select {OrderRows.Table} {Untold}", OrderRows.Read, $"select octet_length(version) {Untold}");

    private static Order? ReadOrNullIfDamaged(NpgsqlDataReader row)
    {
        try
        {
            return row.IsDBNull(0) ? null : OrderRows.Read(row);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
