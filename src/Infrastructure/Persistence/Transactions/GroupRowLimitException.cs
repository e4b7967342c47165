namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

/// <summary>Tells a lane that a member's work must leave its group. No caller sees it.</summary>
internal sealed class GroupRowLimitException(MemberId? member) : Exception("This work is too heavy for a group.")
{
    public MemberId? Member => member;
}
