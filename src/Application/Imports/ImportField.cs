namespace LoyaltyPoints.Application.Imports;

/// <summary>What a column can mean.</summary>
public enum ImportField
{
    Member,
    Reference,
    Date,
    Type,
    Amount,
    Points,
    Quantity,
    Price,
    Purchase,
    Refunded,
    Currency,
    Expires,
    Status,
    Payment,
    Cancelled,
    Updated,
    Zone,
    Balance,
    Sku,
    Category,
    Time,
    RefundId,
    RefundedAt,
    Dispute,
    Payee,
    Tier,
    Lifetime,

    // A member's profile.
    Name,
    LastName,
    Email,
    Phone,
    Card,
    Birthday,
    Language,
    Marketing,
    Unsubscribed,

    // This and all the following fields are money. Code relies on that order.
    Line,
    Discount,
    Tax,
    Shipping,
    Tip,
    GiftCard,
    Disputed,
}
