using System.Collections.Concurrent;
using System.Diagnostics;
using LoyaltyPoints.Application.Notifications.Webhooks;
using LoyaltyPoints.Domain.Webhooks;
using LoyaltyPoints.Infrastructure.Jobs;
using LoyaltyPoints.Infrastructure.Persistence.Webhooks;
using LoyaltyPoints.Infrastructure.Telemetry;

namespace LoyaltyPoints.Infrastructure.Webhooks;

/// <summary>
/// Starts a worker for each webhook that has deliveries due, and does not wait for it. A worker holds no connection
/// to the database while it sends, so a slow receiver holds up nothing but itself.
/// </summary>
internal sealed class WebhookJob(
    DeliveryQueue queue, WebhookClient client, ISender sender, OutboundWorkers workers, TimeProvider clock,
    Instrumentation telemetry)
    : ITenantJob
{
    private const int MembersAtOnce = 8;

    // A batch starts no request after this long, so that it ends within its lease and retries are not kept waiting.
    private static readonly TimeSpan MaxBatchTime = TimeSpan.FromSeconds(1);

    public string NextDueSql => DeliveryQueue.NextDueSql;

    public async Task<bool> RunAsync(CancellationToken cancellationToken)
    {
        foreach (var id in await queue.FillAsync(cancellationToken))
        {
            workers.EnsureRunning($"webhook {id}", () => WorkAsync(id, cancellationToken));
        }

        return false;
    }

    private async Task WorkAsync(string id, CancellationToken stopping)
    {
        while (await queue.ClaimAsync(id, stopping) is { } lease)
        {
            var (deliveries, isGone) = await SendAsync(lease, stopping);
            await queue.RecordAsync(deliveries);
            if (isGone)
            {
                await sender.Send(new DisableWebhook(id), CancellationToken.None);
            }
        }
    }

    /// <summary>One member's events are sent in order, and different members' in parallel.</summary>
    private async Task<(List<WebhookDelivery> Deliveries, bool IsGone)> SendAsync(
        DeliveryLease lease, CancellationToken stopping)
    {
        var batch = Stopwatch.StartNew();
        var outcomes = new ConcurrentDictionary<long, WebhookDelivery>(
            lease.Work.Select(work => KeyValuePair.Create(work.Delivery.EventPosition, work.Delivery)));
        var isGone = false;
        var options = new ParallelOptions { MaxDegreeOfParallelism = MembersAtOnce };
        var sending = Parallel.ForEachAsync(
            lease.Work.GroupBy(work => work.Event.Account), options, async (member, _) =>
        {
            foreach (var (delivery, feedEvent) in member.TakeWhile(_ => batch.Elapsed < MaxBatchTime && !isGone))
            {
                var (attempt, retryAfter) = await client.SendAsync(lease.Webhook, feedEvent, stopping);
                outcomes[delivery.EventPosition] = delivery.After(
                    attempt, retryAfter, Random.Shared.NextDouble(), clock.Now());
                telemetry.EventReached("webhook", attempt.StatusCode is >= 200 and < 300 ? feedEvent.Id : null);
                if (attempt.IsGone())
                {
                    isGone = true;
                }
            }
        });

        // Only stopping makes it throw, and what was not sent by then goes back to the queue.
        await sending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return ([.. outcomes.Values.OrderBy(delivery => delivery.EventPosition)], isGone);
    }
}
