using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Domain.Connectors;

public static class RewardConnectors
{
    /// <summary>Each is looked up in the shop for every code.</summary>
    private const int MaxGoods = 50;

    /// <summary>Refuses a kind of voucher that the connector's shop has no code for.</summary>
    public static Refusal? RefuseOffer(this Connector shop, VoucherOffer offer) => offer switch
    {
        { Skus: not null, Categories: not null } =>
            Refusal.Invalid("voucher.categories", "cannot be given beside SKUs for a code in a shop"),
        { FreeItem.Skus.Count: > 1 } when shop.Platform == "shopify" =>
            Refusal.Invalid("voucher.freeItem.skus", "must be one SKU for Shopify, which has no code for a choice"),
        _ when offer.Goods().Count > MaxGoods =>
            Refusal.Invalid("voucher.connector", $"takes a code for at most {MaxGoods} SKUs or categories"),
        _ => null,
    };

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
