using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Domain.Orders;

/// <summary>Points spent on an order go back with its items. Shipping, tax, fees and tips do not count.</summary>
public static class OrderRedemptionRules
{
    /// <summary>How many of a redemption's points, in total, should have gone back to whoever spent them.</summary>
    /// <param name="orders">All the orders that name the redemption.</param>
    public static Points DueBack(Redemption redemption, IReadOnlyList<Order> orders)
    {
        var (spent, paidAt) = (-redemption.Entry.Points, orders.Max(order => order.PaidAt));
        var key = new OperationKey(redemption.Entry.Type, redemption.Entry.Reference!.Value);
        // What release 0.2.0 gave back stays back, unless an order has been paid since.
        if (!(paidAt > DateTimeOffset.UnixEpoch)
            && orders.Any(order => order.State.GivenBack?.Any(back => back.Redemption == key) is true))
        {
            return spent;
        }

        var byOrders = OrdersThatCount(orders)
            .Select(order => redemption.RewardId is null ? ShareBack(order, spent)
                : IsAllBack(order) ? spent
                : Points.Zero)
            .DefaultIfEmpty(orders.Count == 0 ? Points.Zero : spent)
            .Min();
        return Points.Max(byOrders, redemption.ReversedByHand(since: paidAt));
    }

    /// <summary>Of the orders that name a voucher, those that keep it used.</summary>
    public static List<Order> OrdersUsingVoucher(IReadOnlyList<Order> orders) =>
        [.. OrdersThatCount(orders).Where(order => !IsAllBack(order))];

    /// <summary>Updates a voucher's uses from the orders that name it. A wholly returned order cancels it.</summary>
    /// <param name="changed">The order that changed, which may no longer name the voucher.</param>
    /// <param name="isUsedAtTill">Whether a till used it. A till's order cannot end any other use.</param>
    public static Voucher UpdateVoucher(
        Voucher voucher, IReadOnlyList<Order> orders, Reference changed, bool isUsedAtTill)
    {
        var keeping = OrdersUsingVoucher(orders).ConvertAll(order => order.Id);
        var undone = orders.Where(IsAllBack).ToList();

        // A till's use under a receipt number is taken to be for the order that names the voucher, unless that order is
        // a shop's.
        var ended = keeping is []
            && undone.Exists(order => order.Source != OrderSource.Shop && (isUsedAtTill || !order.State.IsFromTill))
            ? voucher.Uses
            : orders.Select(order => order.Id).Append(changed).Except(keeping);
        voucher = ended.Aggregate(voucher, (current, sale) => current.NotUsedBy(sale));
        voucher = keeping.Aggregate(voucher, (current, sale) => current.UsedBy(sale));
        return undone is [] ? voucher : voucher.Cancel();
    }

    /// <summary>Release 0.2.0 gave all back for an order that was undone, even if a free item was kept.</summary>
    internal static bool StaysBack(this Order order) => order is { IsUndone: true }
        and ({ State.GivenBack: not null } or { State.PaidAt: null, Version.Status: OrderStatus.Paid });

    /// <summary>Once any of several attempts to pay has succeeded, only the paid orders count.</summary>
    private static IEnumerable<Order> OrdersThatCount(IReadOnlyList<Order> orders) =>
        orders.Count > 1 && orders.Any(order => order.PaidAt is not null)
            ? orders.Where(order => order.Version.Status == OrderStatus.Paid)
            : orders;

    private static bool IsAllBack(Order order) => ShareBack(order, new Points(1)).IsPositive;

    private static Points ShareBack(Order order, Points spent)
    {
        var items = order.Version.Lines.Where(line => line.Kind == LineKind.Item).ToList();
        var keepsFreeItem = items.Exists(line => line.Amount == Money.Zero && (line.Returned ?? 0) < QuantityOf(line));
        if (order.Version.Status == OrderStatus.Cancelled || (order.IsUndone && !keepsFreeItem) || order.StaysBack())
        {
            return spent;
        }

        var value = items.Sum(line => line.Amount!.Value.Value);
        var refunded = value - items.Sum(line => line.Left);
        var byValue = value > 0 ? (Fraction.Of(refunded) / Fraction.Of(value)).ShareOf(spent)
            : items is [] ? Points.Zero
            : spent;
        return keepsFreeItem ? Points.Min(byValue, (Total(Returned) / Total(Bought)).ShareOf(spent)) : byValue;

        Fraction Total(Func<OrderLine, Fraction> units) => items.Select(units).Aggregate((sum, more) => sum + more);
    }

    private static decimal QuantityOf(OrderLine line) => line.Quantity ?? 1;

    private static Fraction Bought(OrderLine line) => Fraction.Exactly(QuantityOf(line));

    private static Fraction Returned(OrderLine line) => line.Amount == Money.Zero
        ? Fraction.Exactly(line.Returned ?? 0)
        : Bought(line) * Fraction.Of(line.Refunded?.Value ?? 0) / Fraction.Of(line.Amount!.Value.Value);
}
