using System.Text.Json;
using LoyaltyPoints.Application.Reporting;

namespace LoyaltyPoints.Infrastructure.Persistence.Auditing;

internal sealed class AuditQueries(EfTransactionManager transactions) : IAuditQueries
{
    /// <summary>The filters that hold for records and for spans alike.</summary>
    private const string IsWanted = """
        ($3 = '' or action = $3 or starts_with(action, $3 || '.'))
        and (cardinality($4) = 0 or actor = any($4)) and ($8 = '' or location = $8)
        """;

    private const string IsWantedSpan = $"last_at >= $5 and first_at < $6 and {IsWanted}";

    public Task<Page<AuditView>> ListAsync(
        ITransactionContext? transaction, AuditFilter filter, PageRequest page, CancellationToken cancellationToken) =>
        transactions.ReadAsync(transaction, async context =>
        {
            var (column, values) = IndexFor(filter);
            NpgsqlParameter[] parameters =
            [
                Sql.Value(page.Start()),
                Sql.Value(page.Limit + 1L),
                Sql.Value(filter.Action ?? ""),
                Sql.Value(filter.Actors?.ToArray() ?? []),
                Sql.Value(filter.From ?? DateTimeOffset.MinValue),
                Sql.Value(filter.Until ?? DateTimeOffset.MaxValue),
                Sql.Value(filter.AccountIds?.ToArray() ?? []),
                Sql.Value(filter.Location ?? ""),
                Sql.Value(values),
            ];
            var order = page.NewestFirst ? Order.NewestFirst : Order.OldestFirst;
            var sql = Select(filter.AccountIds is null ? BySpans(column, order) : ByAccount(order), order);
            return page.Cut(await context.ListAsync(sql, Read, parameters, cancellationToken), record => record.Id);
        }, cancellationToken);

    public Task<List<NamedActor>> ActorsAsync(ITransactionContext? transaction, CancellationToken cancellationToken) =>
        transactions.ListAsync(
            transaction, AuditNames.Actors, row => new NamedActor(row.GetString(0), row.GetString(1)), [],
            cancellationToken);

    /// <summary>The column by whose index spans are found, and its values. Dates alone use whole blocks.</summary>
    private static (string Column, string[] Values) IndexFor(AuditFilter filter) => filter switch
    {
        { Actors: { } actors } => ("actor", [.. actors]),
        { Location: { Length: > 0 } location } => ("location", [location]),
        { Action: { Length: > 0 } action } => ("kind", [action.Split('.')[0]]),
        _ => ("actor", [""]),
    };

    /// <summary>Walks the blocks that have a wanted span until the page is full, and adds the log's tail.</summary>
    private static string BySpans(string column, Order order) => $"""
        with recursive walk (block, found) as (
            select $1 / {AuditSpan.BlockLength} - ({order.Step}), array[]::bigint[]
            union all
            select next.block, found || array(
                select position from unnest((
                    select range_agg(positions) from unnest($9) as value, lateral (
                        select positions from audit_spans
                        where {column} = value and block = next.block and {IsWantedSpan} offset 0
                    ) as spans)) as part,
                lateral (
                    select position from audit
                    where position >= lower(part) and position < upper(part) and {order.Matches} {order.Page}
                ) as within {order.Page})
            from walk, lateral (
                select block from unnest($9) as value, lateral (
                    select block from audit_spans
                    where {column} = value and block {order.Beyond} walk.block and {IsWantedSpan}
                    order by block {order.Direction} limit 1
                ) as nearest
                order by block {order.Direction} limit 1
            ) as next
            where cardinality(found) < $2
        )
        select * from audit
        where position = any((select found from walk order by cardinality(found) desc limit 1)::bigint[])
        union all
        (select * from audit where position >= {AuditSpan.TailStart} and {order.Matches} {order.Page})
        """;

    /// <summary>An account's records follow its entries, so the cursor gives the entry to resume at.</summary>
    private static string ByAccount(Order order) => $"""
        select own.* from unnest($7) as wanted (id)
        cross join lateral (
            select record.* from ledger
            cross join lateral (select * from audit where entry_id = ledger.id limit 1) as record
            where ledger.account_id = wanted.id and {order.Matches} and ledger.sequence {order.Beyond}
                  coalesce((select sequence from audit where position = $1 and account_id = wanted.id), {order.Edge})
            order by ledger.sequence {order.Direction} limit $2
        ) as own
        union all
        select * from audit where account_id = any($7) and entry_id is null and {order.Matches}
        """;

    private static string Select(string records, Order order) => $"""
        select position, at, actor, action, subject, before, after,
               (select member from accounts where id = record.account_id),
               entry_id,
               (select reference from ledger where account_id = record.account_id and sequence = record.sequence),
               {AuditRepository.ReasonSql}, {AuditNames.OfActor}, location, {AuditNames.OfSubject}
        from ({records} {order.Page}) as record
        order by position {order.Direction}
        """;

    private static AuditView Read(NpgsqlDataReader row) => new(
        Id: row.GetInt64(0),
        At: row.GetTime(1),
        Actor: row.GetString(2),
        Action: row.GetString(3),
        Subject: row.GetStringOrNull(4),
        Before: row.GetStringOrNull(5) is { } before ? JsonElement.Parse(JsonCompressor.Expand(before)) : null,
        After: row.GetStringOrNull(6) is { } after ? JsonElement.Parse(JsonCompressor.Expand(after)) : null,
        Member: row.GetStringOrNull(7) is { } member ? MemberId.Restore(member) : null,
        EntryId: row.GetGuidOrNull(8),
        Reference: row.GetStringOrNull(9) is { } reference ? Reference.Restore(reference) : null,
        Reason: row.GetStringOrNull(10),
        ActorName: row.GetString(11),
        Location: row.GetStringOrNull(12),
        SubjectName: row.GetStringOrNull(13));

    /// <summary>The SQL that depends on the end from which the log is read.</summary>
    private sealed record Order(string Beyond, string Direction, string Step, long Edge)
    {
        public static Order OldestFirst { get; } = new(">", "asc", "1", 0);

        public static Order NewestFirst { get; } = new("<", "desc", "-1", long.MaxValue);

        public string Matches => $"position {Beyond} $1 and at >= $5 and at < $6 and {IsWanted}";

        public string Page => $"order by position {Direction} limit $2";
    }
}
