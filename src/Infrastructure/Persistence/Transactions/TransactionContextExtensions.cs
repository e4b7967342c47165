using Npgsql;

namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

internal static class TransactionContextExtensions
{
    /// <summary>The EF Core context of a transaction that may write.</summary>
    public static Task<LoyaltyDbContext> WritableAsync(
        this ITransactionContext transaction, CancellationToken cancellationToken) =>
        EfTransactionContext.ForWriting(transaction).DatabaseAsync(cancellationToken);

    /// <summary>The identity map of one kind, included in the next flush. Use it to save a change.</summary>
    public static T StageMap<T>(this ITransactionContext transaction)
        where T : class, IStagedWrites, new()
    {
        var context = EfTransactionContext.ForWriting(transaction);
        return context.Writes.Stage(context.Maps.Get<T>());
    }

    /// <summary>Runs one statement after all staged writes, and reads its rows.</summary>
    public static async Task<List<T>> ListAsync<T>(
        this EfTransactionContext context,
        string sql,
        Func<NpgsqlDataReader, T> read,
        NpgsqlParameter[] parameters,
        CancellationToken cancellationToken)
    {
        List<T> rows = [];
        await context.RunAsync(new SqlBatch().Query(sql, row => rows.Add(read(row)), parameters), cancellationToken);
        return rows;
    }
}
