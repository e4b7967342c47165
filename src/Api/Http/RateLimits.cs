using System.Threading.RateLimiting;
using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Domain.Tenancy;
using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Api.Http;

/// <summary>How much one key or tenant may ask of this instance.</summary>
internal sealed class RateLimits(int requestsPerSecond) : IDisposable
{
    // Waiting batches have not had their bodies read, so these two bound memory as well as the lanes' queues.
    private const int BatchesAtOnce = 3;
    private const int BatchesWaiting = 500;

    private readonly PartitionedRateLimiter<string> requests = PerKey(new TokenBucketRateLimiterOptions
    {
        TokenLimit = requestsPerSecond,
        TokensPerPeriod = requestsPerSecond,
        ReplenishmentPeriod = TimeSpan.FromSeconds(1),
    });

    private readonly PartitionedRateLimiter<TenantId> batches = PerTenant(BatchesAtOnce, BatchesWaiting);

    // Each holds a connection for as long as its reader takes.
    private readonly PartitionedRateLimiter<TenantId> scans = PerTenant(atOnce: 3, waiting: 10);

    public Refusal? RefuseIfTooFast(Caller caller)
    {
        using var lease = requests.AttemptAcquire(caller.Actor.Name);
        return lease.IsAcquired
            ? null
            : new Refusal(
                RefusalCode.RateLimited,
                $"This key may send {requestsPerSecond} requests a second. Slow down and retry.");
    }

    public Task<IDisposable> WaitForBatchTurnAsync(CancellationToken cancellationToken) =>
        WaitAsync(batches, cancellationToken);

    /// <summary>For work that reads a tenant's whole ledger.</summary>
    public Task<IDisposable> WaitForScanTurnAsync(CancellationToken cancellationToken) =>
        WaitAsync(scans, cancellationToken);

    public void Dispose()
    {
        requests.Dispose();
        batches.Dispose();
        scans.Dispose();
    }

    private static async Task<IDisposable> WaitAsync(
        PartitionedRateLimiter<TenantId> line, CancellationToken cancellationToken) =>
        await line.AcquireAsync(CurrentTenant.Id, 1, cancellationToken) is { IsAcquired: true } turn
            ? turn
            : throw new UnavailableException("Too many such requests are waiting. Send this one again shortly.");

    private static PartitionedRateLimiter<TenantId> PerTenant(int atOnce, int waiting) =>
        PartitionedRateLimiter.Create<TenantId, TenantId>(tenant =>
            RateLimitPartition.GetConcurrencyLimiter(
                tenant, _ => new() { PermitLimit = atOnce, QueueLimit = waiting }));

    private static PartitionedRateLimiter<string> PerKey(TokenBucketRateLimiterOptions bucket)
    {
        Func<string, TokenBucketRateLimiterOptions> options = _ => bucket;
        return PartitionedRateLimiter.Create<string, string>(
            key => RateLimitPartition.GetTokenBucketLimiter(key, options));
    }
}
