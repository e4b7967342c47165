namespace LoyaltyPoints.Domain.Transactions;

/// <summary>Runs several reads against one unchanging view of the current tenant. It takes no locks.</summary>
public interface ISnapshotManager
{
    Task<T> InSnapshotAsync<T>(Func<ITransactionContext, Task<T>> read, CancellationToken cancellationToken = default);
}
