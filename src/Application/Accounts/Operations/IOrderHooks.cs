namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>Lets points operations update orders without depending on the Orders folder.</summary>
internal interface IOrderHooks
{
    Task<Order?> FindAsync(ITransactionContext snapshot, Reference id, CancellationToken cancellationToken);

    /// <returns>Null if the refund names no order.</returns>
    Task<Result<Receipt>?> RefundAsync(
        OperationContext context, RefundPurchase refund, CancellationToken cancellationToken);

    /// <summary>Gives the room that a refund frees under the earn cap to purchases that the cap cut.</summary>
    ValueTask BeforeRefundAsync(OperationContext context, FreedPoints? freed, CancellationToken cancellationToken);

    /// <summary>Applies orders that named a redeem or capture before it arrived.</summary>
    Task<Receipt> AfterSpendAsync(OperationContext context, Receipt spent, CancellationToken cancellationToken);

    /// <summary>Reconciles a reversal with what orders gave back: the greater total counts.</summary>
    Task<Receipt> AfterReverseAsync(
        OperationContext context, Reference redemption, Receipt reversed, CancellationToken cancellationToken);

    /// <summary>Settles the orders and full stamp cards that waited while the member was blocked.</summary>
    Task AfterUnblockAsync(LockedAccountSet lockedAccounts, Account account, CancellationToken cancellationToken);
}
