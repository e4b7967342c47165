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
                TooSmall(SmallestCart(voucher.AmountOff, voucher.MinimumAmount)))
            {
                Voucher = voucher.ToOffer(),
            };
        var rewards =
            from reward in own.Rewards.Concat(own.LockedRewards)
            where reward.Voucher?.Connector == connector
            let lacking = reward.Points - own.Balance.Available
            let offer = reward.Voucher!
            select new CartOffer(
                reward.Id, null, reward.Name, reward.Points, texts["Cart.Price", texts.Discount(offer), reward.Points],
                own.LockedRewards.Contains(reward) ? reward.OnlyFor
                : lacking.IsPositive ? texts["Reward.ToGo", lacking]
                : TooSmall(SmallestCart(offer.AmountOff, offer.MinimumAmount)))
            {
                Voucher = offer,
                Several = SeveralOf(reward, subtotal, texts),
            };
        return [.. vouchers, .. rewards];

        string? TooSmall(Money least) => subtotal.Value < least.Value ? texts["Cart.TooSmall", least] : null;
    }

    /// <summary>In a cart below the amount off, the rest of the voucher would be lost.</summary>
    public static Money SmallestCart(Money? amountOff, Money? minimum) =>
        new(Math.Max(amountOff?.Value ?? 0, minimum?.Value ?? 0));

    /// <summary>An amount off certain goods is left out, since a coupon takes it off one unit only.</summary>
    private static SeveralInCart? SeveralOf(RewardOffer reward, Money subtotal, Localizer texts)
    {
        if (reward is not { MaxQuantity: { } most, Voucher: { AmountOff: { } each } offer }
            || offer.Goods() is not [] || subtotal < offer.MinimumAmount)
        {
            return null;
        }

        var quantity = (int)Math.Min(most, subtotal.Value / each.Value);
        var (points, amount) = (new Points(reward.Points.Value * quantity), new Money(each.Value * quantity));
        return quantity > 1 ? new(quantity, points, amount, texts["Cart.UsePoints", points, amount]) : null;
    }
}
