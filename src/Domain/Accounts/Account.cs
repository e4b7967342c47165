using LoyaltyPoints.Domain.Events;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;
using LoyaltyPoints.Domain.Refusals;
using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>
/// A member's points. Its state lies in four parts that each guard their own: the <see cref="Purse"/> has lots and
/// debt, the <see cref="HoldBook"/> holds, the <see cref="Journal"/> entries, and the <see cref="Retracer"/> late news.
/// The <c>Account.*.cs</c> files have the operations, which refuse, or throw <see cref="NotLoadedException"/>, before
/// they change anything.
/// </summary>
public sealed partial class Account
{
    private readonly Purse purse;
    private readonly HoldBook holds;
    private readonly Journal journal;
    private readonly Retracer retracer;

    public Account(AccountState stored)
    {
        (purse, holds) = (new Purse(stored), new HoldBook(stored.Balance.Held));
        journal = new Journal(stored, purse, holds);
        retracer = new Retracer(purse, journal);
        IsNew = stored.Sequence == 0;
    }

    public Guid Id => journal.State.Id;

    public MemberId? Member => journal.State.Member;

    public Guid? MergedInto => journal.State.MergedInto;

    public DateTimeOffset? ClosedAt => journal.State.ClosedAt;

    public Balance Balance => journal.Balance;

    /// <summary>When the latest earn or spend occurred.</summary>
    public DateTimeOffset? LastActivityAt => purse.Lots.Clocks.LastActivityAt;

    /// <summary>Whether it was opened in memory, so that storage has nothing of it to load.</summary>
    public bool IsNew { get; }

    /// <summary>A member who is only enrolled has none.</summary>
    public bool HasEntries => journal.State.Sequence > 0;

    /// <summary>This account's id, and those of the accounts merged into it, each before its own.</summary>
    public IReadOnlyList<Guid> Lineage => [Id, .. journal.State.Absorbed];

    /// <summary>The entries made since the last <see cref="TakeChanges"/>.</summary>
    public IEnumerable<LedgerEntry> UnsavedEntries => journal.Unsaved;

    /// <summary>Whether an import has left corrections for the next catching up. Only this object knows.</summary>
    public bool AwaitsCorrections => retracer.IsWaiting;

    internal DateTimeOffset? ImportedAt { set => journal.ImportedAt = value; }

    public static Account Open(MemberId member) =>
        new(new AccountState { Id = Guid.CreateVersion7(), Member = member });

    public bool Owns(LedgerEntry entry) => entry.AccountId == Id || journal.State.Absorbed.Contains(entry.AccountId);

    /// <param name="storedTotals">The soonest stored totals by expiry.</param>
    public IReadOnlyList<ExpiringPoints> Expiring(IEnumerable<ExpiringPoints> storedTotals) =>
        [.. purse.Lots.Expiring(storedTotals)];

    public TierStanding TierAt(DateTimeOffset now, ProgramRules program) =>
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
            LastActivityAt = purse.Lots.Clocks.LastActivityAt,
            Clocks = purse.Lots.Clocks.All,
        };
        var (lots, expiring) = purse.Lots.TakeChanges();
        var (postings, tierChanges) = journal.TakeChanges();
        return new AccountChanges(this, state, lots, expiring, holds.TakeChanges(), postings, tierChanges);
    }

    private void RecordActivity(Draft draft)
    {
        if (draft.Type.IsActivity(isDebit: true))
        {
            purse.Lots.Clocks.RecordActivity(draft.OccurredAt);
        }
    }

    internal Refusal? RefuseToAdd(Points points) => Balance.Total() + purse.Debt + points > Points.MaxBalance
        ? new Refusal(RefusalCode.LimitExceeded, $"The balance would pass its limit of {Points.MaxBalance} points.")
        : null;

    private Refusal? RefuseToOwe(Points points) => purse.Debt + points > Points.MaxBalance
        ? new Refusal(RefusalCode.LimitExceeded, $"The debt would pass its limit of {Points.MaxBalance} points.")
        : null;
}
