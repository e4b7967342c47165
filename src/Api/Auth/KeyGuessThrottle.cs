using LoyaltyPoints.Application.Identity;
using Microsoft.Extensions.Caching.Memory;

namespace LoyaltyPoints.Api.Auth;

/// <summary>
/// Checks keys, and slows guessing. A client that has sent a tenant too many wrong keys is refused every key that it
/// was not already using, unchecked, so a right guess looks like a wrong one. The framework's limiters do not fit:
/// they take a permit before the outcome is known, and here only failures count.
/// </summary>
internal sealed class KeyGuessThrottle(KeyChecker keys, TimeProvider clock, int wrongKeysPerMinute) : IDisposable
{
    private const int MaxEntries = 100_000;

    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);
    private static readonly MemoryCacheEntryOptions ClientEntry = new() { Size = 1, SlidingExpiration = Window * 2 };
    private static readonly MemoryCacheEntryOptions KeyInUseEntry =
        new() { Size = 1, SlidingExpiration = TimeSpan.FromDays(7) };

    private static readonly Refusal TooMany =
        new(RefusalCode.RateLimited, "Too many wrong keys came from this address. Wait a minute.");

    // Two caches, so that a flood of guesses cannot evict a key that is in use.
    private readonly MemoryCache clients = new(new MemoryCacheOptions { SizeLimit = MaxEntries });
    private readonly MemoryCache keysInUse = new(new MemoryCacheOptions { SizeLimit = MaxEntries });

    public async ValueTask<Result<Caller>> IdentifyAsync(HttpContext http, string secret, Refusal wrongKey)
    {
        var client = (CurrentTenant.IdOrNull, http.ClientNetwork());
        object clientAndKey = (client, secret);
        if (keysInUse.TryGetValue(clientAndKey, out _))
        {
            if (await keys.IdentifyAsync(secret) is { } known)
            {
                return known;
            }

            keysInUse.Remove(clientAndKey);
            return wrongKey;
        }

        // One new key at a time, or a burst of guesses would all be checked before the first was counted.
        var (mutex, failureTimes) = StateOf(client);
        await mutex.WaitAsync(http.RequestAborted);
        try
        {
            failureTimes.RemoveAll(time => clock.GetElapsedTime(time) >= Window);
            if (failureTimes.Count >= wrongKeysPerMinute && !keysInUse.TryGetValue(clientAndKey, out _))
            {
                return TooMany;
            }

            if (await keys.IdentifyAsync(secret) is { } caller)
            {
                keysInUse.Set(clientAndKey, true, KeyInUseEntry);
                return caller;
            }

            failureTimes.Add(clock.GetTimestamp());
            return wrongKey;
        }
        finally
        {
            mutex.Release();
        }
    }

    public void Dispose()
    {
        clients.Dispose();
        keysInUse.Dispose();
    }

    private ClientState StateOf(object client)
    {
        lock (clients)
        {
            return clients.Get<ClientState>(client) ?? clients.Set(client, new ClientState(new(1), []), ClientEntry);
        }
    }

    private sealed record ClientState(SemaphoreSlim Mutex, List<long> FailureTimes);
}
