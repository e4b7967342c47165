namespace LoyaltyPoints.Infrastructure.Persistence.Auditing;

/// <summary>Adds the <see cref="AuditSpan"/>s of each block of the audit log, once no record can join it.</summary>
internal sealed class AuditSpanJob(EfTransactionManager transactions) : ITenantJob
{
    private const int MaxLooks = 10;

    private const string Length = AuditSpan.BlockLength;

    private const string NextBlock =
        $"(select min(position) / {Length} from audit where position >= {AuditSpan.TailStart})";

    private const string LastBlock = $"(select max(position) / {Length} from audit)";

    // A transaction takes this lock before it draws a position, and keeps it until its records can be seen.
    private const string Writers = """
        select virtualtransaction from pg_locks
        where relation = 'audit'::regclass and mode = 'RowExclusiveLock'
            and database = (select oid from pg_database where datname = current_database())
        """;

    // Up to 16 records are listed one by one, or a reader would scan most of the block for them.
    private const string AddBlock = $"""
        insert into audit_spans (block, first_position, actor, action, kind, location, first_at, last_at, positions)
        select $1, min(position), coalesce(actor, ''), coalesce(action, ''),
            split_part(coalesce(action, ''), '.', 1), location, min(at), max(at),
            case when count(*) > 16 then int8multirange(int8range(min(position), max(position), '[]'))
                else (select range_agg(int8range(one, one, '[]')) from unnest(array_agg(position)) as one) end
        from audit where position >= $1 * {Length} and position < ($1 + 1) * {Length}
        group by grouping sets ((actor, action, location), ()) order by 2, 3
        on conflict do nothing
        """;

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(10);

    public string NextDueSql => $"select {ITenantJob.AtOnce} where {NextBlock} < {LastBlock}";

    public Task<bool> RunAsync(CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var context = EfTransactionContext.ForWriting(transaction);
            var last = await BlockAsync(context, LastBlock, cancellationToken);
            if (!await OutwaitWritersAsync(context, cancellationToken)
                || await BlockAsync(context, NextBlock, cancellationToken) is not { } next || !(next < last))
            {
                return false;
            }

            await transaction.ExecuteAsync(AddBlock, [Sql.Value(next)], cancellationToken);
            return next + 1 < last;
        }, cancellationToken);

    private static async Task<long?> BlockAsync(
        EfTransactionContext context, string sql, CancellationToken cancellationToken) =>
        (await context.ListAsync($"select {sql}", row => row.GetFieldValue<long?>(0), [], cancellationToken))[0];

    /// <summary>
    /// Positions are not committed in order, so whoever is writing now may still add to an earlier block. This gives up
    /// after a moment, and holds no writer up.
    /// </summary>
    private static async Task<bool> OutwaitWritersAsync(
        EfTransactionContext context, CancellationToken cancellationToken)
    {
        var writers = await ListWritersAsync();
        for (var looks = 1; writers.Count > 0 && looks < MaxLooks; looks++)
        {
            await Task.Delay(BetweenLooks, cancellationToken);
            writers = [.. writers.Intersect(await ListWritersAsync())];
        }

        return writers.Count == 0;

        Task<List<string>> ListWritersAsync() =>
            context.ListAsync(Writers, row => row.GetString(0), [], cancellationToken);
    }
}
