using LoyaltyPoints.Application.Notifications.Events;
using LoyaltyPoints.Domain.Webhooks;
using LoyaltyPoints.Infrastructure.Persistence.Events;

namespace LoyaltyPoints.Infrastructure.Persistence.Webhooks;

/// <summary>The table of deliveries as a queue that any number of instances share.</summary>
internal sealed class DeliveryQueue(ITransactionManager transactions, TimeProvider clock)
{
    public const string NextDueSql = $"""
        select min(case when queued_through < (select last_position from feed where id = 1) then {ITenantJob.AtOnce}
                        else (select min(next_attempt_at) from deliveries where webhook_id = webhooks.id) end)
        from webhooks where enabled
        """;

    /// <summary>A claimed delivery is due again after this long, in case its instance dies.</summary>
    public static readonly TimeSpan ClaimTime = TimeSpan.FromSeconds(30);

    private const int ClaimSize = 200;

    private const string Fill = $$"""
        with behind as (
            select id, types, queued_through,
                least(last_position, greatest(queued_through, pruned_through) + 10000) as through
            from webhooks, (select last_position, pruned_through from feed where id = 1) as extent
            where enabled and queued_through < last_position
            for no key update of webhooks skip locked
        ), queued as (
            insert into deliveries (webhook_id, event_position, status, failures, next_attempt_at, attempts)
            select behind.id, wanted.position, 'pending', 0, $1, '[]'
            from behind cross join lateral (
                select position from events
                where position > behind.queued_through and position <= behind.through
                  and (behind.types = '{}'
                      or {{EventRow.TypeOfRow}}
                          like any(select replace(pattern, '*', '%') from unnest(behind.types) as pattern))
                offset 0
            ) as wanted
            on conflict do nothing
        )
        update webhooks set queued_through = behind.through from behind where webhooks.id = behind.id
        """;

    private const string WithWork = """
        select id from webhooks
        where enabled and (select min(next_attempt_at) from deliveries where webhook_id = webhooks.id) <= $1
        """;

    private const string Record = """
        update deliveries set status = $3, failures = $4, next_attempt_at = $5, attempts = $6
        where webhook_id = $1 and event_position = $2
        """;

    /// <summary>Creates deliveries for new events, and returns the webhooks that have any due.</summary>
    public Task<List<string>> FillAsync(CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var context = EfTransactionContext.ForWriting(transaction);
            var now = clock.Now();
            await context.RunAsync(new SqlBatch().Write(Fill, Sql.Value(now)), cancellationToken);
            return await context.ListAsync(WithWork, row => row.GetString(0), [Sql.Value(now)], cancellationToken);
        }, cancellationToken);

    /// <summary>Takes a webhook's due deliveries. Null if it is gone or disabled, or has none.</summary>
    public Task<DeliveryLease?> ClaimAsync(string id, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var database = await transaction.WritableAsync(cancellationToken);
            var now = clock.Now();
            if (await database.Set<Webhook>()
                .SingleOrDefaultAsync(stored => stored.Id == id, cancellationToken) is not { Enabled: true } webhook)
            {
                return null;
            }

            var due = await database.Set<WebhookDelivery>().FromSql($"""
                select * from deliveries where webhook_id = {id} and next_attempt_at <= {now}
                order by next_attempt_at, event_position limit {ClaimSize} for update skip locked
                """).ToDictionaryAsync(delivery => delivery.EventPosition, cancellationToken);
            long[] positions = [.. due.Keys];
            await database.Set<WebhookDelivery>()
                .Where(delivery => delivery.WebhookId == id && positions.Contains(delivery.EventPosition))
                .ExecuteUpdateAsync(
                    set => set.SetProperty(delivery => delivery.NextAttemptAt, now + ClaimTime), cancellationToken);
            var events = await FeedRepository.ReadAsync(
                EfTransactionContext.From(transaction), positions, cancellationToken);
            return events.Count == 0
                ? null
                : new DeliveryLease(webhook, [.. events.Select(sent => (due[sent.Position], sent))]);
        }, cancellationToken);

    public Task RecordAsync(IReadOnlyCollection<WebhookDelivery> deliveries) =>
        transactions.InTransactionAsync(transaction =>
        {
            var batch = new SqlBatch();
            foreach (var delivery in deliveries)
            {
                batch.Write(
                    Record, Sql.Value(delivery.WebhookId), Sql.Value(delivery.EventPosition),
                    Sql.Value(EnumNames.Of(delivery.Status)), Sql.Value(delivery.Failures),
                    Sql.Value(delivery.NextAttemptAt), Sql.Value(StoredJson.Write(delivery.Attempts)));
            }

            return EfTransactionContext.ForWriting(transaction).RunAsync(batch, CancellationToken.None);
        });
}

/// <param name="Work">In feed order. Recording a delivery unchanged returns it to its place in the queue.</param>
internal sealed record DeliveryLease(Webhook Webhook, IReadOnlyList<(WebhookDelivery Delivery, FeedEvent Event)> Work);
