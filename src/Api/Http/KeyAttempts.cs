using System.Net;
using LoyaltyPoints.Application.Identity;
using Microsoft.Extensions.Caching.Memory;

namespace LoyaltyPoints.Api.Http;

/// <summary>
/// Checks keys, and slows guessing. An address that has sent a tenant too many wrong keys is refused every key that it
/// was not already using. The key is not looked at then, so a right guess shows no more than a wrong one.
/// </summary>
internal sealed class KeyAttempts(KeyChecker keys, TimeProvider clock, int wrongEachMinute) : IDisposable
{
    private const int MaxRemembered = 100_000;

    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);
    private static readonly MemoryCacheEntryOptions Briefly = new() { Size = 1, SlidingExpiration = Window * 2 };
    private static readonly MemoryCacheEntryOptions ForDays =
        new() { Size = 1, SlidingExpiration = TimeSpan.FromDays(7) };

    private static readonly Refusal TooMany =
        new(RefusalCode.RateLimited, "Too many wrong keys came from this address. Wait a minute.");

    // Kept apart, so that no flood of guesses can push out a key that is in use.
    private readonly MemoryCache senders = new(new MemoryCacheOptions { SizeLimit = MaxRemembered });
    private readonly MemoryCache inUse = new(new MemoryCacheOptions { SizeLimit = MaxRemembered });

    /// <param name="unknown">The answer to a wrong key.</param>
    public async ValueTask<Result<Caller>> IdentifyAsync(HttpContext http, string secret, Refusal unknown)
    {
        var origin = (CurrentTenant.IdOrNull, NetworkOf(http.Connection.RemoteIpAddress));
        object use = (origin, secret);
        if (inUse.TryGetValue(use, out _))
        {
            if (await keys.IdentifyAsync(secret) is { } known)
            {
                return known;
            }

            inUse.Remove(use);
            return unknown;
        }

        // One new key at a time, or a burst of guesses would all be checked before the first was counted.
        var (turn, failures) = SenderAt(origin);
        await turn.WaitAsync(http.RequestAborted);
        try
        {
            failures.RemoveAll(failure => clock.GetElapsedTime(failure) >= Window);
            if (failures.Count >= wrongEachMinute && !inUse.TryGetValue(use, out _))
            {
                return TooMany;
            }

            if (await keys.IdentifyAsync(secret) is { } caller)
            {
                inUse.Set(use, true, ForDays);
                return caller;
            }

            failures.Add(clock.GetTimestamp());
            return unknown;
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose()
    {
        senders.Dispose();
        inUse.Dispose();
    }

    /// <summary>Whoever has one IPv6 address has its whole /64.</summary>
    public static IPAddress? NetworkOf(IPAddress? address) => address switch
    {
        { IsIPv4MappedToIPv6: true } => address.MapToIPv4(),
        { AddressFamily: System.Net.Sockets.AddressFamily.InterNetworkV6 } =>
            new IPAddress([.. address.GetAddressBytes()[..8], .. new byte[8]]),
        _ => address,
    };

    private Sender SenderAt(object origin)
    {
        lock (senders)
        {
            return senders.Get<Sender>(origin) ?? senders.Set(origin, new Sender(new(1), []), Briefly);
        }
    }

    /// <param name="Failures">When each wrong key came.</param>
    private sealed record Sender(SemaphoreSlim Turn, List<long> Failures);
}
