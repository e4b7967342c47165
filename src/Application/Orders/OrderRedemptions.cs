using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Domain.Vouchers;

namespace LoyaltyPoints.Application.Orders;

/// <summary>The points that paid for an order go back and forth with it, to and from whoever spent them.</summary>
internal sealed class OrderRedemptions(
    Redemptions redemptions,
    VoucherDesk desk,
    IVoucherRepository vouchers,
    IOrderRepository orders,
    AccountLoader loader)
{
    public async Task<Order> GiveBackAsync(Sitting sitting, Order order, CancellationToken cancellation)
    {
        var transaction = sitting.Transaction;
        var done = (order.Standing.GivenBack ?? []).Select(back => back.Redemption.Reference);
        foreach (var reference in order.RedemptionsToGiveBack.Except(done))
        {
            if (await FindOrAwaitAsync(sitting, order, reference, cancellation) is not { } found)
            {
                continue;
            }

            // What is left of it is known only once its account is locked.
            var key = new OperationKey(found.Entry.Type, reference);
            if (await sitting.OpenAsync(found.Entry.AccountId, cancellation) is { } account
                && await redemptions.FindAsync(transaction, key, cancellation) is { Left.IsPositive: true } spent
                && await desk.FindAsync(transaction, spent, cancellation) is null)
            {
                var entry = await loader.RunAsync(
                    transaction, () => account.Reverse(spent, null, OriginOf(order), sitting.Now).Value, cancellation);
                await redemptions.RestockAsync(transaction, spent, entry.Points, cancellation);
                order = With(order, [.. order.Standing.GivenBack ?? [], new GivenBack(key, entry.Points)]);
            }
        }

        foreach (var voucher in await VouchersOfAsync(transaction, order.IsUndone ? order : null, cancellation))
        {
            await desk.ChangeAsync(sitting, voucher, now => now.NotUsedBy(order.Id).Cancel(), order.Id, cancellation);
        }

        return order;
    }

    public async Task<Order> TakeAgainAsync(Sitting sitting, Order? stored, Order order, CancellationToken cancellation)
    {
        var transaction = sitting.Transaction;
        var named = await VouchersOfAsync(transaction, order, cancellation);
        var namedBefore = await VouchersOfAsync(transaction, stored, cancellation);
        foreach (var voucher in namedBefore.ExceptBy(named.Select(kept => kept.Code), earlier => earlier.Code))
        {
            await desk.ChangeAsync(sitting, voucher, now => now.NotUsedBy(order.Id), order.Id, cancellation);
        }

        foreach (var voucher in order.IsUndone ? [] : named)
        {
            await desk.ChangeAsync(sitting, voucher, now => now.UsedBy(order.Id), order.Id, cancellation);
        }

        var givenBack = order.Standing.GivenBack ?? [];
        foreach (var back in givenBack.ExceptBy(order.RedemptionsToGiveBack, back => back.Redemption.Reference))
        {
            var spent = (await redemptions.FindAsync(transaction, back.Redemption, cancellation))!;
            if (await sitting.OpenAsync(spent.Entry.AccountId, cancellation) is { } account)
            {
                await loader.RunAsync(
                    transaction,
                    () => account.Retake(spent.Entry, back.Points, OriginOf(order), sitting.Now),
                    cancellation);
                await redemptions.RestockAsync(transaction, spent, -back.Points, cancellation);
            }

            order = With(order, [.. order.Standing.GivenBack!.Except([back])]);
        }

        return order;
    }

    /// <summary>To name the redeem that paid for a voucher is to name its code.</summary>
    private Task<List<Voucher>> VouchersOfAsync(
        ITransactionContext transaction, Order? order, CancellationToken cancellation) =>
        vouchers.FindAsync(
            transaction,
            order?.Version.Codes?.Select(VoucherCode.Parse).OfType<VoucherCode>() ?? [],
            order?.Version.Redemptions ?? [],
            cancellation);

    /// <summary>If two members' redeem and capture share the reference, that of the order's member is meant.</summary>
    private async Task<Redemption?> FindOrAwaitAsync(
        Sitting sitting, Order order, Reference reference, CancellationToken cancellation)
    {
        var (transaction, owner) = (sitting.Transaction, await sitting.OpenAsync(order.Member, cancellation));
        if ((await redemptions.FindAsync(transaction, reference, owner, cancellation)
            ?? await redemptions.FindAsync(transaction, reference, null, cancellation)) is { } found)
        {
            return found;
        }

        await orders.AddWaitAsync(transaction, order.Id, reference, cancellation);
        return await redemptions.FindAsync(transaction, reference, null, cancellation);
    }

    /// <summary>The order's free text stays off these entries, which may be another member's.</summary>
    private static Origin OriginOf(Order order) => new(order.Id, [], Note.None);

    private static Order With(Order order, List<GivenBack> givenBack) =>
        order with { Standing = order.Standing with { GivenBack = givenBack is [] ? null : givenBack } };
}
