using LoyaltyPoints.Domain.Programs;
using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Accounts;

// An account is loaded without its lots and holds. The repository adds those that an operation needs.
public sealed partial class Account
{
    private static readonly List<InactivityRule> NoQueues = [];

    /// <summary>Whether it was opened in memory, so that storage has nothing of it to load.</summary>
    public bool IsNew { get; } = stored.Sequence == 0;

    public void Include(IEnumerable<Lot> storedLots) => lots.Include(storedLots);

    /// <summary>For a replay, which has no storage to load the empty lots of a merged account from.</summary>
    internal void IncludeLotsOf(Account merged) => lots.Include(merged.lots.Known);

    public void Include(IEnumerable<Hold> storedHolds)
    {
        foreach (var hold in storedHolds)
        {
            holds.TryAdd(hold.Id, hold);
        }
    }

    /// <summary>
    /// The queues of lots whose head must be loaded further before so many points can be spent. None if the account
    /// cannot afford them, since a refusal needs no lots.
    /// </summary>
    public IReadOnlyList<InactivityRule> QueuesShortOf(Points points) =>
        points > lots.Spendable ? NoQueues : lots.QueuesShortOf(points);

    /// <param name="head">The first available lots under that rule, in spending order.</param>
    public void IncludeHead(InactivityRule queue, IReadOnlyList<Lot> head, bool isWholeQueue) =>
        lots.IncludeHead(queue, head, isWholeQueue);

    /// <summary>Those of the lots that are not here yet.</summary>
    public IEnumerable<Guid> Lacks(IEnumerable<Guid> lotIds) => lotIds.Where(id => !lots.Has(id)).Distinct();

    /// <summary>The lots that closing the chosen holds would refill.</summary>
    public IEnumerable<Guid> LotsOfHolds(Func<Hold, bool> isChosen) =>
        OpenHolds.Where(isChosen).SelectMany(hold => hold.Shares).Select(share => share.Lot);

    /// <summary>The inactivity rules under which points are gone by then.</summary>
    public IEnumerable<InactivityRule> RulesRunOutBy(DateTimeOffset time) =>
        lots.Clocks.All.Where(clock => clock.ExpiresAt <= time).Select(clock => clock.Rule);
}
