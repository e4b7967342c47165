namespace LoyaltyPoints.Domain.Members;

/// <summary>A text by which a member can be found.</summary>
public sealed record Identifier(IdentifierKind Kind, string Value);

public enum IdentifierKind
{
    Id,
    Email,
    Phone,
    Card,
    ReferralCode,
    ShopCustomer,
}

/// <summary>
/// An identifier that a member gave up. It is kept to notify an old address of the change, to keep the member's orders
/// theirs, and so that an erasure finds what is stored under it. Its property names are a stored format.
/// </summary>
/// <param name="WasTheirs">False if it may have been a typing mistake, or another person's address.</param>
public sealed record FormerIdentifier(string Value, DateTimeOffset Until, bool WasTheirs);
