using System.Diagnostics;
using LoyaltyPoints.Application.Programs;

namespace LoyaltyPoints.Infrastructure.Persistence.Programs;

/// <summary>Updates the tiers and expiries that a new program version or a new month has changed.</summary>
internal sealed class ReviewJob(ISender sender) : ITenantJob
{
    public string NextDueSql => "select due_at from review where id = 1";

    /// <summary>It works half of the time, so that a scan of all members leaves the cores to sales.</summary>
    public async Task<bool> RunAsync(CancellationToken cancellationToken)
    {
        var started = Stopwatch.GetTimestamp();
        var hasMore = (await sender.Send(new ReviewProgram(), cancellationToken)).Value;
        if (hasMore)
        {
            await Task.Delay(Stopwatch.GetElapsedTime(started), cancellationToken);
        }

        return hasMore;
    }
}
