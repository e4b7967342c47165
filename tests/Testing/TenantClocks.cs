using System.Collections.Concurrent;
using LoyaltyPoints.Application.Common;
using LoyaltyPoints.Domain.Tenancy;

namespace LoyaltyPoints.Testing;

/// <summary>A clock that each test can set for its own tenant, so that all can share one service.</summary>
public sealed class TenantClocks : TimeProvider
{
    private readonly ConcurrentDictionary<TenantId, DateTimeOffset> stopped = new();
    private long skipped;

    public DateTimeOffset this[TenantId tenant]
    {
        get => stopped.TryGetValue(tenant, out var time) ? time : System.GetUtcNow();
        set => stopped[tenant] = value.ToUniversalTime();
    }

    /// <summary>Ages everything that the service has cached.</summary>
    public void Skip(TimeSpan time) => Interlocked.Add(ref skipped, (long)(time.TotalSeconds * TimestampFrequency));

    public override long GetTimestamp() => base.GetTimestamp() + skipped;

    public override DateTimeOffset GetUtcNow() =>
        CurrentTenant.IdOrNull is { } tenant ? this[tenant] : System.GetUtcNow();
}
