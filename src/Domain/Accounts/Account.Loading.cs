using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Accounts.Reconciliation;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Domain.Accounts;

// An account is loaded as totals alone. Each rule requires what more it needs, and storage includes that.
public sealed partial class Account
{
    public void Include(IEnumerable<Lot> storedLots) => inventory.Lots.Include(storedLots);

    public void Include(IEnumerable<Hold> storedHolds) =>
        storedHolds.ToList().ForEach(hold => holds.Include(hold.Id, hold));

    /// <param name="stored">Has every entry that was saved.</param>
    public void Include(LedgerHistory stored)
    {
        UnsavedEntries.ToList().ForEach(stored.Add);
        journal.Past = stored;
    }

    /// <summary>Says that storage was asked for a hold. Unless it is included by now, it is closed.</summary>
    public void MarkHoldLoaded(Guid holdId) => holds.Include(holdId, null);

    /// <param name="head">The first available lots under that rule, in spending order.</param>
    public void IncludeHead(InactivityRule queue, IReadOnlyList<Lot> head, bool isWholeQueue) =>
        inventory.Lots.IncludeHead(queue, head, isWholeQueue);

    /// <summary>
    /// The queues of lots whose head must be loaded further before so many points can be spent. None if the account
    /// cannot afford them, since a refusal needs no lots.
    /// </summary>
    public IReadOnlyList<InactivityRule> QueuesShortOf(Points points) =>
        points > inventory.Lots.Spendable ? [] : inventory.Lots.QueuesShortOf(points);

    /// <summary>Those of the lots that are not here yet.</summary>
    public IEnumerable<Guid> MissingLots(IEnumerable<Guid> lotIds) =>
        lotIds.Where(id => inventory.Lots.Find(id) is null).Distinct();

    /// <summary>The lots that closing the chosen holds would refill.</summary>
    public IEnumerable<Guid> LotsOfHolds(Func<Hold, bool> isChosen) =>
        holds.Open.Where(isChosen).SelectMany(hold => hold.Shares).Select(share => share.Lot);

    /// <summary>The inactivity rules under which points are gone by then.</summary>
    public IEnumerable<InactivityRule> RulesRunOutBy(DateTimeOffset time) =>
        inventory.Lots.Clocks.All.Where(clock => clock.ExpiresAt <= time).Select(clock => clock.Rule);

    private void RequireToSpend(Points points)
    {
        points = Points.Min(points, inventory.Lots.Spendable);
        Require(QueuesShortOf(points).Count == 0 ? null : new LoadRequirements { ToSpend = points });
    }

    private void RequireLots(IEnumerable<Guid> ids) =>
        Require(MissingLots(ids).ToList() is [_, ..] missing ? new LoadRequirements { Lots = missing } : null);

    private void RequireWhole() =>
        Require(inventory.Lots.IsWhole && holds.IsWhole ? null : new LoadRequirements { Whole = true });

    private void RequireHistory()
    {
        Require(journal.Past is null ? new LoadRequirements { History = true } : null);
        RequireLots(journal.Past!.LotIds);
    }

    private void Require(LoadRequirements? missing)
    {
        if (missing is not null)
        {
            throw new NotLoadedException(this, missing);
        }
    }
}
