using System.Collections.Concurrent;

namespace LoyaltyPoints.Application.Tenancy;

/// <summary>
/// Remembers what was found for a few seconds, and what was not found not at all: a new host or key works at once,
/// a removed one stops soon, and guesses take up no memory. Concurrent callers share one look-up.
/// </summary>
internal sealed class BriefCache<TKey, TValue>(TimeProvider clock)
    where TKey : notnull
    where TValue : class
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(3);

    private readonly ConcurrentDictionary<TKey, Item> items = new();

    public async ValueTask<TValue?> GetAsync(TKey key, Func<Task<TValue?>> lookUp)
    {
        var found = items.TryGetValue(key, out var item) && clock.GetElapsedTime(item.Since) < Lifetime;

        // Someone else's "not found" may predate the thing's creation, so only our own is believed.
        if (found && await item!.Value is { } shared)
        {
            return shared;
        }

        item = new Item(clock.GetTimestamp(), lookUp());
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

    public void Clear() => items.Clear();

    private sealed record Item(long Since, Task<TValue?> Value);
}
