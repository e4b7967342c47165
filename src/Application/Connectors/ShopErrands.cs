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

    private const int MostLookedAt = 500;

    internal static Errand ErrandTo(this Connector connector, string kind, string subject = "") =>
        new(Errand.Shops, connector.Id, kind, subject);

    internal static Actor ToActor(this Connector connector) => Actor.Connector(connector.Id);

    internal static async Task<List<Errand>> ListFailingAsync(
        this IErrandRepository errands, ITransactionContext? transaction, string id, CancellationToken cancellation) =>
        (await errands.ListAsync(transaction, Errand.Shops, id, MostLookedAt, cancellation))
            .FindAll(errand => errand.Failures > 0);

    /// <summary>After a change of settings, what failed need not wait out its backoff.</summary>
    internal static async Task HurryAsync(
        this IErrandRepository errands, ITransactionContext transaction, string id, CancellationToken cancellation)
    {
        foreach (var errand in await errands.ListFailingAsync(transaction, id, cancellation))
        {
            await errands.AddAsync(transaction, errand with { DueAt = default }, cancellation);
        }
    }
}
