namespace LoyaltyPoints.Application.Accounts;

/// <summary>Where operations on points meet orders, which are built on top of them.</summary>
internal interface IOrderDesk
{
    /// <returns>Null if the refund names no order.</returns>
    Task<Result<Receipt>?> RefundAsync(Visit visit, RefundPurchase refund, CancellationToken cancellation);

    /// <summary>Gives a new redeem or capture straight back, if a cancelled order named it before it came.</summary>
    Task<Result<Receipt>> AfterSpendAsync(Visit visit, Result<Receipt> spent, CancellationToken cancellation);
}
