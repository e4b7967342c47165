using System.Collections.Concurrent;

namespace LoyaltyPoints.Application.Common;

/// <summary>
/// Remembers what was found for a few seconds, and what was not found not at all: a new host or key works at once,
/// a removed one stops soon, and guesses take up no memory. Concurrent callers share one look-up.
/// </summary>
internal sealed class BriefCache<TKey, TValue>(TimeProvider clock, Func<TKey, Task<TValue?>> lookUp)
    where TKey : notnull
    where TValue : class
{
    private readonly ConcurrentDictionary<TKey, Item> items = new();

    public ValueTask<TValue?> GetAsync(TKey key)
    {
        var fresh = items.TryGetValue(key, out var item) && clock.GetElapsedTime(item.Since) < BriefCache.Lifetime
            ? item.Value
            : null;
        return fresh is { IsCompletedSuccessfully: true, Result: { } found }
            ? new(found)
            : new(LookUpAsync(key, fresh));
    }

    public void Clear() => items.Clear();

    private async Task<TValue?> LookUpAsync(TKey key, Task<TValue?>? underWay)
    {
        // Someone else's "not found" may predate the thing's creation, so only our own is believed.
        if (underWay is not null && await underWay is { } shared)
        {
            return shared;
        }

        var item = new Item(clock.GetTimestamp(), lookUp(key));
        items[key] = item;
        try
        {
            return await item.Value;
        }
        finally
        {
            if (item.Value is not { IsCompletedSuccessfully: true, Result: not null })
            {
                items.TryRemove(KeyValuePair.Create(key, item));
            }
        }
    }

    private sealed record Item(long Since, Task<TValue?> Value);
}

internal static class BriefCache
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(3);
}
