using System.Runtime.CompilerServices;
using System.Text;

namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

internal static class CursorReader
{
    /// <summary>A fetch or a page of entries ends with the row that takes it past this size.</summary>
    public const long MaxBytes = 1 << 20;

    private const int FetchLength = 1000;

    /// <summary>
    /// Reads any number of rows, a few at a time. The connection is free between fetches, so several queries can be
    /// read side by side.
    /// </summary>
    /// <param name="sizes">
    /// If rows can be large, a query for each row's size in the same order. <c>octet_length</c> does not read the
    /// value.
    /// </param>
    public static async IAsyncEnumerable<T> Stream<T>(
        this ITransactionContext transaction,
        string sql,
        Func<NpgsqlDataReader, T> read,
        string? sizes = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        // The driver remembers a statement's columns by its text, so each query's fetch needs a text of its own.
        var name = $"rows_{Convert.ToHexStringLower(Digest.Of(Encoding.UTF8.GetBytes(sql)), 0, 8)}";
        var context = EfTransactionContext.From(transaction);
        await context.RunAsync(
            TransactionPlan.AllowScans().Write($"declare {name} no scroll cursor for {sql}"), cancellationToken);
        await using var size = (sizes is null
            ? AsyncEnumerable.Empty<long>()
            : transaction.Stream(sizes, row => row.GetInt64(0), null, cancellationToken))
                .GetAsyncEnumerator(cancellationToken);
        List<T> rows;
        int length;
        do
        {
            length = 0;
            for (var bytes = 0L; length < FetchLength && bytes < MaxBytes; length++)
            {
                bytes += await size.MoveNextAsync() ? size.Current : 0;
            }

            rows = await context.ListAsync($"fetch {length} from {name}", read, [], cancellationToken);
            context.HasStreamed = true;
            foreach (var row in rows)
            {
                yield return row;
            }
        }
        while (rows.Count == length);
        await context.RunAsync(new SqlBatch().Write($"close {name}"), cancellationToken);
    }
}
