using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>Stores events in the transaction of the change they tell of, so that both happen or neither does.</summary>
public interface IOutboxRepository
{
    Task AddAsync(
        ITransactionContext transaction, IReadOnlyList<AccountEvent> events, CancellationToken cancellationToken);
}
