using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Domain.Connectors;

public static class RewardConnectors
{
    /// <summary>
    /// False for a reward whose code is made in a shop that has been removed, or has no credentials. It is on offer
    /// again once that shop is connected.
    /// </summary>
    public static async Task<bool> CanProvideAsync(
        this IConnectorRepository connectors,
        ITransactionContext? transaction,
        Reward reward,
        CancellationToken cancellationToken) =>
        reward.Voucher?.Connector is not { } id
        || await connectors.FindAsync(transaction, id, cancellationToken) is { HasCredentials: true };
}
