using LoyaltyPoints.Domain.Accounts;

namespace LoyaltyPoints.Domain.Simulation;

/// <summary>What is known of an account's occasions for a bonus, whether or not the program had one then.</summary>
public sealed record BonusCandidate(AccountState Account)
{
    /// <summary>Null if the member has had the sign-up bonus, or is not one who could.</summary>
    public DateTimeOffset? SignedUpAt { get; init; }

    public Birthday? Birthday { get; init; }

    public DateTimeOffset? BirthdaySetAt { get; init; }
}
