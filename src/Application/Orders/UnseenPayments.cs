using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Application.Orders;

/// <summary>
/// An order that is cancelled when it is first heard of moves no points. But if it stood paid at the time of its
/// member's listed balance, that balance includes its points, and the cancellation has to take them.
/// </summary>
internal sealed class UnseenPayments(IOrderRepository orders, OrderDesk desk)
{
    /// <param name="paid">The order as it was, with the time of its payment.</param>
    public async Task BookAsync(Sitting sitting, Order paid, DateTimeOffset cancelledAt, CancellationToken cancellation)
    {
        var newest = await orders.LockAsync(sitting.Transaction, paid.Id, cancellation);
        if (newest is not { Version.Status: OrderStatus.Cancelled, Standing.Terms: null, IsErased: false }
            || await sitting.OpenAsync(newest.Member, cancellation) is not { } account
            || !account.IsInListedBalance(paid.UpdatedAt) || account.IsInListedBalance(cancelledAt))
        {
            return;
        }

        var whole = newest.Version with
        {
            Status = OrderStatus.Paid,
            Lines = [.. paid.Version.Lines.Select(line => line with { Refunded = null, Returned = null })],
            Refunded = Money.Zero,
        };
        var earlier = newest with { Version = whole, UpdatedAt = paid.UpdatedAt };
        await desk.SettleAsync(sitting, newest, earlier, newest.Alias, cancellation);
        var earned = (await orders.LockAsync(sitting.Transaction, paid.Id, cancellation))!;
        var cancelled = earned with { Version = newest.Version, UpdatedAt = newest.UpdatedAt };
        await desk.SettleAsync(sitting, earned, cancelled, newest.Alias, cancellation);
    }
}
