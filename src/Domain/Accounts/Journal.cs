using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Accounts.Reconciliation;
using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>The one way of writing an entry, and the account's totals that follow from its entries.</summary>
internal sealed class Journal(AccountState stored, PointsInventory inventory, HoldCollection holds)
{
    // The balance cannot tell it: points that arrive already expired stand beside a debt for one entry.
    private Points postedDebt = inventory.Debt;
    private List<Posting> postings = [];
    private IReadOnlyList<TierChanged> tierChanges = [];

    public AccountState State { get; private set; } = stored;

    public Balance Balance => new(inventory.Available, inventory.Lots.Pending, holds.Held);

    /// <summary>Set while an operation's "now" lies in the past: the time at which its entries are written.</summary>
    public DateTimeOffset? ImportedAt { get; set; }

    /// <summary>Null unless it was loaded. From then on it follows the entries that are posted.</summary>
    public LedgerHistory? Past { get; set; }

    public IEnumerable<LedgerEntry> Unsaved => postings.Select(posting => posting.Entry);

    public DateTimeOffset RecordedAt(DateTimeOffset now) => Instant.Latest(now, ImportedAt);

    /// <summary>
    /// Writes down what has changed since the previous entry. The entry's points are measured, not passed in, so the
    /// ledger cannot disagree with the balance.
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
        var entry = Unsealed(draft, after.Total() - before.Total(), explanation.ToJson(), now);
        entry = entry with { Hash = EntryHash.Of(entry, State.Hash) };
        State = State with
        {
            Sequence = entry.Sequence,
            Hash = entry.Hash,
            Balance = after,
            TierCredit = explanation.TierCredit?.Aggregate(State.TierCredit, TierCredit.Add) ?? State.TierCredit,
            Watermarks = State.Watermarks.After(entry, explanation, seen: State.Watermarks.ChangedAt),
            RunningTotals = State.RunningTotals.Count > 0
                && PurchaseEffect.Of(entry, explanation, explanation.PurchasedAt) is { } sale
                ? [.. State.RunningTotals.Select(runningTotal => RunningTotal.After(runningTotal, sale))]
                : State.RunningTotals,
        };
        if (draft.Type is EntryType.Adjust or EntryType.Transfer)
        {
            EndProvisionalControl();
        }

        postings.Add(new Posting(entry, before, draft.Origin?.Note ?? EntryNote.None));
        Past?.Add(entry, explanation);
        return entry;
    }

    /// <summary>The fact that an operation will be, if its entry has these points and this explanation.</summary>
    public ReplayEvent Foresee(EntryDraft draft, Points points, Explanation explanation, DateTimeOffset now) =>
        ReplayEvent.Of(
        Unsealed(draft, points, "", now), explanation with { FormerAccount = draft.Origin?.FormerAccount })!;

    /// <summary>Notes that points stopped being pending, which changes no total and needs no entry.</summary>
    public void NoteAvailability(DateTimeOffset at) => State = State with
    {
        Balance = Balance,
        Watermarks = State.Watermarks with { ChangedAt = Instant.Latest(at, State.Watermarks.ChangedAt) },
    };

    public void EndProvisionalControl()
    {
        if (State.Membership is { HasProvisionalController: true } membership)
        {
            State = State with { Membership = membership with { HasProvisionalController = false } };
        }
    }

    public void NoteTier(TierChanged change) =>
        (tierChanges, State) = ([.. tierChanges, change], State with { Tier = change.To });

    public void Absorb(Journal other)
    {
        var closedAt = other.State.Watermarks.ChangedAt!.Value;
        State = State with
        {
            Absorbed = [.. State.Absorbed, other.State.Id, .. other.State.Absorbed],
            Watermarks = State.Watermarks with { ChangedAt = Instant.Latest(closedAt, State.Watermarks.ChangedAt) },
            RunningTotals = [],
        };
        Past = other.Past is null ? null : Past;
        Past?.Absorb(other.Past!);
    }

    /// <summary>For what no entry's points tell: the member's id, closing, new tallies, and what is due.</summary>
    public void Amend(Func<AccountState, AccountState> change) => State = change(State);

    public (List<Posting> Postings, IReadOnlyList<TierChanged> TierChanges) TakeChanges()
    {
        var taken = (postings, tierChanges);
        (postings, tierChanges) = ([], []);
        return taken;
    }

    private LedgerEntry Unsealed(EntryDraft draft, Points points, string explanation, DateTimeOffset now) => new()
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
