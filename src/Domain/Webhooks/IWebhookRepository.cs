using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Domain.Webhooks;

/// <summary>Stores webhooks and their deliveries.</summary>
public interface IWebhookRepository
{
    Task<Webhook?> FindAsync(ITransactionContext? transaction, string id, CancellationToken cancellation);

    Task<Webhook?> LockAsync(ITransactionContext transaction, string id, CancellationToken cancellation);

    /// <summary>A new webhook is sent the events from now on.</summary>
    Task SaveAsync(ITransactionContext transaction, Webhook webhook, CancellationToken cancellation);

    /// <summary>Removes its deliveries too.</summary>
    Task DeleteAsync(ITransactionContext transaction, string id, CancellationToken cancellation);

    /// <summary>Makes one delivery due again, or all that failed, and tells how many there were.</summary>
    Task<int> ReplayAsync(
        ITransactionContext transaction, string id, long? position, DateTimeOffset now, CancellationToken cancellation);
}
