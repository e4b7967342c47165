using LoyaltyPoints.Domain.Accounts;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>Where operations on points meet orders, which are built on top of them.</summary>
internal interface IOrderDesk
{
    /// <returns>Null if the refund names no order.</returns>
    Task<Result<Receipt>?> RefundAsync(Visit visit, RefundPurchase refund, CancellationToken cancellation);

    /// <summary>Gives the points that an earn is about to lose to the purchases that the cap cut short.</summary>
    ValueTask BeforeRefundAsync(Visit visit, FreedPoints? freed, CancellationToken cancellation);

    /// <summary>Brings a new redeem or capture in line with the orders that named it before it came.</summary>
    Task<Result<Receipt>> AfterSpendAsync(Visit visit, Result<Receipt> spent, CancellationToken cancellation);

    /// <summary>Of what was reversed by hand and what orders gave back, the greater total counts.</summary>
    Task<Receipt> AfterReverseAsync(
        Visit visit, Reference redemption, Receipt reversed, CancellationToken cancellation);

    /// <summary>Settles the orders that waited while the member was blocked.</summary>
    Task AfterUnblockAsync(Sitting sitting, Account account, CancellationToken cancellation);
}
