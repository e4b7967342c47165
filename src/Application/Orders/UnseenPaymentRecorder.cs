using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Orders;

/// <summary>
/// An order that is already cancelled when it first arrives moves no points. But if it was paid at the time of its
/// member's listed balance, that balance includes its points. This records the payment and then the cancellation, which
/// takes them off.
/// </summary>
internal sealed class UnseenPaymentRecorder(IOrderRepository orders, OrderSettlementService settlements)
{
    /// <param name="paid">The order as it was, with the time of its payment.</param>
    public async Task RecordAsync(
        LockedAccountSet lockedAccounts, Order paid, DateTimeOffset cancelledAt, CancellationToken cancellationToken)
    {
        var newest = await orders.LockAsync(lockedAccounts.Transaction, paid.Id, cancellationToken);
        if (newest is not { Version.Status: OrderStatus.Cancelled, State.Terms: null, IsErased: false }
            || await lockedAccounts.LockAsync(newest.Member, cancellationToken) is not { } account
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
        await settlements.SettleAsync(lockedAccounts, newest, earlier, newest.Alias, cancellationToken);
        var earned = (await orders.LockAsync(lockedAccounts.Transaction, paid.Id, cancellationToken))!;
        var cancelled = earned with { Version = newest.Version, UpdatedAt = newest.UpdatedAt };
        await settlements.SettleAsync(lockedAccounts, earned, cancelled, newest.Alias, cancellationToken);
    }
}
