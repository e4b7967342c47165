namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

/// <summary>Lists any entity that is mapped straight to a table with a position column.</summary>
internal sealed class ListQueries<T>(EfTransactionManager transactions) : IListQueries<T>
    where T : class
{
    public Task<Page<T>> ListAsync(
        ITransactionContext? transaction, PageRequest page, CancellationToken cancellationToken) =>
        transactions.QueryAsync(
            transaction, database => database.Set<T>().ToPageAsync(page, cancellationToken), cancellationToken);
}
