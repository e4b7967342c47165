using System.Collections.Concurrent;

namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

/// <summary>Limits each tenant's concurrent work. The rest waits, and fails after a time.</summary>
internal sealed class TenantConcurrencyLimiter(int limit)
{
    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(15);

    private readonly ConcurrentDictionary<string, SemaphoreSlim> semaphores = new();

    /// <param name="tenant">Null stands for the registry.</param>
    public async ValueTask<Lease> EnterAsync(TenantId? tenant, CancellationToken cancellationToken)
    {
        var semaphore = semaphores.GetOrAdd(
            tenant?.Value ?? "", static (_, limit) => new SemaphoreSlim(Math.Max(1, limit)), limit);
        return await semaphore.WaitAsync(MaxWait, cancellationToken)
            ? new Lease(semaphore)
            : throw new UnavailableException("This tenant has too much work waiting. Send the request again shortly.");
    }

    public readonly struct Lease(SemaphoreSlim semaphore) : IDisposable
    {
        public void Dispose() => semaphore.Release();
    }
}
