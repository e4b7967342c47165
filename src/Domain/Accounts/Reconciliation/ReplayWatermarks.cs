using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>
/// Three times that tell, without a look at the ledger, whether an operation needs the account's history. Each may be
/// later than it has to be, which only costs time.
/// </summary>
/// <param name="ChangedAt">When anything last happened. An operation that occurred before it is late.</param>
/// <param name="ReplayEarnsBefore">When anything last happened that one more earn before it could have altered.</param>
/// <param name="ReplayReturnsUntil">Points that went out up to this time cannot simply go back to their lots.</param>
public readonly record struct ReplayWatermarks(
    DateTimeOffset? ChangedAt, DateTimeOffset? ReplayEarnsBefore, DateTimeOffset? ReplayReturnsUntil)
{
    /// <param name="seen">
    /// The latest change before the entry. An entry is recorded earlier than that, and so out of order, if its clock is
    /// behind another instance's or was read before the wait for this account's lock.
    /// </param>
    internal ReplayWatermarks After(LedgerEntry entry, Explanation why, DateTimeOffset? seen = null)
    {
        // A listed balance includes its own instant, so an operation of that very time is late too.
        var at = why.BalanceList is null
            ? entry.TookEffectAt
            : Instant.Earliest(entry.OccurredAt.AddMicroseconds(1), entry.RecordedAt)!.Value;
        var replayUntil = Instant.Latest(Instant.Latest(at, seen), ReplayReturnsUntil);
        var changedAt = Instant.Latest(at, ChangedAt);
        if (why.Retraced is true || why.Correction is not null || entry.Type == EntryType.Merge
            || entry.RecordedAt < seen)
        {
            return new ReplayWatermarks(changedAt, changedAt, replayUntil);
        }

        var standsAlone = entry.Type switch
        {
            EntryType.Earn => why.Repaid is null,
            EntryType.Expire => why.Lots is [{ Inactivity: null }],
            _ => false,
        };
        var fellShort = why.Debt is { IsPositive: true }
            || (why.Refund is { } refund
                && (refund.Forgiven.IsPositive || why.Lots?.Any(share => share.Lot != entry.ParentId) is true));
        return new(changedAt, standsAlone ? ReplayEarnsBefore : Instant.Latest(
            at, ReplayEarnsBefore), fellShort ? replayUntil : ReplayReturnsUntil);
    }

    internal bool Covers(ReplayWatermarks needed) =>
        Covers(ChangedAt, needed.ChangedAt) && Covers(ReplayEarnsBefore, needed.ReplayEarnsBefore)
            && Covers(ReplayReturnsUntil, needed.ReplayReturnsUntil);

    private static bool Covers(DateTimeOffset? mark, DateTimeOffset? needed) => needed is null || mark >= needed;
}
