using System.Runtime.CompilerServices;
using System.Text;
using LoyaltyPoints.Infrastructure.Databases;
using Npgsql;

namespace LoyaltyPoints.Infrastructure.Transactions;

internal static class Cursors
{
    private const int FetchLength = 1000;

    /// <summary>
    /// Reads any number of rows, a few at a time. The connection is free between fetches, so several queries can be
    /// read side by side.
    /// </summary>
    public static async IAsyncEnumerable<T> Stream<T>(
        this ITransactionContext transaction,
        string sql,
        Func<NpgsqlDataReader, T> read,
        [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        // The driver remembers a statement's columns by its text, so each query's fetch needs a text of its own.
        var name = $"rows_{Convert.ToHexStringLower(Digest.Of(Encoding.UTF8.GetBytes(sql)), 0, 8)}";
        var context = EfTransactionContext.From(transaction);
        await context.RunAsync(
            TransactionPlan.AllowScans().Write($"declare {name} no scroll cursor for {sql}"), cancellation);
        List<T> rows;
        do
        {
            rows = await context.ListAsync($"fetch {FetchLength} from {name}", read, [], cancellation);
            context.HasStreamed = true;
            foreach (var row in rows)
            {
                yield return row;
            }
        }
        while (rows.Count == FetchLength);
        await context.RunAsync(new SqlBatch().Write($"close {name}"), cancellation);
    }
}
