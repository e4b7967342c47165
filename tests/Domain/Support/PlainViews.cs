using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Domain.Tests.Support;

/// <summary>The domain's values as bare numbers, for short assertions.</summary>
internal static class PlainViews
{
    public static ModelBalance ToFunds(this Balance balance) =>
        new(balance.Available.Value, balance.Pending.Value, balance.Held.Value);

    public static List<(long Points, DateTimeOffset At)> ToPairs(this IEnumerable<ExpiringPoints> expiring) =>
        [.. expiring.Select(due => (due.Points.Value, due.ExpiresAt))];

    public static (EntryType Type, long Points, DateTimeOffset At) InBrief(this LedgerEntry entry) =>
        (entry.Type, entry.Points.Value, entry.OccurredAt);

    public static long Change(this Result<LedgerEntry> result) => result.Value.Points.Value;

    /// <summary>What an entry moved, by the earn that made each lot.</summary>
    public static List<(Guid Lot, long Points)> Moved(this Result<LedgerEntry> result) =>
        [.. result.Value.Explain().Lots!.Select(share => (share.Lot, share.Points.Value))];
}
