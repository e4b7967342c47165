namespace LoyaltyPoints.Domain.Accounts;

/// <summary>Stores events in the same transaction as their change, so that both commit or neither does.</summary>
public interface IOutboxRepository
{
    Task AddAsync(
        ITransactionContext transaction, IReadOnlyList<AccountEvent> events, CancellationToken cancellationToken);
}
