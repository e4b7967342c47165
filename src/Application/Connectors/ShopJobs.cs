using LoyaltyPoints.Domain.Connectors;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>The kinds of errand that a connector has, besides <see cref="OutboundJob.Voucher"/>.</summary>
public static class ShopJobs
{
    /// <summary>Recurs for every connector: clears its old log, and has its health measured.</summary>
    public const string Watch = "watch";

    internal const string Webhooks = "webhooks";
    internal const string Poll = "poll";
    internal const string Sync = "sync";
    internal const string Order = "order";
    internal const string Details = "details";
    internal const string Check = "check";
    internal const string Deletions = "deletions";

    private const int MostLookedAt = 500;

    internal static OutboundJob NewJob(this Connector connector, string kind, string subject = "") =>
        new(OutboundJob.Shops, connector.Id, kind, subject);

    internal static Actor ToActor(this Connector connector) => Actor.Connector(connector.Id);

    internal static Task<List<OutboundJob>> ListOfAsync(
        this IOutboundJobRepository jobs, ITransactionContext? transaction, string id,
        CancellationToken cancellationToken) =>
        jobs.ListAsync(transaction, OutboundJob.Shops, id, MostLookedAt, cancellationToken);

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

    /// <summary>Gives a connector that an earlier release saved the errands that it lacks.</summary>
    internal static async Task AddMissingAsync(
        this IOutboundJobRepository jobs,
        ITransactionContext transaction,
        Connector connector,
        CancellationToken cancellationToken)
    {
        var present = await jobs.ListOfAsync(transaction, connector.Id, cancellationToken);
        if (connector.HasCredentials && present.Count < MostLookedAt)
        {
            foreach (var kind in new[] { Check, Deletions }.Except(present.Select(job => job.Kind)))
            {
                await jobs.AddAsync(transaction, connector.NewJob(kind), cancellationToken);
            }
        }
    }

    /// <summary>After a change of settings, what failed need not wait out its backoff.</summary>
    internal static async Task HurryAsync(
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
