namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>
/// Three times on the account from which <see cref="HistoryReconciler.NeedsReplay"/> decides without a query. Each
/// may be later than necessary, which only costs a replay.
/// </summary>
/// <param name="ChangedAt">The time of the latest change. An operation dated before it is backdated.</param>
/// <param name="ReplayEarnsBefore">The latest spend, expiry or other entry that an earlier earn could change.</param>
/// <param name="ReplayReturnsUntil">
/// The latest replay, merge, debt, or refund that its own lot did not cover. The lots recorded for a hold or a
/// redemption up to then may be out of date, so returning its points needs a replay.
/// </param>
public readonly record struct ReplayWatermarks(
    DateTimeOffset? ChangedAt, DateTimeOffset? ReplayEarnsBefore, DateTimeOffset? ReplayReturnsUntil)
{
    /// <param name="previousChange">
    /// An entry is recorded before this, and so out of order, if its clock is behind another instance's or was read
    /// before the wait for the account's lock.
    /// </param>
    internal ReplayWatermarks After(LedgerEntry entry, Explanation why, DateTimeOffset? previousChange = null)
    {
        // A listed balance includes its own instant, so an operation of that very time is backdated too.
        var at = why.BalanceList is null
            ? entry.TookEffectAt
            : Instant.Earliest(entry.OccurredAt.AddMicroseconds(1), entry.RecordedAt)!.Value;
        var returnsUntil = Instant.Latest(Instant.Latest(at, previousChange), ReplayReturnsUntil);
        var changedAt = Instant.Latest(at, ChangedAt);
        var wasReplayed = why.Retraced is true || why.Correction is not null;
        if (wasReplayed || entry.Type == EntryType.Merge || entry.RecordedAt < previousChange)
        {
            return new ReplayWatermarks(changedAt, changedAt, returnsUntil);
        }

        var ignoresEarlierEarns = entry.Type switch
        {
            EntryType.Earn => why.Repaid is null,
            EntryType.Expire => why.Lots is [{ Inactivity: null }],
            _ => false,
        };
        var exceededOwnLot = why.Refund is { } refund
            && (refund.Forgiven.IsPositive || why.Lots?.Any(share => share.Lot != entry.ParentId) is true);
        return new ReplayWatermarks(
            changedAt,
            ignoresEarlierEarns ? ReplayEarnsBefore : Instant.Latest(at, ReplayEarnsBefore),
            exceededOwnLot || why.Debt is { IsPositive: true } ? returnsUntil : ReplayReturnsUntil);
    }

    internal ReplayWatermarks Through(DateTimeOffset at) => new(
        Instant.Latest(at, ChangedAt),
        Instant.Latest(at, ReplayEarnsBefore),
        Instant.Latest(Instant.Latest(at, ChangedAt), ReplayReturnsUntil));

    internal bool Covers(ReplayWatermarks needed) => Covers(ChangedAt, needed.ChangedAt)
        && Covers(ReplayEarnsBefore, needed.ReplayEarnsBefore) && Covers(ReplayReturnsUntil, needed.ReplayReturnsUntil);

    private static bool Covers(DateTimeOffset? stored, DateTimeOffset? needed) => needed is null || stored >= needed;
}
