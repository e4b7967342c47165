namespace LoyaltyPoints.Application.Reporting;

/// <summary>Reads a stream that is sorted by account id, one account at a time.</summary>
internal sealed class AccountStream<T>(
    IAsyncEnumerable<T> rows, Func<T, Guid> accountOf, CancellationToken cancellationToken)
    : IAsyncDisposable
{
    private readonly IAsyncEnumerator<T> cursor = rows.GetAsyncEnumerator(cancellationToken);
    private bool? hasCurrent;

    /// <summary>Null at the end.</summary>
    public async ValueTask<Guid?> NextAccountAsync() =>
        (hasCurrent ??= await cursor.MoveNextAsync()) ? accountOf(cursor.Current) : null;

    public async ValueTask TakeAsync(Guid account, Action<T> use)
    {
        while (await NextAccountAsync() == account)
        {
            use(cursor.Current);
            hasCurrent = null;
        }
    }

    public ValueTask DisposeAsync() => cursor.DisposeAsync();
}
