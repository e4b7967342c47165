namespace LoyaltyPoints.Domain.Webhooks;

public interface IWebhookRepository
{
    Task<Webhook?> FindAsync(ITransactionContext? transaction, string id, CancellationToken cancellationToken);

    Task<Webhook?> LockAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken);

    /// <summary>A new webhook is sent the events from now on.</summary>
    Task SaveAsync(ITransactionContext transaction, Webhook webhook, CancellationToken cancellationToken);

    /// <summary>Removes its deliveries too.</summary>
    Task DeleteAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken);

    /// <summary>Makes one delivery due again, or all that failed, and tells how many there were.</summary>
    Task<int> ReplayAsync(
        ITransactionContext transaction, string id, long? position, DateTimeOffset now,
        CancellationToken cancellationToken);
}
