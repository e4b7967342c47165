using LoyaltyPoints.Application.Notifications.Events;
using LoyaltyPoints.Application.Notifications.Webhooks;
using LoyaltyPoints.Domain.Webhooks;
using LoyaltyPoints.Infrastructure.Persistence.Events;

namespace LoyaltyPoints.Infrastructure.Persistence.Webhooks;

internal sealed class WebhookRepository(EfTransactionManager transactions, IFeedRepository feed)
    : IWebhookRepository, IDeliveryQueries
{
    public Task<Webhook?> FindAsync(ITransactionContext? transaction, string id, CancellationToken cancellationToken) =>
        transactions.FindAsync<Webhook>(transaction, webhook => webhook.Id == id, cancellationToken);

    public Task<Webhook?> LockAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken) =>
        transaction.LockAsync<Webhook>($"select * from webhooks where id = {id} for no key update", cancellationToken);

    public async Task SaveAsync(ITransactionContext transaction, Webhook webhook, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        if (await database.Set<Webhook>().AnyAsync(stored => stored.Id == webhook.Id, cancellationToken))
        {
            await database.UpdateAsync(webhook, cancellationToken);
            return;
        }

        // A new webhook starts at the end of the feed, so all committed events are moved there first.
        await database.InsertAsync(webhook, cancellationToken);
        while (await feed.SequenceAsync(transaction, cancellationToken))
        {
        }

        await database.Database.ExecuteSqlAsync(
            $"update webhooks set queued_through = (select last_position from feed) where id = {webhook.Id}",
            cancellationToken);
    }

    public async Task DeleteAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        await database.Set<Webhook>().Where(webhook => webhook.Id == id).ExecuteDeleteAsync(cancellationToken);
    }

    public async Task<int> ReplayAsync(
        ITransactionContext transaction, string id, long? position, DateTimeOffset now,
        CancellationToken cancellationToken)
    {
        var deliveries = (await transaction.WritableAsync(cancellationToken))
            .Set<WebhookDelivery>()
            .Where(delivery => delivery.WebhookId == id);
        deliveries = position is null
            ? deliveries.Where(delivery => delivery.Status == DeliveryStatus.Failed
                || (delivery.Status == DeliveryStatus.Pending && delivery.Failures > 0))
            : deliveries.Where(delivery => delivery.EventPosition == position);
        return await deliveries.ExecuteUpdateAsync(
            set => set
                .SetProperty(delivery => delivery.Status, DeliveryStatus.Pending)
                .SetProperty(delivery => delivery.Failures, 0)
                .SetProperty(delivery => delivery.NextAttemptAt, now),
            cancellationToken);
    }

    public Task<bool> IsFailingAsync(
        ITransactionContext? transaction, string webhook, CancellationToken cancellationToken) =>
        transactions.QueryAsync(transaction, async database =>
        {
            var deliveries = database.Set<WebhookDelivery>().Where(delivery => delivery.WebhookId == webhook);
            var latest = await deliveries.OrderByDescending(delivery => delivery.EventPosition)
                .FirstOrDefaultAsync(cancellationToken);
            return latest?.Status == DeliveryStatus.Failed
                || await deliveries.AnyAsync(
                    each => each.NextAttemptAt != null && each.Failures > 0, cancellationToken);
        }, cancellationToken);

    public Task<Page<DeliveryView>> ListAsync(
        ITransactionContext? transaction, ListDeliveries query, CancellationToken cancellationToken) =>
        transactions.ReadAsync(transaction, async context =>
        {
            var deliveries = await (await context.DatabaseAsync(cancellationToken)).Set<WebhookDelivery>()
                .Where(delivery =>
                    delivery.WebhookId == query.Id && (query.Status == null || delivery.Status == query.Status))
                .Within(query.Page, nameof(WebhookDelivery.EventPosition))
                .ToListAsync(cancellationToken);
            var positions = deliveries.Select(delivery => delivery.EventPosition).ToArray();
            var events = (await FeedRepository.ReadAsync(context, positions, cancellationToken))
                .ToDictionary(feedEvent => feedEvent.Position);
            return query.Page.Cut(
                [.. deliveries.Where(delivery => events.ContainsKey(delivery.EventPosition))],
                delivery => delivery.EventPosition)
                .Map(delivery => new DeliveryView(
                    delivery.EventPosition,
                    events[delivery.EventPosition].Id,
                    events[delivery.EventPosition].Type,
                    delivery.Status,
                    delivery.NextAttemptAt,
                    delivery.Attempts));
        }, cancellationToken);
}
