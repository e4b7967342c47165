using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Application.Connectors.Plugin;

/// <summary>Decides which of a member's vouchers and rewards fit a cart.</summary>
internal static class CartOffers
{
    public static List<CartOffer> Of(OwnAccount own, string connector, Money subtotal, Localizer texts)
    {
        var vouchers =
            from voucher in own.Vouchers
            where voucher.Connector == connector && voucher.Status == VoucherStatus.Issued
            select new CartOffer(
                voucher.Reward, voucher.Code!.Value.Value, voucher.Name, voucher.Points,
                texts["Cart.YourVoucher", voucher.Description],
                TooSmall(SmallestCart(voucher.AmountOff, voucher.MinimumAmount)));
        var rewards =
            from reward in own.Rewards
            where reward.Voucher?.Connector == connector
            let lacking = reward.Points - own.Balance.Available
            select new CartOffer(
                reward.Id, null, reward.Name, reward.Points, texts["Cart.Price", reward.Description, reward.Points],
                lacking.IsPositive
                    ? texts["Reward.ToGo", lacking]
                    : TooSmall(SmallestCart(reward.Voucher!.AmountOff, reward.Voucher.MinimumAmount)));
        return [.. vouchers, .. rewards];

        string? TooSmall(Money least) => subtotal.Value < least.Value ? texts["Cart.TooSmall", least] : null;
    }

    /// <summary>In a cart below the amount off, the rest of the voucher would be lost.</summary>
    public static Money SmallestCart(Money? amountOff, Money? minimum) =>
        new(Math.Max(amountOff?.Value ?? 0, minimum?.Value ?? 0));
}
