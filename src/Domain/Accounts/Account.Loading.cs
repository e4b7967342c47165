using LoyaltyPoints.Domain.Programs;
using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Accounts;

// An account is loaded as totals alone. Each rule requires what more it needs, and storage includes that.
public sealed partial class Account
{
    public void Include(IEnumerable<Lot> storedLots) => purse.Lots.Include(storedLots);

    public void Include(IEnumerable<Hold> storedHolds) =>
        storedHolds.ToList().ForEach(hold => holds.Include(hold.Id, hold));

    /// <param name="stored">Has every entry that was saved.</param>
    public void Include(Past stored)
    {
        UnsavedEntries.ToList().ForEach(stored.Add);
        journal.Past = stored;
    }

    /// <summary>Says that storage was asked for a hold. Unless it is included by now, it is closed.</summary>
    public void LookedFor(Guid holdId) => holds.Include(holdId, null);

    /// <param name="head">The first available lots under that rule, in spending order.</param>
    public void IncludeHead(InactivityRule queue, IReadOnlyList<Lot> head, bool isWholeQueue) =>
        purse.Lots.IncludeHead(queue, head, isWholeQueue);

    /// <summary>
    /// The queues of lots whose head must be loaded further before so many points can be spent. None if the account
    /// cannot afford them, since a refusal needs no lots.
    /// </summary>
    public IReadOnlyList<InactivityRule> QueuesShortOf(Points points) =>
        points > purse.Lots.Spendable ? [] : purse.Lots.QueuesShortOf(points);

    /// <summary>Those of the lots that are not here yet.</summary>
    public IEnumerable<Guid> Lacks(IEnumerable<Guid> lotIds) =>
        lotIds.Where(id => purse.Lots.Find(id) is null).Distinct();

    /// <summary>The lots that closing the chosen holds would refill.</summary>
    public IEnumerable<Guid> LotsOfHolds(Func<Hold, bool> isChosen) =>
        holds.Open.Where(isChosen).SelectMany(hold => hold.Shares).Select(share => share.Lot);

    /// <summary>The inactivity rules under which points are gone by then.</summary>
    public IEnumerable<InactivityRule> RulesRunOutBy(DateTimeOffset time) =>
        purse.Lots.Clocks.All.Where(clock => clock.ExpiresAt <= time).Select(clock => clock.Rule);

    private void RequireToSpend(Points points)
    {
        points = Points.Min(points, purse.Lots.Spendable);
        Require(QueuesShortOf(points).Count == 0 ? null : new Needs { ToSpend = points });
    }

    private void RequireLots(IEnumerable<Guid> ids) =>
        Require(Lacks(ids).ToList() is [_, ..] missing ? new Needs { Lots = missing } : null);

    private void RequireWhole() => Require(purse.Lots.IsWhole && holds.IsWhole ? null : new Needs { Whole = true });

    private void RequireHistory()
    {
        Require(journal.Past is null ? new Needs { History = true } : null);
        RequireLots(journal.Past!.LotIds);
    }

    private void Require(Needs? missing)
    {
        if (missing is not null)
        {
            throw new NotLoadedException(this, missing);
        }
    }
}
