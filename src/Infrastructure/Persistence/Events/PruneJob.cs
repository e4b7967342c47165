namespace LoyaltyPoints.Infrastructure.Persistence.Events;

/// <summary>
/// Removes events with their deliveries, and inbox records, once they are older than the retention. An event that the
/// broker has not confirmed stays. The ledger and its references are never pruned.
/// </summary>
internal sealed class PruneJob(ITransactionManager transactions, InfrastructureSettings settings, TimeProvider clock)
    : ITenantJob
{
    private const int BatchSize = 10_000;

    private static readonly string PruneInbox = $"""
        delete from inbox
        where ctid = any(array(select ctid from inbox where received_at < $1 order by received_at limit {BatchSize}))
        """;

    private const string PruneDeliveries = """
        delete from deliveries
        where webhook_id = any(array(select id from webhooks))
            and event_position <= (select pruned_through from feed where id = 1)
        """;

    private readonly string prunable = settings.RabbitMq is null
        ? "true"
        : "position <= (select confirmed_through from relay where id = 1)";

    // The extra hour makes a busy tenant's pruning run in large steps, and not constantly.
    public string NextDueSql => $"""
        select least((select min(received_at) from inbox),
            (select sequenced_at from events where {prunable} order by position limit 1))
               + interval '{(settings.RetentionDays * 24) + 1} hours'
        """;

    public async Task<bool> RunAsync(CancellationToken cancellationToken)
    {
        var cutoff = clock.Now().AddDays(-settings.RetentionDays);
        var advance = $"""
            update feed set pruned_through = greatest(pruned_through, (
                select max(position) from events
                where position > pruned_through and position <= pruned_through + {BatchSize}
                    and sequenced_at < $1 and {prunable}))
            where id = 1
            """;
        await transactions.InTransactionAsync(
            transaction => EfTransactionContext.ForWriting(transaction).RunAsync(
                new SqlBatch()
                    .Write(PruneInbox, Sql.Value(cutoff))
                    .Write(advance, Sql.Value(cutoff))
                    .Write("delete from events where position <= (select pruned_through from feed where id = 1)")
                    .Write(PruneDeliveries),
                cancellationToken),
            cancellationToken);
        return false;
    }
}
