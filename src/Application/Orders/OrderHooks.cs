using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Orders;

internal sealed class OrderHooks(
    IOrderRepository orders,
    IOrderQueries queries,
    AccountOperations operations,
    OrderSettlementService settlements,
    OrderRedemptionService redemptions,
    StampVoucherService stampVouchers,
    EarnCapRedistributor topUps) : IOrderHooks
{
    public Task<Order?> FindAsync(ITransactionContext snapshot, Reference id, CancellationToken cancellationToken) =>
        queries.FindAsync(snapshot, id, cancellationToken);

    public Task<Result<Receipt>?> RefundAsync(
        OperationContext context, RefundPurchase refund, CancellationToken cancellationToken) =>
        settlements.RefundAsync(context, refund, cancellationToken);

    public async Task<Receipt> AfterSpendAsync(
        OperationContext context, Receipt spent, CancellationToken cancellationToken) =>
        spent.Entry is { Points.Value: < 0, Reference: { } reference }
        && await orders.IsNamedAsync(context.Transaction, reference, cancellationToken)
            ? await ReconcileAsync(context, reference, spent, isNew: true, cancellationToken)
            : spent;

    public Task<Receipt> AfterReverseAsync(
        OperationContext context, Reference redemption, Receipt reversed, CancellationToken cancellationToken) =>
        ReconcileAsync(context, redemption, reversed, isNew: false, cancellationToken);

    public ValueTask BeforeRefundAsync(
        OperationContext context, FreedPoints? freed, CancellationToken cancellationToken) =>
        topUps.GiveAsync(operations.NewAccountSet(
            context.Transaction, context.Actor, context.Now), context.Account, freed, cancellationToken);

    public async Task AfterUnblockAsync(
        LockedAccountSet lockedAccounts, Account account, CancellationToken cancellationToken)
    {
        var (transaction, member) = (lockedAccounts.Transaction, account.Member!.Value);
        var withheld = await orders.ListWithheldAsync(transaction, member, account.Lineage, cancellationToken);
        await orders.LockAllAsync(transaction, withheld, cancellationToken);
        foreach (var id in withheld)
        {
            // One that is refused, as for too many points, stays withheld.
            var order = (await orders.LockAsync(transaction, id, cancellationToken))!;
            await settlements.SettleAsync(lockedAccounts, order, order, order.Alias, cancellationToken);
        }

        lockedAccounts.Add(account);
        await stampVouchers.SettleAsync(lockedAccounts, null, cancellationToken);
    }

    private async Task<Receipt> ReconcileAsync(
        OperationContext context, Reference redemption, Receipt receipt, bool isNew,
        CancellationToken cancellationToken)
    {
        var lockedAccounts = operations.NewAccountSet(context.Transaction, context.Actor, context.Now);
        await redemptions.ReconcileAsync(lockedAccounts, redemption, isNew, cancellationToken);
        await operations.SaveAsync(lockedAccounts, cancellationToken);
        return receipt with { Balance = context.Account.Balance };
    }
}
