namespace LoyaltyPoints.Application.Importing;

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

    // A member's profile, which only a list of balances fills.
    Name,
    LastName,
    Email,
    Phone,
    Card,
    Birthday,

    // From here on, all are money.
    Line,
    Discount,
    Tax,
    Shipping,
    Tip,
    GiftCard,
}
