using LoyaltyPoints.Application.Events;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Application.Webhooks;
using LoyaltyPoints.Domain.Webhooks;
using LoyaltyPoints.Infrastructure.Databases;
using LoyaltyPoints.Infrastructure.Storage.Events;
using Microsoft.EntityFrameworkCore;

namespace LoyaltyPoints.Infrastructure.Storage.Webhooks;

internal sealed class WebhookRepository(EfTransactionManager transactions, IFeedRepository feed)
    : IWebhookRepository, IListQueries<Webhook>, IDeliveryQueries
{
    public Task<Webhook?> FindAsync(ITransactionContext? transaction, string id, CancellationToken cancellation) =>
        transactions.QueryAsync(
            transaction,
            database => database.Set<Webhook>().SingleOrDefaultAsync(webhook => webhook.Id == id, cancellation),
            cancellation);

    public async Task<Webhook?> LockAsync(ITransactionContext transaction, string id, CancellationToken cancellation)
    {
        var database = await transaction.WritableAsync(cancellation);
        return await database.Set<Webhook>()
            .FromSql($"select * from webhooks where id = {id} for no key update")
            .SingleOrDefaultAsync(cancellation);
    }

    public async Task SaveAsync(ITransactionContext transaction, Webhook webhook, CancellationToken cancellation)
    {
        var database = await transaction.WritableAsync(cancellation);
        var exists = await database.Set<Webhook>().AnyAsync(stored => stored.Id == webhook.Id, cancellation);
        await database.SaveAsync(webhook, exists, cancellation);
        if (!exists)
        {
            while (await feed.SequenceAsync(transaction, cancellation))
            {
            }

            await database.Database.ExecuteSqlAsync(
                $"update webhooks set queued_through = (select last_position from feed) where id = {webhook.Id}",
                cancellation);
        }
    }

    public async Task DeleteAsync(ITransactionContext transaction, string id, CancellationToken cancellation)
    {
        var database = await transaction.WritableAsync(cancellation);
        await database.Set<Webhook>().Where(webhook => webhook.Id == id).ExecuteDeleteAsync(cancellation);
    }

    public async Task<int> ReplayAsync(
        ITransactionContext transaction, string id, long? position, DateTimeOffset now, CancellationToken cancellation)
    {
        var deliveries = (await transaction.WritableAsync(cancellation))
            .Set<Delivery>()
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
            cancellation);
    }

    public Task<Page<Webhook>> ListAsync(
        ITransactionContext? transaction, PageRequest page, CancellationToken cancellation) =>
        transactions.QueryAsync(
            transaction, database => database.Set<Webhook>().ToPageAsync(page, cancellation), cancellation);

    public Task<bool> IsFailingAsync(
        ITransactionContext? transaction, string webhook, CancellationToken cancellation) =>
        transactions.QueryAsync(transaction, async database =>
        {
            var deliveries = database.Set<Delivery>().Where(delivery => delivery.WebhookId == webhook);
            var latest = await deliveries.OrderByDescending(delivery => delivery.EventPosition)
                .FirstOrDefaultAsync(cancellation);
            return latest?.Status == DeliveryStatus.Failed
                || await deliveries.AnyAsync(each => each.NextAttemptAt != null && each.Failures > 0, cancellation);
        }, cancellation);

    public Task<Page<DeliveryView>> ListAsync(
        ITransactionContext? transaction, ListDeliveries query, CancellationToken cancellation) =>
        transactions.ReadAsync(transaction, async context =>
        {
            var deliveries = await (await context.DatabaseAsync(cancellation)).Set<Delivery>()
                .Where(delivery =>
                    delivery.WebhookId == query.Id && (query.Status == null || delivery.Status == query.Status))
                .Within(query.Page, nameof(Delivery.EventPosition))
                .ToListAsync(cancellation);
            var positions = deliveries.Select(delivery => delivery.EventPosition).ToArray();
            var events = (await FeedRepository.ReadAsync(context, positions, cancellation))
                .ToDictionary(happened => happened.Position);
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
        }, cancellation);
}
