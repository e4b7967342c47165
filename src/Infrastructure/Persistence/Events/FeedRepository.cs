using System.Text.Json;
using LoyaltyPoints.Application.Notifications.Events;
using LoyaltyPoints.Infrastructure.Persistence.Ledger;
using LoyaltyPoints.Infrastructure.Telemetry;

namespace LoyaltyPoints.Infrastructure.Persistence.Events;

internal sealed class FeedRepository(EfTransactionManager transactions, TimeProvider clock, Instrumentation telemetry)
    : IFeedRepository
{
    private const int MaxOutboxRows = 200;
    private const int EnoughEvents = 10_000;

    // Moves events from the outbox to the feed. It is a separate statement from the lock, so that it sees all that the
    // previous holder did. A member's transactions commit one after another, so their events stay in order.
    private static readonly string Sequence = $"""
        with taken as (
            delete from outbox where ctid = any(array(
                select place from (
                    select ctid as place, sum(cardinality(ids)) over (order by position) - cardinality(ids) as ahead
                    from (select ctid, position, ids from outbox order by position limit {MaxOutboxRows}) as oldest
                ) as line
                where ahead < {EnoughEvents}))
            returning *
        ), moved as (
            select position, event.* from taken, {OutboxRow.Events}
        ), placed as (
            insert into events (position, id, account_id, type, occurred_at, sequenced_at, sequence, data)
            select (select last_position from feed where id = 1) + row_number() over (order by position, number),
                   case when sequence is null then id end, account_id, case when sequence is null then type end,
                   case when sequence is null then occurred_at end, $1, sequence, data
            from moved
        ), counted as (
            insert into activity (slot, type, points)
            select {ActivityRow.SlotOfRow}, type, sum(points) from moved where points <> 0 group by 1, 2
            on conflict (slot, type) do update set points = activity.points + excluded.points
        )
        update feed set last_position = last_position + (select count(*) from moved) where id = 1
        returning (select count(*) from taken) = {MaxOutboxRows} or (select count(*) from moved) >= {EnoughEvents},
            (select ids[1] from taken order by position limit 1)
        """;

    private const string Extent = """
        select pruned_through, last_position, (select min(position) from outbox) is not null from feed where id = 1
        """;

    public async Task<bool> SequenceAsync(ITransactionContext transaction, CancellationToken cancellationToken)
    {
        var hasMore = false;
        Guid? oldest = null;
        var batch = new SqlBatch()
            .Query("select from feed where id = 1 for update", _ => { })
            .Query(
                Sequence, row => (hasMore, oldest) = (row.GetBoolean(0), row.GetGuidOrNull(1)), Sql.Value(clock.Now()));
        await EfTransactionContext.ForWriting(transaction).RunAsync(batch, cancellationToken);
        telemetry.EventReached("feed", oldest);
        return hasMore;
    }

    public async Task<FeedExtent> GetExtentAsync(
        ITransactionContext? transaction, CancellationToken cancellationToken) =>
        (await transactions.ListAsync(
            transaction, Extent, row => new FeedExtent(row.GetInt64(0), row.GetInt64(1), row.GetBoolean(2)), [],
            cancellationToken))[0];

    public Task<IReadOnlyList<FeedEvent>> ReadAsync(
        ITransactionContext? transaction, long after, int limit, CancellationToken cancellationToken) =>
        transactions.ReadAsync(
            transaction,
            context => ReadAsync(
                context, "position > $1 order by position limit $2", [Sql.Value(after), Sql.Value((long)limit)],
                cancellationToken),
            cancellationToken);

    public static Task<IReadOnlyList<FeedEvent>> ReadAsync(
        EfTransactionContext context, long[] positions, CancellationToken cancellationToken) =>
        ReadAsync(context, "position = any($1)", [Sql.Value(positions)], cancellationToken);

    private static async Task<IReadOnlyList<FeedEvent>> ReadAsync(
        EfTransactionContext context, string filter, NpgsqlParameter[] parameters, CancellationToken cancellationToken)
    {
        var first = EntryRows.Table.Count;
        var sql = $"""
            select entry.*, coalesce(event.id, entry.id),
                   coalesce(event.type, '{EventTypes.EntryPrefix}' || entry.type),
                   (select member from accounts where id = event.account_id),
                   coalesce(event.occurred_at, entry.occurred_at), event.account_id, event.position, event.data
            from (select * from events where {filter}) as event
            left join lateral (
                select {EntryRows.BriefColumns} from ledger
                where account_id = event.account_id and sequence = event.sequence limit 1
            ) as entry on true
            order by event.position
            """;
        return await context.ListAsync(
            sql,
            row =>
            {
                var data = row.IsDBNull(0)
                    ? JsonElement.Parse(row.GetStringOrNull(first + 6) ?? "{}")
                    : FeedEvent.DataOf(EntryRows.Read(row));
                return new FeedEvent(
                    row.GetGuid(first),
                    row.GetString(first + 1),
                    row.GetStringOrNull(first + 2) is { } member ? MemberId.Restore(member) : null,
                    row.GetTime(first + 3),
                    context.Plan.Tenant!.Value,
                    row.GetGuid(first + 4),
                    PageRequest.Cursor(row.GetInt64(first + 5)),
                    data);
            },
            parameters,
            cancellationToken);
    }
}
