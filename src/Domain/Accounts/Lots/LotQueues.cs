namespace LoyaltyPoints.Domain.Accounts.Lots;

/// <summary>
/// The loaded lots that have points, in spending order: one queue for fixed expiries, and one for each inactivity rule.
/// The order within a queue never changes, so storage can load just its first lots.
/// </summary>
internal sealed class LotQueues(InactivityClocks clocks)
{
    public static readonly Comparer<Lot> ByRank = Comparer<Lot>.Create(
        (left, right) => left.Rank(left.ExpiresAt).CompareTo(right.Rank(right.ExpiresAt)));

    private static readonly Comparer<Lot> ByAvailability = Comparer<Lot>.Create(
        (left, right) => left.Rank(left.AvailableAt).CompareTo(right.Rank(right.AvailableAt)));

    private readonly Dictionary<InactivityRule, SortedSet<Lot>> queues = [];
    private SortedSet<Lot>? pending;

    public IEnumerable<Lot> All => queues.Values.SelectMany(queue => queue);

    /// <summary>Every operation asks this several times, so it allocates nothing.</summary>
    public Lot? FirstToExpire
    {
        get
        {
            Lot? first = null;
            foreach (var queue in queues.Values)
            {
                if (queue.Min is { } lot && (first is null || clocks.Rank(lot).CompareTo(clocks.Rank(first)) < 0))
                {
                    first = lot;
                }
            }

            return first;
        }
    }

    public Lot? FirstToSpend =>
        queues.Keys.Select(rule => AvailableIn(rule).FirstOrDefault()).OfType<Lot>().MinBy(clocks.Rank);

    public Lot? FirstPending => pending?.Min;

    public IEnumerable<Lot> AvailableIn(InactivityRule queue) =>
        queues.GetValueOrDefault(queue)?.Where(lot => lot.State == LotState.Available) ?? [];

    public void Add(Lot lot)
    {
        if (lot.State != LotState.Empty)
        {
            var queue = queues.GetValueOrDefault(lot.Inactivity) ?? (queues[lot.Inactivity] = new(ByRank));
            queue.Add(lot);
        }

        if (lot.State == LotState.Pending)
        {
            (pending ??= new(ByAvailability)).Add(lot);
        }
    }

    public void Remove(Lot lot)
    {
        queues.GetValueOrDefault(lot.Inactivity)?.Remove(lot);
        pending?.Remove(lot);
    }
}
