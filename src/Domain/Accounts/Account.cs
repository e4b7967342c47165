using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Refusals;
using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>
/// A member's points. This file has the state and the one way of posting an entry; each of the other
/// <c>Account.*.cs</c> files has one part of the rules. An operation refuses before it changes anything.
/// </summary>
public sealed partial class Account(AccountState stored)
{
    private readonly LotBook lots = new(stored);
    private AccountState state = stored;
    private Points debt = Points.Max(Points.Zero, -stored.Balance.Available);

    // The balance cannot tell it: points that arrive already expired stand beside a debt for one entry.
    private Points postedDebt = Points.Max(Points.Zero, -stored.Balance.Available);
    private Points held = stored.Balance.Held;
    private DateTimeOffset? nextDueAt = stored.NextDueAt;
    private DateTimeOffset? importedAt;
    private List<Posting> postings = [];

    public Guid Id => state.Id;

    public MemberId? Member => state.Member;

    public Guid? MergedInto => state.MergedInto;

    public DateTimeOffset? ClosedAt => state.ClosedAt;

    public Balance Balance => new(lots.Spendable - debt, lots.Pending, held);

    /// <summary>This account's id, and those of the accounts merged into it.</summary>
    public IReadOnlyList<Guid> Lineage => [Id, .. state.Absorbed];

    /// <summary>The entries made since the last <see cref="TakeChanges"/>.</summary>
    public IEnumerable<LedgerEntry> UnsavedEntries => postings.Select(posting => posting.Entry);

    public static Account Open(MemberId member) =>
        new(new AccountState { Id = Guid.CreateVersion7(), Member = member });

    public bool Owns(LedgerEntry entry) => entry.AccountId == Id || state.Absorbed.Contains(entry.AccountId);

    /// <param name="storedTotals">The soonest stored totals by expiry.</param>
    public IReadOnlyList<ExpiringPoints> Expiring(IEnumerable<ExpiringPoints> storedTotals) =>
        [.. lots.Expiring(storedTotals)];

    /// <summary>
    /// From here on, an operation's "now" lies in the past, and its entries say when they were written.
    /// </summary>
    public void BeginImport(DateTimeOffset present) => importedAt = present;

    /// <summary>Hands over everything that has to be saved, once.</summary>
    public AccountChanges TakeChanges()
    {
        state = state with
        {
            NextDueAt = nextDueAt,
            LastActivityAt = lots.Clocks.LastActivityAt,
            Clocks = lots.Clocks.All,
        };
        var (changedLots, expiring) = lots.TakeChanges();
        var changes = new AccountChanges(this, state, changedLots, expiring, TakeHoldChanges(), postings, tierChanges);
        (postings, tierChanges) = ([], []);
        return changes;
    }

    private Refusal? RefuseToAdd(Points points) => lots.Spendable + lots.Pending + held + points > Points.MaxBalance
        ? new Refusal(RefusalCode.LimitExceeded, $"The balance would pass its limit of {Points.MaxBalance} points.")
        : null;

    private Refusal? RefuseToOwe(Points points) => debt + points > Points.MaxBalance
        ? new Refusal(RefusalCode.LimitExceeded, $"The debt would pass its limit of {Points.MaxBalance} points.")
        : null;

    /// <summary>
    /// Writes down what has changed since the previous entry. The entry's points are measured, not passed in, so the
    /// ledger cannot disagree with the balance.
    /// </summary>
    private LedgerEntry Post(Draft draft, Explanation explanation, DateTimeOffset now)
    {
        var (before, after) = (state.Balance, Balance);
        var debtChange = debt - postedDebt;
        postedDebt = debt;
        explanation = explanation with
        {
            Held = after.Held == before.Held ? null : after.Held - before.Held,
            Debt = debtChange == Points.Zero ? null : debtChange,
            Imported = importedAt is null || draft.Origin is null ? null : true,
        };
        var entry = new LedgerEntry
        {
            Id = draft.Id,
            AccountId = Id,
            Sequence = state.Sequence + 1,
            Type = draft.Type,
            Points = after.Total() - before.Total(),
            Balance = after,
            OccurredAt = draft.OccurredAt,
            RecordedAt = Instant.Latest(now, importedAt),
            Reference = draft.Origin?.Reference,
            Fingerprint = draft.ClaimsReference ? draft.Origin?.Fingerprint : null,
            ParentId = draft.ParentId,
            ExplanationJson = explanation.ToJson(),
        };
        entry = entry with { Hash = EntryHash.Of(entry, state.Hash) };

        var credit = explanation.TierCredit?.Aggregate(state.TierCredit, TierCredit.Add) ?? state.TierCredit;
        state = state with { Sequence = entry.Sequence, Hash = entry.Hash, Balance = after, TierCredit = credit };
        postings.Add(new Posting(entry, before, draft.Origin?.Note ?? Note.None));
        return entry;
    }

    /// <summary>What is known of an entry before its operation has run.</summary>
    private sealed record Draft(EntryType Type, DateTimeOffset OccurredAt, Origin? Origin = null, Guid? ParentId = null)
    {
        public Guid Id { get; } = Guid.CreateVersion7();

        /// <summary>False for the second entry of an operation on two accounts.</summary>
        public bool ClaimsReference { get; init; } = true;
    }
}
