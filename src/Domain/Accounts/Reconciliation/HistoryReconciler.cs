using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>
/// Posts operations whose place in the history matters, with the <see cref="CorrectionCalculator"/> that they call for.
/// An
/// import brings one member's late rows in a run, so there the corrections wait until the run is over.
/// </summary>
internal sealed class HistoryReconciler(PointsInventory inventory, Journal journal)
{
    private Correction? waiting;

    public bool IsWaiting => waiting is not null;

    private ReplayWatermarks Watermarks => journal.State.Watermarks;

    public bool IsLate(DateTimeOffset occurredAt, DateTimeOffset now) =>
        occurredAt < Watermarks.ChangedAt && occurredAt < journal.RecordedAt(now);

    /// <summary>Whether an earn does more than add its lot. One that only other earns have followed does not.</summary>
    public bool CouldAlter(Lot lot, DateTimeOffset now)
    {
        if (lot.EarnedAt >= journal.RecordedAt(now))
        {
            return false;
        }

        var expiry = lot.Inactivity == InactivityRule.None ? lot.ExpiresAt : lot.Inactivity.ExpiryAfter(lot.EarnedAt);
        var meetsIdleGap = lot.Inactivity != InactivityRule.None && expiry <= inventory.Lots.Clocks.LastActivityAt;
        return (IsLate(lot.EarnedAt, now) && (IsWaiting || meetsIdleGap || lot.EarnedAt < Watermarks.ReplayEarnsBefore))
            || (inventory.Debt.IsPositive && (expiry <= now || lot.AvailableAt <= now));
    }

    /// <param name="wentOutAt">When the hold or redemption took effect, if that is known.</param>
    public bool RequiresReplay(DateTimeOffset? wentOutAt) =>
        Watermarks.ReplayReturnsUntil is { } replayUntil && !(wentOutAt > replayUntil);

    /// <summary>How the account would stand with one more fact. It changes nothing.</summary>
    /// <param name="present">The account's present. An import's may lie before what the account has seen.</param>
    public HistoryReplay Run(ReplayEvent? next, DateTimeOffset present)
    {
        var seen = Instant.Earliest(Watermarks.ChangedAt ?? present, journal.RecordedAt(present));
        var latest = Instant.Latest(journal.Past!.LatestAt, next?.At);
        return RunUntil(Instant.Latest(Instant.Latest(present, seen), latest), next);
    }

    public HistoryReplay RunUntil(DateTimeOffset until, ReplayEvent? next = null) =>
        new(inventory.AccountId, journal.Past!.InTimeOrder(until, next), inventory.Lots, until);

    /// <summary>Posts an earn or an adjustment whose lot is made. What follows is left to corrections.</summary>
    public LedgerEntry PostCredit(EntryDraft draft, Explanation explanation, List<LotShare> filled, DateTimeOffset now)
    {
        explanation = explanation with
        {
            Lots = filled is [] ? null : filled.ConvertAll(share => share.Inactivity is { } rule
                ? share with { ExpiresAt = Instant.Earliest(share.ExpiresAt, rule.ExpiryAfter(draft.OccurredAt)) }
                : share),
            Repaid = inventory.Repay(filled.Select(share => share.Lot), DateTimeOffset.MinValue),
        };
        return PostAhead(draft, explanation, now);
    }

    /// <summary>Posts an entry whose points have moved, and then the corrections that it calls for.</summary>
    public LedgerEntry PostAhead(EntryDraft draft, Explanation explanation, DateTimeOffset now)
    {
        var entry = journal.Post(draft, explanation with { Retraced = true }, now);
        waiting ??= CauseOf(draft, explanation);
        if (journal.ImportedAt is null)
        {
            Finish(now);
        }

        return entry;
    }

    /// <summary>Posts a spend, a refund or a return, on the lots that the timeline shows it to change.</summary>
    /// <param name="change">What it puts into lots, or takes out of them.</param>
    /// <param name="ownLots">The lots that it would touch if it were on time.</param>
    /// <param name="apply">Does the rest of the operation, once the points that it may need are restored.</param>
    public LedgerEntry Post(
        EntryDraft draft,
        Explanation explanation,
        HistoryReplay right,
        Points change,
        IEnumerable<Guid> ownLots,
        Action apply,
        DateTimeOffset now)
    {
        waiting ??= CauseOf(draft, explanation);
        var corrections = new CorrectionCalculator(inventory, journal, right, waiting);
        corrections.Restore(now);
        apply();
        var entry = journal.Post(draft, explanation with { Lots = corrections.Shift(change, ownLots) }, now);
        var isSpend = draft.Type is EntryType.Redeem or EntryType.Adjust;
        if (!(isSpend && journal.ImportedAt is not null && corrections.CanWait))
        {
            Finish(corrections, now);
        }

        return entry;
    }

    /// <summary>Posts the corrections that are waiting.</summary>
    public void Finish(DateTimeOffset now)
    {
        var present = journal.ImportedAt is null ? now : waiting!.At;
        var corrections = new CorrectionCalculator(inventory, journal, Run(null, present), waiting!);
        corrections.Restore(now);
        Finish(corrections, now);
    }

    private static Correction CauseOf(EntryDraft draft, Explanation explanation) =>
        new(draft.Type, draft.Origin?.Reference ?? explanation.Follows!.Value, draft.OccurredAt);

    private void Finish(CorrectionCalculator corrections, DateTimeOffset now)
    {
        corrections.Finish(now);
        waiting = null;
        journal.NoteAvailability(DateTimeOffset.MinValue);
    }
}
