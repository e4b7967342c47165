using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>What happened to an account since it was loaded or last saved. Later changes do not alter it.</summary>
/// <param name="Expiring">Signed changes to the points that expire at each instant.</param>
/// <param name="Holds">Holds by id: opened or taken over, or null if closed.</param>
public sealed record AccountChanges(
    Account Account,
    AccountState State,
    IReadOnlyCollection<Lot> Lots,
    IReadOnlyCollection<ExpiringPoints> Expiring,
    IReadOnlyCollection<KeyValuePair<Guid, Hold?>> Holds,
    IReadOnlyList<Posting> Postings,
    IReadOnlyList<TierChanged> TierChanges);
