using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>
/// Keeps an account as it would be had its operations arrived in time order, without changing a recorded entry.
/// An operation asks <see cref="NeedsReplay"/>, which reads no history and usually says no. If it says yes,
/// <see cref="Reconcile"/> posts the operation: a <see cref="HistoryReplay"/> shows where the account should end,
/// and a <see cref="CorrectionCalculator"/> appends the entries that take it there.
/// </summary>
internal sealed class HistoryReconciler(PointsInventory inventory, HoldCollection holds, Journal journal)
{
    // The first operation whose corrections are not posted yet.
    private Correction? cause;

    /// <summary>An import posts a run of backdated rows first, and their corrections once.</summary>
    public bool HasDeferredCorrections => cause is not null;

    /// <summary>The source of the changes of expiry.</summary>
    public Rulebook Rulebook { get; set; } = Rulebook.Empty;

    /// <summary>The first change of expiry that has not reached the account. It may be still to come.</summary>
    public ExpiryChange? NextChange => Rulebook.ExpiryChanges is [] ? null : ChangesAhead.FirstOrDefault();

    public IEnumerable<ExpiryChange> ChangesAhead =>
        Rulebook.ExpiryChanges.Reverse().TakeWhile(change => change.Version != journal.State.ExpiryVersion).Reverse();

    /// <summary>A change that has started, and that a sale leaves for later.</summary>
    public ExpiryChange? PostponedChange { get; set; }

    private ReplayWatermarks Watermarks => journal.State.Watermarks;

    public bool IsBackdated(DateTimeOffset occurredAt, DateTimeOffset now) =>
        occurredAt < Watermarks.ChangedAt && occurredAt < journal.RecordedAt(now);

    /// <summary>
    /// Whether the operation's place in the history can change any result. Those that exist to amend the history
    /// (a top-up, a retaken redemption, a refund's offset, a listed balance) do not ask.
    /// </summary>
    /// <param name="lot">The lot that an earn makes, or the lot of a refund's purchase.</param>
    /// <param name="parentAt">When the purchase, redemption or hold that it follows up took effect, if known.</param>
    public bool NeedsReplay(EntryDraft draft, DateTimeOffset now, Lot? lot = null, DateTimeOffset? parentAt = null)
    {
        var isBackdated = IsBackdated(draft.OccurredAt, now);
        var parentLotsAreStale = Watermarks.ReplayReturnsUntil is { } until && !(parentAt > until);
        return draft.Type switch
        {
            _ when PostponedChange is { } change && (draft.Type != EntryType.Earn || draft.OccurredAt < change.At) =>
                true,
            EntryType.Earn => lot!.EarnedAt < journal.RecordedAt(now) && AffectsLaterEntries(lot, isBackdated, now),
            EntryType.Capture or EntryType.Release or EntryType.Lapse => parentLotsAreStale,
            EntryType.Reverse => isBackdated || parentLotsAreStale,

            // Corrections leave points in the wrong lots while none can expire. Once some can, it matters what a
            // never-expiring purchase really has left.
            EntryType.Refund when parentLotsAreStale && lot is not null =>
                isBackdated || (inventory.Lots.Clocks.ExpiryOf(lot) is null && journal.NextDueAt is not null),
            _ => isBackdated,
        };
    }

    /// <summary>Posts an operation's entry, and the corrections that it calls for.</summary>
    /// <param name="planned">For one that needs a replay to find its lots. Null if its points already moved.</param>
    public LedgerEntry Reconcile(EntryDraft draft, Explanation why, DateTimeOffset now, PlannedChange? planned = null)
    {
        cause ??= new Correction(draft.Type, draft.Origin?.Reference ?? why.Follows!.Value, draft.OccurredAt);
        CorrectionCalculator? corrections = null;
        if (planned is not null)
        {
            // Wrong expiries are undone first, since the operation may need their points.
            corrections = RestoreWrongExpiries(planned.Replay, now);
            ApplySideEffects(draft, why, planned);
            why = why with { Lots = corrections.MovePoints(planned.Points, planned.Lots) };
        }

        var entry = journal.Post(draft, why with { Retraced = true }, now);
        var isSpend = draft.Type is EntryType.Redeem or EntryType.Adjust;
        var canDefer = journal.ImportedAt is not null && (corrections is null || (isSpend && corrections.CanDefer));
        if (!canDefer)
        {
            PostCorrections(now, corrections);
        }

        return entry;
    }

