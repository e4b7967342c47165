using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.Internal;

namespace LoyaltyPoints.Application.Common;

/// <summary>
/// Keeps a look-up's task in a <see cref="MemoryCache"/> for a few seconds, so concurrent callers share one query.
/// Unlike HybridCache, it never keeps or shares "not found": a new key works at once, and guesses take no memory.
/// </summary>
#pragma warning disable CA1001 // It lives as long as the process, and holds only memory.
internal sealed class LookupCache<TKey, TValue>(
    TimeProvider time, Func<TKey, Task<TValue?>> lookUp, TimeSpan? lifetime = null)
    where TKey : notnull
    where TValue : class
{
    private readonly MemoryCache cache = new(new MemoryCacheOptions { Clock = new MonotonicClock(time) });

    public async ValueTask<TValue?> GetAsync(TKey key)
    {
        // Another caller's "not found" may predate the item's creation, so it is looked up again.
        if (cache.Get<Task<TValue?>>(key) is { } shared && await shared is { } cached)
        {
            return cached;
        }

        var expiry = new MonotonicClock(time).UtcNow + (lifetime ?? LookupCache.Lifetime);
        TValue? found = null;
        try
        {
            return found = await cache.Set(key, lookUp(key), expiry);
        }
        finally
        {
            if (found is null)
            {
                cache.Remove(key);
            }
        }
    }

    public void Clear() => cache.Clear();

    /// <summary>Setting the system's clock back must not keep a revoked key working.</summary>
    private sealed class MonotonicClock(TimeProvider time) : ISystemClock
    {
        public DateTimeOffset UtcNow => DateTimeOffset.UnixEpoch + time.GetElapsedTime(0);
    }
}

internal static class LookupCache
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(3);
}
