using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Accounts.Reconciliation;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>
/// A member's points. Its state lies in four parts that each guard their own: the <see cref="PointsInventory"/> has
/// lots and
/// debt, the <see cref="HoldCollection"/> holds, the <see cref="Journal"/> entries, and the
/// <see cref="HistoryReconciler"/> late news.
/// The <c>Account.*.cs</c> files have the operations, which refuse, or throw <see cref="NotLoadedException"/>, before
/// they change anything.
/// </summary>
public sealed partial class Account
{
    private readonly PointsInventory inventory;
    private readonly HoldCollection holds;
    private readonly Journal journal;
    private readonly HistoryReconciler reconciler;

    public Account(AccountState stored)
    {
        (inventory, holds) = (new PointsInventory(stored), new HoldCollection(stored.Balance.Held));
        journal = new Journal(stored, inventory, holds);
        reconciler = new HistoryReconciler(inventory, journal);
        IsNew = stored.Sequence == 0;
    }

    public Guid Id => journal.State.Id;

    public MemberId? Member => journal.State.Member;

    public Guid? MergedInto => journal.State.MergedInto;

    public DateTimeOffset? ClosedAt => journal.State.ClosedAt;

    public Balance Balance => journal.Balance;

    /// <summary>When the latest earn or spend occurred.</summary>
    public DateTimeOffset? LastActivityAt => inventory.Lots.Clocks.LastActivityAt;

    /// <summary>Whether it was opened in memory, so that storage has nothing of it to load.</summary>
    public bool IsNew { get; }

    /// <summary>A member who is only enrolled has none.</summary>
    public bool HasEntries => journal.State.Sequence > 0;

    /// <summary>This account's id, and those of the accounts merged into it, each before its own.</summary>
    public IReadOnlyList<Guid> Lineage => [Id, .. journal.State.Absorbed];

    /// <summary>The entries made since the last <see cref="TakeChanges"/>.</summary>
    public IEnumerable<LedgerEntry> UnsavedEntries => journal.Unsaved;

    /// <summary>Whether an import has left corrections for the next catching up. Only this object knows.</summary>
    public bool AwaitsCorrections => reconciler.IsWaiting;

    internal DateTimeOffset? ImportedAt { set => journal.ImportedAt = value; }

    public static Account Open(MemberId member) =>
        new(new AccountState { Id = Guid.CreateVersion7(), Member = member });

    public bool Owns(LedgerEntry entry) => entry.AccountId == Id || journal.State.Absorbed.Contains(entry.AccountId);

    /// <param name="storedTotals">The soonest stored totals by expiry.</param>
    public IReadOnlyList<ExpiringPoints> Expiring(IEnumerable<ExpiringPoints> storedTotals) =>
        [.. inventory.Lots.Expiring(storedTotals)];

    public TierStatus TierAt(DateTimeOffset now, ProgramRules program) =>
        TierCredit.Standing(journal.State.TierCredit, program, now, Membership?.Tier);

    /// <summary>
    /// Notes a change of tier since the last review, and tells whether there was one. The tier is always worked out
    /// from the credit; the stored name only serves to notice a change.
    /// </summary>
    public bool ReviewTier(Rulebook rulebook, DateTimeOffset now)
    {
        var program = rulebook.InForceAt(now);
        var tier = program.Tiers.Levels.Count == 0 ? null : TierAt(now, program).Level?.Name;
        var hasChanged = tier != journal.State.Tier && ClosedAt is null && !AwaitsCorrections;
        if (hasChanged)
        {
            journal.NoteTier(new TierChanged(Id, now, journal.State.Tier, tier));
        }

        return hasChanged;
    }

    /// <summary>From here on, an operation's "now" is in the past, and entries say when they were written.</summary>
    public void BeginImport(DateTimeOffset present) => ImportedAt = present;

    /// <summary>Hands over everything that has to be saved, once.</summary>
    public AccountChanges TakeChanges()
    {
        var state = journal.State with
        {
            NextDueAt = NextDueAt,
            LastActivityAt = inventory.Lots.Clocks.LastActivityAt,
            Clocks = inventory.Lots.Clocks.All,
        };
        var (lots, expiring) = inventory.Lots.TakeChanges();
        var (postings, tierChanges) = journal.TakeChanges();
        return new AccountChanges(this, state, lots, expiring, holds.TakeChanges(), postings, tierChanges);
    }

    private void RecordActivity(EntryDraft draft)
    {
        if (draft.Type.IsActivity(isDebit: true))
        {
            inventory.Lots.Clocks.RecordActivity(draft.OccurredAt);
        }
    }

    internal Refusal? RefuseToAdd(Points points) => Balance.Total() + inventory.Debt + points > Points.MaxBalance
        ? new Refusal(RefusalCode.LimitExceeded, $"The balance would pass its limit of {Points.MaxBalance} points.")
        : null;

    private Refusal? RefuseToOwe(Points points) => inventory.Debt + points > Points.MaxBalance
        ? new Refusal(RefusalCode.LimitExceeded, $"The debt would pass its limit of {Points.MaxBalance} points.")
        : null;
}
