namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>Where operations on points meet orders, which are built on top of them.</summary>
internal interface IOrderSettlementService
{
    /// <returns>Null if the refund names no order.</returns>
    Task<Result<Receipt>?> RefundAsync(
        OperationContext context, RefundPurchase refund, CancellationToken cancellationToken);

    /// <summary>Gives the points that an earn is about to lose to the purchases that the cap cut short.</summary>
    ValueTask BeforeRefundAsync(OperationContext context, FreedPoints? freed, CancellationToken cancellationToken);

    /// <summary>Brings a new redeem or capture in line with the orders that named it before it came.</summary>
    Task<Result<Receipt>> AfterSpendAsync(
        OperationContext context, Result<Receipt> spent, CancellationToken cancellationToken);

    /// <summary>Of what was reversed by hand and what orders gave back, the greater total counts.</summary>
    Task<Receipt> AfterReverseAsync(
        OperationContext context, Reference redemption, Receipt reversed, CancellationToken cancellationToken);

    /// <summary>Settles the orders that waited while the member was blocked.</summary>
    Task AfterUnblockAsync(LockedAccountSet lockedAccounts, Account account, CancellationToken cancellationToken);
}
