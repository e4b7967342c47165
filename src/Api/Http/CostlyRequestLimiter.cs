using System.Threading.RateLimiting;
using LoyaltyPoints.Domain.Tenancy;
using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Api.Http;

/// <summary>
/// Limits how many costly requests one tenant runs at once on this instance. They are not endpoint policies of the
/// rate-limiting middleware, which would charge the key's rate a second time for a request that has to queue.
/// </summary>
internal sealed class CostlyRequestLimiter : IDisposable
{
    // A queued batch has not had its body read, so this bounds memory as well as the group-commit queues.
    private readonly PartitionedRateLimiter<TenantId> batches = PerTenant(atOnce: 3, queued: 500);

    // Each holds a database connection for as long as the client takes to read.
    private readonly PartitionedRateLimiter<TenantId> scans = PerTenant(atOnce: 3, queued: 10);

    public Task<IDisposable> WaitForBatchTurnAsync(CancellationToken cancellationToken) =>
        WaitAsync(batches, cancellationToken);

    /// <summary>For work that reads a tenant's whole ledger.</summary>
    public Task<IDisposable> WaitForScanTurnAsync(CancellationToken cancellationToken) =>
        WaitAsync(scans, cancellationToken);

    public void Dispose()
    {
        batches.Dispose();
        scans.Dispose();
    }

    private static async Task<IDisposable> WaitAsync(
        PartitionedRateLimiter<TenantId> limiter, CancellationToken cancellationToken) =>
        await limiter.AcquireAsync(CurrentTenant.Id, 1, cancellationToken) is { IsAcquired: true } lease
            ? lease
            : throw new UnavailableException("Too many such requests are waiting. Send this one again shortly.");

    private static PartitionedRateLimiter<TenantId> PerTenant(int atOnce, int queued) =>
        PartitionedRateLimiter.Create<TenantId, TenantId>(tenant =>
            RateLimitPartition.GetConcurrencyLimiter(tenant, _ => new() { PermitLimit = atOnce, QueueLimit = queued }));
}
