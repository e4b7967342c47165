using System.Threading.RateLimiting;
using LoyaltyPoints.Application.Tenancy;
using Microsoft.AspNetCore.RateLimiting;

namespace LoyaltyPoints.Api.Http;

internal static class RateLimits
{
    /// <summary>For routes whose one request is many operations.</summary>
    public const string Bulk = "bulk";

    // Waiting batches have not had their bodies read, so these two bound memory as well as the lanes' queues.
    private const int BulkAtOnce = 4;
    private const int BulkWaiting = 500;

    public static IServiceCollection AddRateLimits(this IServiceCollection services, int perSecond) =>
        services.AddRateLimiter(limits =>
        {
            var bucket = new TokenBucketRateLimiterOptions
            {
                TokenLimit = perSecond,
                TokensPerPeriod = perSecond,
                ReplenishmentPeriod = TimeSpan.FromSeconds(1),
            };
            limits.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(http => http.User is CallerPrincipal user
                ? RateLimitPartition.GetTokenBucketLimiter(user.Caller.Actor.Name, _ => bucket)
                : RateLimitPartition.GetNoLimiter(""));
            limits.AddPolicy(Bulk, _ => RateLimitPartition.GetConcurrencyLimiter(
                CurrentTenant.Id, _ => new ConcurrencyLimiterOptions { PermitLimit = BulkAtOnce, QueueLimit = BulkWaiting }));
            limits.OnRejected = (rejected, _) => new ValueTask(rejected.HttpContext.Response.RefuseAsync(Why(rejected, perSecond)));
        });

    private static Refusal Why(OnRejectedContext rejected, int perSecond) =>
        rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out _)
            ? new Refusal(RefusalCode.RateLimited, $"This key may send {perSecond} requests a second. Slow down and retry.")
            : new Refusal(RefusalCode.Unavailable, "Too many batches are waiting. Send this one again shortly.");
}
