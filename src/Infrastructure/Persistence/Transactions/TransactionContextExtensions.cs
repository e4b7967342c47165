namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

internal static class TransactionContextExtensions
{
    /// <summary>The EF Core context of a transaction that may write.</summary>
    public static Task<LoyaltyDbContext> WritableAsync(
        this ITransactionContext transaction, CancellationToken cancellationToken) =>
        EfTransactionContext.ForWriting(transaction).DatabaseAsync(cancellationToken);

    /// <summary>Reads one entity with a locking query, which LINQ cannot express.</summary>
    public static async Task<T?> LockAsync<T>(
        this ITransactionContext transaction, FormattableString sql, CancellationToken cancellationToken)
        where T : class => await (await transaction.WritableAsync(cancellationToken)).Set<T>()
        .FromSql(sql).SingleOrDefaultAsync(cancellationToken);

    /// <summary>The identity map of one kind, included in the next flush. Use it to save a change.</summary>
    public static T StageMap<T>(this ITransactionContext transaction)
        where T : class, IStagedWrites, new()
    {
        var context = EfTransactionContext.ForWriting(transaction);
        return context.Writes.Stage(context.Maps.Get<T>());
    }

    /// <summary>Runs one statement that returns no rows, after all staged writes.</summary>
    public static Task ExecuteAsync(
        this ITransactionContext transaction, string sql, NpgsqlParameter[] parameters,
        CancellationToken cancellationToken) =>
        EfTransactionContext.ForWriting(transaction).RunAsync(new SqlBatch().Write(sql, parameters), cancellationToken);

    /// <summary>Runs one statement after all staged writes, and reads its rows.</summary>
    public static async Task<List<T>> ListAsync<T>(
        this EfTransactionContext context, string sql, Func<NpgsqlDataReader, T> read, NpgsqlParameter[] parameters,
        CancellationToken cancellationToken)
    {
        List<T> rows = [];
        await context.RunAsync(new SqlBatch().Query(sql, row => rows.Add(read(row)), parameters), cancellationToken);
        return rows;
    }

    /// <summary>The same for a query that reads whole tables. See <see cref="TransactionPlan.AllowScans"/>.</summary>
    public static async Task<List<T>> ScanAsync<T>(
        this ITransactionContext transaction, string sql, Func<NpgsqlDataReader, T> read, NpgsqlParameter[] parameters,
        CancellationToken cancellationToken)
    {
        List<T> rows = [];
        var batch = TransactionPlan.AllowScans().Query(sql, row => rows.Add(read(row)), parameters);
        await EfTransactionContext.From(transaction).RunAsync(batch, cancellationToken);
        return rows;
    }
}
