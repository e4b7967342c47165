namespace LoyaltyPoints.Application.Common;

/// <summary>The mails that members get. The names are stored, and are part of the keys of their texts.</summary>
public enum EmailKind
{
    Link,
    Join,
    NewAddress,
    Proof,
    AddressChanged,
    Closed,
    Voucher,
    Reminder,

    // This and all that follow are promotional.
    Welcome,
    PointsEarned,
    RewardWithinReach,
    NewTier,
    Birthday,
}

/// <summary>The mails that staff get. The names are stored.</summary>
public enum StaffEmailKind
{
    Invitation,
    Reset,
    UnusualActivity,
}

public static class EmailKinds
{
    /// <summary>Whether it is off until the shop turns it on, and goes only to those who have agreed.</summary>
    public static bool IsPromotional(this EmailKind kind) => kind >= EmailKind.Welcome;
}
