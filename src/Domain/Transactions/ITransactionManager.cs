namespace LoyaltyPoints.Domain.Transactions;

/// <summary>Runs work in one database transaction of the current tenant.</summary>
/// <remarks>
/// The work commits when it returns and rolls back when it throws. A call inside another joins it, and if the inner
/// one throws, the outer cannot commit. The outermost call may run the work again after a deadlock or a lost race,
/// so the work must have no effect outside the transaction.
/// </remarks>
public interface ITransactionManager
{
    Task InTransactionAsync(Func<ITransactionContext, Task> work, CancellationToken cancellationToken = default);

    Task<T> InTransactionAsync<T>(
        Func<ITransactionContext, Task<T>> work, CancellationToken cancellationToken = default);
}
