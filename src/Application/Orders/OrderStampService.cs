using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Orders;

/// <summary>Brings stamps in line with an order whose points are settled and saved.</summary>
internal sealed class OrderStampService(IProgramRepository programs, IVoucherRepository vouchers, StampService stamps)
{
    /// <param name="isNew">Whether it had not earned before.</param>
    /// <returns>The order to save.</returns>
    public async ValueTask<Order> UpdateAsync(
        LockedAccountSet lockedAccounts, Order order, Account? owner, bool isNew, CancellationToken cancellationToken)
    {
        var rulebook = await programs.GetAsync(lockedAccounts.Transaction, cancellationToken);
        if (order.IsErased || rulebook.StampCards.IsEmpty)
        {
            return order;
        }

        var codes = order.Version.Codes?.Select(VoucherCode.Parse);
        var used = await vouchers.FindAsync(
            lockedAccounts.Transaction, codes?.OfType<VoucherCode>() ?? [], [], cancellationToken);
        var free = used.Select(voucher => voucher.Terms.Offer.FreeItem).OfType<FreeItem>().ToList();
        if (free.Count > 0 || order.State.FreeItems is not null)
        {
            order = order with { State = order.State with { FreeItems = free is [] ? null : free } };
        }

        var purchase = new StampedPurchase(order.Id, owner, order.PlacedAt, isNew, order.StampsOn);
        return await stamps.FollowAsync(lockedAccounts, purchase, cancellationToken)
            ? order with { State = order.State with { IsWithheld = true } }
            : order;
    }
}
