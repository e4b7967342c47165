namespace LoyaltyPoints.Infrastructure.Databases;

/// <summary>Access to the registry, which has to work before any tenant is known.</summary>
internal static class Registry
{
    // "loyalty" in ASCII. An advisory lock needs no table, so it can guard the creation of the first one.
    private const long LockKey = 0x6C6F79616C7479;

    private static readonly TransactionPlan Reading = new(null, IsSnapshot: true, TimeSpan.FromSeconds(5));

    public static Task<T> QueryRegistryAsync<T>(
        this EfTransactionManager transactions,
        ITransactionContext? transaction,
        Func<LoyaltyDbContext, Task<T>> query,
        CancellationToken cancellation) => transaction is null
        ? transactions.RunAsync(Reading, context => transactions.QueryAsync(context, query, cancellation), cancellation)
        : transactions.QueryAsync(transaction, query, cancellation);

    public static Task LockAsync(EfTransactionContext context, CancellationToken cancellation) =>
        context.RunAsync(
            new SqlBatch().Query("select pg_advisory_xact_lock($1)", _ => { }, Sql.Value(LockKey)), cancellation);
}
