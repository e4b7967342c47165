using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>An event for other systems. It names the account by its internal id alone.</summary>
public abstract record AccountEvent(Guid AccountId, DateTimeOffset OccurredAt)
{
    /// <summary>One event for each new entry, and then any change of tier.</summary>
    public static IReadOnlyList<AccountEvent> Of(AccountChanges changes) =>
        [.. changes.Postings.Select(posting => new EntryPosted(posting.Entry)), .. changes.TierChanges];
}

public sealed record EntryPosted(LedgerEntry Entry) : AccountEvent(Entry.AccountId, Entry.OccurredAt);

/// <param name="From">The tier's name, or null for none.</param>
public sealed record TierChanged(Guid AccountId, DateTimeOffset OccurredAt, string? From, string? To)
    : AccountEvent(AccountId, OccurredAt);

public sealed record PointsExpiring(Guid AccountId, DateTimeOffset OccurredAt, ExpiringPoints Expiring)
    : AccountEvent(AccountId, OccurredAt);
