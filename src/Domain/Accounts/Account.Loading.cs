using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Accounts.Reconciliation;

namespace LoyaltyPoints.Domain.Accounts;

// An account is loaded as totals alone. A rule calls Require... for what more it needs, and storage calls Include.
public sealed partial class Account
{
    public void Include(IEnumerable<Lot> storedLots) => inventory.Lots.Include(storedLots);

    public void Include(IEnumerable<Hold> storedHolds)
    {
        foreach (var hold in storedHolds)
        {
            holds.Include(hold.Id, hold);
        }
    }

    public void Include(LedgerHistory stored)
    {
        foreach (var entry in UnsavedEntries)
        {
            stored.Add(entry);
        }

        journal.History = stored;
    }

    public void Include(SpendHistory stored)
    {
        foreach (var entry in UnsavedEntries)
        {
            stored.Add(entry);
        }

        journal.SpendHistory = stored;
    }

    /// <summary>Call it after looking a hold up in storage. If it was not included, it is closed.</summary>
    public void MarkHoldLoaded(Guid holdId) => holds.Include(holdId, null);

    /// <param name="head">The first available lots under that rule, in spending order.</param>
    public void IncludeHead(InactivityRule queue, IReadOnlyList<Lot> head, bool isWholeQueue) =>
        inventory.Lots.IncludeHead(queue, head, isWholeQueue);

    /// <summary>The queues to load more of before a spend. None if it would be refused, which needs no lots.</summary>
    public IReadOnlyList<InactivityRule> QueuesShortOf(Points points) =>
        points > inventory.Lots.Spendable ? [] : inventory.Lots.QueuesShortOf(points);

    public IEnumerable<Guid> MissingLots(IEnumerable<Guid> lotIds) =>
        lotIds.Where(id => inventory.Lots.Find(id) is null).Distinct();

    /// <summary>The lots that closing the chosen holds would refill.</summary>
    public IEnumerable<Guid> LotsOfHolds(Func<Hold, bool> isChosen) =>
        holds.Open.Where(isChosen).SelectMany(hold => hold.Shares).Select(share => share.Lot);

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
        Require(inventory.Lots.IsFullyLoaded && holds.IsFullyLoaded ? null : new LoadRequirements { Whole = true });

    private void RequireHistory()
    {
        Require(journal.History is null ? new LoadRequirements { History = true } : null);
        RequireLots(journal.History!.LotIds);
    }

    private void Require(LoadRequirements? missing)
    {
        if (missing is not null)
        {
            throw new NotLoadedException(this, missing);
        }
    }
}