    /// <param name="corrections">If null, they are worked out by a new replay.</param>
    public void PostCorrections(DateTimeOffset now, CorrectionCalculator? corrections = null)
    {
        corrections ??= RestoreWrongExpiries(Replay(journal.ImportedAt is null ? now : cause!.At), now);
        corrections.PostRemaining(now);
        (cause, PostponedChange) = (null, null);

        // Corrections can change what is pending without an entry.
        journal.NoteAvailability(DateTimeOffset.MinValue);
    }

    /// <summary>Brings the lots to where a replay with that change of expiry leaves them.</summary>
    public void MakeChange(ExpiryChange change, DateTimeOffset now)
    {
        cause = new Correction(EntryType.Reschedule, Reference.Restore($"program-{change.Version}"), change.At);
        PostCorrections(now, RestoreWrongExpiries(Replay(change.At, lastVersion: change.Version), now));
    }

    /// <summary>Replays all the history, and an operation that is not posted yet. It changes nothing.</summary>
    /// <param name="now">During an import, this may be earlier than recorded entries.</param>
    public HistoryReplay Replay(DateTimeOffset now, ReplayEvent? next = null, int lastVersion = int.MaxValue)
    {
        var lastChange = Instant.Earliest(Watermarks.ChangedAt ?? now, journal.RecordedAt(now));
        var lastEntry = Instant.Latest(journal.History!.LatestAt, next?.At);
        return ReplayUntil(Instant.Latest(Instant.Latest(now, lastChange), lastEntry), next, lastVersion);
    }

    public HistoryReplay ReplayUntil(DateTimeOffset until, ReplayEvent? next = null, int lastVersion = int.MaxValue) =>
        new(
            inventory.AccountId, journal.History!.InTimeOrder(until, next), inventory.Lots, journal.History.Origins,
            Rulebook, until, lastVersion);

    /// <summary>An earn that only other earns have followed just adds its lot, however late it comes.</summary>
    private bool AffectsLaterEntries(Lot lot, bool isBackdated, DateTimeOffset now)
    {
        var endsByInactivity = lot.Inactivity != InactivityRule.None;
        var expiry = endsByInactivity ? lot.Inactivity.ExpiryAfter(lot.EarnedAt) : lot.ExpiresAt;
        var meetsIdleGap = endsByInactivity && expiry <= inventory.Lots.Clocks.LastActivityAt;
        var precedesSpend = lot.EarnedAt < Watermarks.ReplayEarnsBefore;
        var wouldHavePaidDebt = inventory.Debt.IsPositive && (expiry <= now || lot.AvailableAt <= now);
        return wouldHavePaidDebt || (isBackdated && (precedesSpend || meetsIdleGap || HasDeferredCorrections));
    }

    private CorrectionCalculator RestoreWrongExpiries(HistoryReplay replay, DateTimeOffset now)
    {
        var corrections = new CorrectionCalculator(inventory, journal, replay, cause!, [.. ChangesAhead]);
        corrections.PostExpiries(EntryType.Restore, now);
        return corrections;
    }

    private void ApplySideEffects(EntryDraft draft, Explanation why, PlannedChange planned)
    {
        journal.RecordActivity(draft);
        holds.Close(planned.ClosedHold);
        if (why.Refund is { } refund && planned.Lots is [var ownLot])
        {
            inventory.Move(ownLot, Points.Zero, expired: -refund.AlreadyExpired);
        }
    }
}

/// <summary>What a spend, a refund or a return is to do, with a replay that already includes it.</summary>
/// <param name="Points">What it puts into lots, or takes out of them.</param>
/// <param name="Lots">The lots that it would touch without a replay. They are tried first.</param>
internal sealed record PlannedChange(HistoryReplay Replay, Points Points, List<Guid> Lots, Hold? ClosedHold = null);
