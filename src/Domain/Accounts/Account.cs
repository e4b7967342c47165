using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Accounts.Reconciliation;
using LoyaltyPoints.Domain.Stamps;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>
/// A member's points. <see cref="PointsInventory"/> has the lots and the debt, <see cref="HoldCollection"/> the holds,
/// <see cref="Journal"/> writes entries, and <see cref="HistoryReconciler"/> handles backdated operations. Operations
/// are in <c>Account.*.cs</c>. They refuse, or throw <see cref="NotLoadedException"/>, before they change anything.
/// </summary>
public sealed partial class Account
{
    private readonly PointsInventory inventory;
    private readonly HoldCollection holds;
    private readonly Journal journal;
    private readonly HistoryReconciler reconciler;

    public Account(AccountState stored)
    {
        inventory = new PointsInventory(stored);
        holds = new HoldCollection(stored.Balance.Held);
        journal = new Journal(stored, inventory, holds);
        reconciler = new HistoryReconciler(inventory, holds, journal);
        IsNew = stored.Sequence == 0;
        Stamps = stored.Stamps is { } stamps ? new(stamps) : StampBook.Empty;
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

    /// <summary>This account's id, then those merged into it. Each id comes before the ids merged into it.</summary>
    public IReadOnlyList<Guid> Lineage => [Id, .. journal.State.Absorbed];

    /// <summary>The entries made since the last <see cref="TakeChanges"/>.</summary>
    public IEnumerable<LedgerEntry> UnsavedEntries => journal.Unsaved;

    /// <summary>Whether an import deferred corrections to the next <see cref="CatchUp"/>. This is not stored.</summary>
    public bool AwaitsCorrections => reconciler.HasDeferredCorrections;

    public static Account Open(MemberId member) =>
        new(new AccountState { Id = Guid.CreateVersion7(), Member = member });

    public bool Owns(LedgerEntry entry) => entry.AccountId == Id || journal.State.Absorbed.Contains(entry.AccountId);

    /// <param name="storedTotals">The soonest stored totals by expiry.</param>
    public IReadOnlyList<ExpiringPoints> Expiring(IEnumerable<ExpiringPoints> storedTotals) =>
        [.. inventory.Lots.Expiring(storedTotals)];

    /// <summary>The coming expiries as an earn or a spend at that time would leave them.</summary>
    /// <param name="expiring">The coming expiries as they are.</param>
    public IReadOnlyList<ExpiringPoints> ExpiringAfterActivity(
        IReadOnlyList<ExpiringPoints> expiring, DateTimeOffset at)
    {
        var moves = inventory.Lots.Clocks.All.SelectMany(clock => (ExpiringPoints[])
        [
            new(-clock.Points, clock.ExpiresAt),
            new(clock.Points, Instant.Latest(clock.ExpiresAt, clock.Rule.ExpiryAfter(at))),
        ]);
        return inventory.Lots.Clocks.All is [] ? expiring : [.. ExpirySchedule.Of(expiring.Concat(moves))];
    }

    /// <summary>Whether all of these points expire by inactivity.</summary>
    public bool IsKeptByActivity(ExpiringPoints expiring) => expiring.Points <= Points.Sum(
        inventory.Lots.Clocks.All.Where(clock => clock.ExpiresAt == expiring.ExpiresAt), clock => clock.Points);

    /// <summary>From here on, an operation's "now" is in the past, and entries are recorded at this time.</summary>
    /// <param name="present">Null ends the import.</param>
    public void BeginImport(DateTimeOffset? present) => journal.ImportedAt = present;

    /// <summary>Returns what has to be saved, and forgets it.</summary>
    public AccountChanges TakeChanges()
    {
        var state = journal.State with
        {
            NextDueAt = journal.NextDueAt,
            LastActivityAt = inventory.Lots.Clocks.LastActivityAt,
            Clocks = inventory.Lots.Clocks.All,
            Stamps = Stamps.Balances is [] ? null : Stamps.Balances,
        };
        HasUnsavedStamps = false;
        var (lots, expiring) = inventory.Lots.TakeChanges();
        var (postings, tierChanges) = journal.TakeChanges();
        return new AccountChanges(this, state, lots, expiring, holds.TakeChanges(), postings, tierChanges);
    }

    internal Refusal? RefuseToAdd(Points points) => Balance.Total() + inventory.Debt + points > Points.MaxBalance
        ? new Refusal(RefusalCode.LimitExceeded, $"The balance would pass its limit of {Points.MaxBalance} points.")
        : null;

    public Refusal? RefuseToOwe(Points points) => inventory.Debt + points > Points.MaxBalance
        ? new Refusal(RefusalCode.LimitExceeded, $"The debt would pass its limit of {Points.MaxBalance} points.")
        : null;
}
