using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Accounts.Reconciliation;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>Writes an account's entries, and keeps the totals that follow from them.</summary>
internal sealed class Journal(AccountState stored, PointsInventory inventory, HoldCollection holds)
{
    // The balance cannot give this: for one entry, points that arrive expired exist beside a debt.
    private Points postedDebt = inventory.Debt;
    private List<Posting> postings = [];
    private IReadOnlyList<TierChanged> tierChanges = [];

    public AccountState State { get; private set; } = stored;

    public Balance Balance => new(inventory.Available, inventory.Lots.Pending, holds.Held);

    /// <summary>Set while an operation's "now" lies in the past: the time at which its entries are written.</summary>
    public DateTimeOffset? ImportedAt { get; set; }

    /// <summary>Null until it is loaded. From then on, each posted entry is added to it.</summary>
    public LedgerHistory? History { get; set; }

    /// <inheritdoc cref="History"/>
    public SpendHistory? SpendHistory { get; set; }

    /// <summary>The stored time covers what is not loaded, so this may be too early but is never too late.</summary>
    public DateTimeOffset? NextDueAt => State.ClosedAt is not null ? null : Instant.Earliest(
        State.NextDueAt, Instant.Earliest(inventory.Lots.FirstDue?.At, holds.FirstToLapse?.ExpiresAt));

    public IEnumerable<LedgerEntry> Unsaved => postings.Select(posting => posting.Entry);

    public DateTimeOffset RecordedAt(DateTimeOffset now) => Instant.Latest(now, ImportedAt);

    /// <summary>
    /// Records what changed since the previous entry. The entry's points are measured, not passed in, so the ledger
    /// cannot disagree with the balance.
    /// </summary>
    public LedgerEntry Post(EntryDraft draft, Explanation explanation, DateTimeOffset now)
    {
        var (before, after) = (State.Balance, Balance);
        var debtChange = inventory.Debt - postedDebt;
        postedDebt = inventory.Debt;
        explanation = explanation with
        {
            Held = after.Held == before.Held ? null : after.Held - before.Held,
            Debt = debtChange == Points.Zero ? null : debtChange,
            Imported = ImportedAt is null || draft.Origin is null ? null : true,
            FormerAccount = draft.Origin?.FormerAccount,
            Voucher = draft.Origin?.Voucher,
        };
        var entry = NewEntry(draft, after.Total() - before.Total(), explanation.ToJson(), now);
        entry = entry with { Hash = EntryHash.Of(entry, State.Hash) };
        State = State with
        {
            Sequence = entry.Sequence,
            Hash = entry.Hash,
            Balance = after,
            TierCredit = explanation.TierCredit?.Aggregate(State.TierCredit, TierCredit.Add) ?? State.TierCredit,
            Spend = State.Spend?.After(entry, explanation),
            Watermarks = State.Watermarks.After(entry, explanation, State.Watermarks.ChangedAt),
            RunningTotals = State.RunningTotals.Count > 0
                && PurchaseEffect.Of(entry, explanation, explanation.PurchasedAt) is { } effect
                ? [.. State.RunningTotals.Select(total => RunningTotal.After(total, effect))]
                : State.RunningTotals,
        };
        if (draft.Type is EntryType.Adjust or EntryType.Transfer)
        {
            EndProvisionalControl();
        }

        postings.Add(new Posting(entry, before, draft.Origin?.Note ?? EntryNote.None));
        History?.Add(entry, explanation);
        SpendHistory?.Add(entry, explanation);
        return entry;
    }

    /// <summary>The event for an operation that is not posted yet.</summary>
    public ReplayEvent EventFor(EntryDraft draft, Points points, Explanation why, DateTimeOffset now) =>
        ReplayEvent.Of(NewEntry(draft, points, "", now), why with { FormerAccount = draft.Origin?.FormerAccount })!;

    public void RecordActivity(EntryDraft draft)
    {
        if (draft.Type.IsActivity(isDebit: true))
        {
            inventory.Lots.Clocks.RecordActivity(draft.OccurredAt);
        }
    }

    /// <summary>Notes that points stopped being pending, which changes no total and needs no entry.</summary>
    public void NoteAvailability(DateTimeOffset at) => State = State with
    {
        Balance = Balance,
        Watermarks = State.Watermarks with { ChangedAt = Instant.Latest(at, State.Watermarks.ChangedAt) },
    };

    /// <summary>
    /// Notes the latest change of the expiry rule that the lots reflect. From now on, an operation dated before it
    /// needs a replay, and so do points that return to a lot which was empty.
    /// </summary>
    public void NoteExpiryChange(ExpiryChange? change)
    {
        if (change?.Version != State.ExpiryVersion)
        {
            var watermarks = change is null ? State.Watermarks : State.Watermarks.Through(change.At);
            State = State with { ExpiryVersion = change?.Version, Watermarks = watermarks };
        }
    }

    public void EndProvisionalControl()
    {
        if (State.Membership is { HasProvisionalController: true } membership)
        {
            State = State with { Membership = membership with { HasProvisionalController = false } };
        }
    }

    public void KeepSpend(MonthlySpend? spend)
    {
        if (!ReferenceEquals(spend, State.Spend))
        {
            State = State with { Spend = spend };
        }
    }

    public void NoteTier(TierChanged change)
    {
        tierChanges = [.. tierChanges, change];
        State = State with { Tier = change.To };
    }

    public void Absorb(Journal other)
    {
        var closedAt = other.State.Watermarks.ChangedAt!.Value;
        State = State with
        {
            Absorbed = [.. State.Absorbed, other.State.Id, .. other.State.Absorbed],
            Watermarks = State.Watermarks with { ChangedAt = Instant.Latest(closedAt, State.Watermarks.ChangedAt) },
            RunningTotals = [],
        };
        History = other.History is null ? null : History;
        History?.Absorb(other.History!);
        SpendHistory = other.SpendHistory is null ? null : SpendHistory;
        SpendHistory?.Absorb(other.SpendHistory!);
    }

    /// <summary>For state that does not follow from entries, such as the member's id.</summary>
    public void Amend(Func<AccountState, AccountState> change) => State = change(State);

    public (List<Posting> Postings, IReadOnlyList<TierChanged> TierChanges) TakeChanges()
    {
        var taken = (postings, tierChanges);
        (postings, tierChanges) = ([], []);
        return taken;
    }

    private LedgerEntry NewEntry(EntryDraft draft, Points points, string explanation, DateTimeOffset now) => new()
    {
        Id = draft.Id,
        AccountId = State.Id,
        Sequence = State.Sequence + 1,
        Type = draft.Type,
        Points = points,
        Balance = Balance,
        OccurredAt = draft.OccurredAt,
        RecordedAt = RecordedAt(now),
        Reference = draft.Origin?.Reference,
        Fingerprint = draft.Origin?.Fingerprint is [_, ..] claim ? claim : null,
        ParentId = draft.ParentId,
        ExplanationJson = explanation,
    };
}

/// <summary>What is known of an entry before its operation has run.</summary>
internal sealed record EntryDraft(
    EntryType Type, DateTimeOffset OccurredAt, OperationOrigin? Origin = null, Guid? ParentId = null)
{
    public Guid Id { get; } = Guid.CreateVersion7();
}
