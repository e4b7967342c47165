namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

/// <summary>
/// Access to the registry: the shared schema of tenants and hosts, which is read before the tenant is known.
/// </summary>
internal static class TenantRegistry
{
    // "loyalty" in ASCII. An advisory lock needs no table, so it can guard the creation of the first one.
    private const long LockKey = 0x6C6F79616C7479;

    private static readonly TransactionPlan Reading = new(null, IsSnapshot: true, TimeSpan.FromSeconds(5));

    public static Task<T> QueryRegistryAsync<T>(
        this EfTransactionManager transactions,
        ITransactionContext? transaction,
        Func<LoyaltyDbContext, Task<T>> query,
        CancellationToken cancellationToken) => transaction is null
        ? transactions.RunAsync(
            Reading, context => transactions.QueryAsync(context, query, cancellationToken), cancellationToken)
        : transactions.QueryAsync(transaction, query, cancellationToken);

    /// <summary>Only for changing the list of tenants and hosts. A holder may run every migration.</summary>
    public static Task LockAsync(EfTransactionContext context, CancellationToken cancellationToken) =>
        context.RunAsync(
            new SqlBatch().Query("select pg_advisory_xact_lock($1)", _ => { }, Sql.Value(LockKey)), cancellationToken);
}
