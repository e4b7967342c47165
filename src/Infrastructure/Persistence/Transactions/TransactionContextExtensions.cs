using Npgsql;

namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

internal static class TransactionContextExtensions
{
    /// <summary>The EF Core context of a transaction that may write.</summary>
    public static Task<LoyaltyDbContext> WritableAsync(
        this ITransactionContext transaction, CancellationToken cancellationToken) =>
        EfTransactionContext.ForWriting(transaction).DatabaseAsync(cancellationToken);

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
