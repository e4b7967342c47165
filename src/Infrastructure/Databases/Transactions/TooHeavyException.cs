namespace LoyaltyPoints.Infrastructure.Databases;

/// <summary>Tells a lane that a member's work must leave its group. No caller sees it.</summary>
internal sealed class TooHeavyException(MemberId? member) : Exception("This work is too heavy for a group.")
{
    public MemberId? Member => member;
}
