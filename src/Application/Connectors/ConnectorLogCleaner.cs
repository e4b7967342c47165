namespace LoyaltyPoints.Application.Connectors;

/// <summary>Removes the log entries about an order once a version that supersedes them has been applied.</summary>
internal sealed class ConnectorLogCleaner(
    ITransactionManager transactions, IConnectorLogRepository log, IConnectorLogQueries entries, TimeProvider clock)
{
    // Nearly every log has nothing to replay. Caching that saves a query for each order.
    private readonly LookupCache<(TenantId Tenant, string Connector), LogState> states = new(clock, async key =>
    {
        var (_, replayable) = await entries.CountAsync(null, key.Connector, int.MaxValue, CancellationToken.None);
        return new LogState(HasReplayable: replayable > 0);
    });

    /// <summary>Clears the cache. Call it after adding a log entry.</summary>
    public void Forget() => states.Clear();

    public async Task RemoveOutdatedAsync(Connector connector, ShopEvent applied, CancellationToken cancellationToken)
    {
        var shopId = (applied as OrderChanged)?.Order.ShopId ?? (applied as OrderDeleted)?.ShopId;
        if (shopId is null || await states.GetAsync((CurrentTenant.Id, connector.Id)) is not { HasReplayable: true })
        {
            return;
        }

        foreach (var entry in await entries.ListOfOrderAsync(null, connector.Id, shopId, cancellationToken))
        {
            if (IsOutdated(entry.Event, applied))
            {
                await transactions.InTransactionAsync(
                    transaction => log.DeleteAsync(transaction, connector.Id, entry.Id, cancellationToken),
                    cancellationToken);
            }
        }
    }

    private static bool IsOutdated(ShopEvent? logged, ShopEvent applied) => (logged, applied) switch
    {
        (_, OrderDeleted) or (OrderNeedsFetch, _) => true,

        // A version that is neither paid nor unpaid still depends on the ones before it.
        (OrderChanged { Order: var old }, OrderChanged { Order: var newer }) =>
            old.UpdatedAt == newer.UpdatedAt || (old.UpdatedAt < newer.UpdatedAt && newer.Status is not null),
        _ => false,
    };

    private sealed record LogState(bool HasReplayable);
}
