using System.Net;
using System.Threading.RateLimiting;
using LoyaltyPoints.Domain.Tenancy;

namespace LoyaltyPoints.Api.MemberPortal;

/// <summary>How often one client address may ask a tenant, on this instance, to mail a link.</summary>
internal sealed class SignInLinkLimiter : IDisposable
{
    public const int PerMinute = 10;

    private readonly PartitionedRateLimiter<(TenantId, IPAddress?)> clients =
        PartitionedRateLimiter.Create<(TenantId, IPAddress?), (TenantId, IPAddress?)>(client =>
            RateLimitPartition.GetFixedWindowLimiter(
                client, _ => new() { PermitLimit = PerMinute, Window = TimeSpan.FromMinutes(1) }));

    public bool TryAcquire(HttpContext http)
    {
        using var lease = clients.AttemptAcquire((CurrentTenant.Id, http.ClientNetwork()));
        return lease.IsAcquired;
    }

    public void Dispose() => clients.Dispose();
}
