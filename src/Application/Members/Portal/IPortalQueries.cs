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
    /// <summary>The rewards that a member could have at that time, given the points and the tier.</summary>
    public IEnumerable<Reward> OnOffer(RewardsHad had, Rulebook rulebook, DateTimeOffset at) => Rewards.Where(reward =>
        (reward.RefuseOffering(rulebook, at) ?? reward.RefuseClaim(had.CountOf(reward))) is null
        && (reward.Tiers is null || reward.LevelsIn(rulebook.InForceAt(at)) is not [])
        && (reward.Voucher?.Connector is not { } shop || ConnectedShops.Contains(shop)));
}

/// <param name="Vouchers">Those that are open, even if their time has just passed.</param>
/// <param name="Claims">Each time that a reward was had, if it has a limit for each member.</param>
public sealed record RewardsHad(IReadOnlyList<Voucher> Vouchers, IReadOnlyList<(string Reward, int Quantity)> Claims)
{
    public static RewardsHad None { get; } = new([], []);

    public long CountOf(Reward reward) => Claims.Sum(claim => claim.Reward == reward.Id ? claim.Quantity : 0L);
}
