namespace LoyaltyPoints.Application.Connectors;

/// <summary>The kinds of outbound job that a connector has, besides <see cref="OutboundJob.Voucher"/>.</summary>
public static class ShopJobs
{
    /// <summary>Recurs for every connector, to delete old log entries and measure its health.</summary>
    public const string Watch = "watch";

    internal const string Webhooks = "webhooks";
    internal const string Poll = "poll";
    internal const string Sync = "sync";
    internal const string Order = "order";
    internal const string Details = "details";
    internal const string Check = "check";
    internal const string Deletions = "deletions";

    private const int MaxJobsListed = 500;

    internal static OutboundJob NewJob(this Connector connector, string kind, string subject = "") =>
        new(OutboundJob.Shops, connector.Id, kind, subject);

    internal static Actor ToActor(this Connector connector) =>
        Actor.Connector(connector.Id) with { Location = connector.Location };

    internal static Task<List<OutboundJob>> ListOfAsync(
        this IOutboundJobRepository jobs, ITransactionContext? transaction, string id,
        CancellationToken cancellationToken) =>
        jobs.ListAsync(transaction, OutboundJob.Shops, id, MaxJobsListed, cancellationToken);

    /// <param name="pollSince">Orders that changed from then on are polled for. Null if it is polling already.</param>
    internal static IEnumerable<OutboundJob> RecurringJobs(
        this Connector connector, DateTimeOffset? pollSince, DateTimeOffset now)
    {
        yield return connector.NewJob(Watch);
        if (connector.HasCredentials)
        {
            yield return connector.NewJob(Webhooks) with { Data = RunShopJob.SecretIsNew };
            yield return connector.NewJob(Check);
        }

        if (connector.HasCredentials && pollSince is { } since)
        {
            yield return OrderFetcher.PollJob(connector, since) with { DueAt = now + OrderFetcher.PollEvery };
            yield return OrderFetcher.DeletionsJob(connector, now);
        }
    }

    /// <summary>Adds the recurring jobs that a connector lacks if an earlier release saved it.</summary>
    internal static async Task AddMissingAsync(
        this IOutboundJobRepository jobs, ITransactionContext transaction, Connector connector,
        CancellationToken cancellationToken)
    {
        var present = await jobs.ListOfAsync(transaction, connector.Id, cancellationToken);
        if (connector.HasCredentials && present.Count < MaxJobsListed)
        {
            foreach (var kind in new[] { Check, Deletions }.Except(present.Select(job => job.Kind)))
            {
                await jobs.AddAsync(transaction, connector.NewJob(kind), cancellationToken);
            }
        }
    }

    /// <summary>After a change of settings, failed jobs need not wait out their backoff.</summary>
    internal static async Task RetryFailedNowAsync(
        this IOutboundJobRepository jobs, ITransactionContext transaction, string id,
        CancellationToken cancellationToken)
    {
        var all = await jobs.ListOfAsync(transaction, id, cancellationToken);
        foreach (var job in all.Where(job => job.Failures > 0))
        {
            await jobs.AddAsync(transaction, job with { DueAt = default }, cancellationToken);
        }
    }
}
