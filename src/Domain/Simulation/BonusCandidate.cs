using LoyaltyPoints.Domain.Accounts;

namespace LoyaltyPoints.Domain.Simulation;

/// <summary>What is known of an account's occasions for a bonus, whether or not the program had one then.</summary>
/// <param name="Absorbed">The accounts that were merged into it.</param>
/// <param name="NamedAt">
/// When it first got a name, an email or a phone. Null if it has had the sign-up bonus, was imported or came from a
/// shop.
/// </param>
public sealed record BonusCandidate(
    Guid Account,
    IReadOnlyList<Guid> Absorbed,
    bool IsClosed,
    Membership Membership,
    Birthday? Birthday,
    DateTimeOffset? BirthdaySetAt,
    DateTimeOffset? NamedAt);
