namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>Reads what shoppers see. A group of reads gets all but the history in one round trip.</summary>
public interface IPortalQueries
{
    ValueTask<Catalog> CatalogAsync(ITransactionContext transaction, CancellationToken cancellationToken);

    ValueTask<RewardsHad> RewardsHadAsync(
        ITransactionContext transaction, IReadOnlyList<Guid> accounts, CancellationToken cancellationToken);

    /// <summary>The entries that moved points, the latest to occur first.</summary>
    Task<Page<LedgerEntry>> HistoryAsync(
        ITransactionContext transaction, Guid account, PageRequest page, CancellationToken cancellationToken);
}

/// <summary>The shop as every shopper sees it.</summary>
/// <param name="Rewards">All of them, cheapest first.</param>
/// <param name="ConnectedShops">The connectors that can make vouchers' codes.</param>
public sealed record Catalog(PageSettings Shop, IReadOnlyList<Reward> Rewards, IReadOnlyList<string> ConnectedShops)
{
    /// <summary>The rewards that a member could have now, given the points.</summary>
    public IEnumerable<Reward> OnOffer(RewardsHad had) => Rewards.Where(reward =>
        reward.RefuseClaim(had.Claims.Count(id => id == reward.Id)) is null
        && (reward.Voucher?.Connector is not { } shop || ConnectedShops.Contains(shop)));
}

/// <param name="Vouchers">Those that are open, even if their time has just passed.</param>
/// <param name="Claims">A reward's id for each time that it was had, if it has a limit for each member.</param>
public sealed record RewardsHad(IReadOnlyList<Voucher> Vouchers, IReadOnlyList<string> Claims)
{
    public static RewardsHad None { get; } = new([], []);
}
