using LoyaltyPoints.Application.Errands;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Connectors;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>The kinds of errand that a connector has, besides <see cref="Errand.Voucher"/>.</summary>
public static class ShopErrands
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

    internal static Errand ErrandTo(this Connector connector, string kind, string subject = "") =>
        new(Errand.Shops, connector.Id, kind, subject);

    internal static Actor ToActor(this Connector connector) => Actor.Connector(connector.Id);

    internal static Task<List<Errand>> ListOfAsync(
        this IErrandRepository errands, ITransactionContext? transaction, string id, CancellationToken cancellation) =>
        errands.ListAsync(transaction, Errand.Shops, id, MostLookedAt, cancellation);

    /// <param name="pollSince">Orders that changed from then on are polled for. Null if it is polling already.</param>
    internal static IEnumerable<Errand> RecurringErrands(
        this Connector connector, DateTimeOffset? pollSince, DateTimeOffset now)
    {
        yield return connector.ErrandTo(Watch);
        if (connector.HasCredentials)
        {
            yield return connector.ErrandTo(Webhooks) with { Data = RunShopErrand.SecretIsNew };
            yield return connector.ErrandTo(Check);
        }

        if (connector.HasCredentials && pollSince is { } since)
        {
            yield return OrderFetcher.PollErrand(connector, since) with { DueAt = now + OrderFetcher.PollEvery };
            yield return OrderFetcher.DeletionsErrand(connector, now);
        }
    }

    /// <summary>Gives a connector that an earlier release saved the errands that it lacks.</summary>
    internal static async Task AddMissingAsync(
        this IErrandRepository errands,
        ITransactionContext transaction,
        Connector connector,
        CancellationToken cancellation)
    {
        var present = await errands.ListOfAsync(transaction, connector.Id, cancellation);
        if (connector.HasCredentials && present.Count < MostLookedAt)
        {
            foreach (var kind in new[] { Check, Deletions }.Except(present.Select(errand => errand.Kind)))
            {
                await errands.AddAsync(transaction, connector.ErrandTo(kind), cancellation);
            }
        }
    }

    /// <summary>After a change of settings, what failed need not wait out its backoff.</summary>
    internal static async Task HurryAsync(
        this IErrandRepository errands, ITransactionContext transaction, string id, CancellationToken cancellation)
    {
        var all = await errands.ListOfAsync(transaction, id, cancellation);
        foreach (var errand in all.Where(errand => errand.Failures > 0))
        {
            await errands.AddAsync(transaction, errand with { DueAt = default }, cancellation);
        }
    }
}
