namespace LoyaltyPoints.Domain.Members;

/// <summary>Where a member's answer about promotional mail came from.</summary>
public enum ConsentSource
{
    Join,

    /// <summary>Their own page, or the member API.</summary>
    Member,

    /// <summary>The link in a mail.</summary>
    Unsubscribe,
    Till,
    Staff,
    Api,
    Import,
    Shop,
}
