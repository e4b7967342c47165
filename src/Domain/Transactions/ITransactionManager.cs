namespace LoyaltyPoints.Domain.Transactions;

/// <summary>Runs work in one database transaction of the current tenant.</summary>
/// <remarks>
/// <para>
/// The work commits when it returns, and rolls back when it throws or returns a refused <c>Result</c>. It may be run
/// again after a deadlock or a lost race, so it must have no effect outside the transaction.
/// </para>
/// <para>
/// A call inside another joins it, with no savepoint. If the inner work throws, the outer cannot commit. The inner
/// work may refuse only before it writes: a refusal after a write throws <see cref="InvalidOperationException"/>.
/// </para>
/// </remarks>
public interface ITransactionManager
{
    Task InTransactionAsync(Func<ITransactionContext, Task> work, CancellationToken cancellationToken = default);

    Task<T> InTransactionAsync<T>(
        Func<ITransactionContext, Task<T>> work, CancellationToken cancellationToken = default);
}
