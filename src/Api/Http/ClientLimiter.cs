using System.Net;
using System.Threading.RateLimiting;
using LoyaltyPoints.Domain.Tenancy;

namespace LoyaltyPoints.Api.Http;

/// <summary>How often one client address may ask for a link, or try a password, on this instance.</summary>
internal sealed class ClientLimiter : IDisposable
{
    // A café's guests share one address.
    public const int PerMinute = 10, PerHour = 120;

    private readonly PartitionedRateLimiter<(TenantId, IPAddress?)> byMinute = Window(PerMinute, minutes: 1);
    private readonly PartitionedRateLimiter<(TenantId, IPAddress?)> byHour = Window(PerHour, minutes: 60);

    public bool TryAcquire(HttpContext http)
    {
        // A window's lease holds nothing, so it need not be disposed.
        var client = (CurrentTenant.Id, http.ClientNetwork());
        return byMinute.AttemptAcquire(client).IsAcquired && byHour.AttemptAcquire(client).IsAcquired;
    }

    public void Dispose()
    {
        byMinute.Dispose();
        byHour.Dispose();
    }

    private static PartitionedRateLimiter<(TenantId, IPAddress?)> Window(int permits, int minutes) =>
        PartitionedRateLimiter.Create<(TenantId, IPAddress?), (TenantId, IPAddress?)>(client =>
            RateLimitPartition.GetFixedWindowLimiter(
                client, _ => new() { PermitLimit = permits, Window = TimeSpan.FromMinutes(minutes) }));
}
