namespace LoyaltyPoints.Domain.Accounts.Lots;

/// <summary>An account's open holds: their total, and those that were loaded.</summary>
internal sealed class HoldCollection(Points stored)
{
    // A closed hold stays as null, so that loading its stored row cannot open it again.
    private readonly Dictionary<Guid, Hold?> known = [];
    private readonly HashSet<Guid> changed = [];

    public Points Held { get; private set; } = stored;

    /// <summary>The loaded ones, in the order in which they lapse.</summary>
    public List<Hold> Open => [.. known.Values.OfType<Hold>().OrderBy(hold => (hold.ExpiresAt, hold.Id))];

    public Hold? FirstToLapse => known.Count == 0 ? null : known.Values.OfType<Hold>().MinBy(hold => hold.ExpiresAt);

    public bool IsWhole => Points.Sum(known.Values.OfType<Hold>(), hold => hold.Points) == Held;

    /// <summary>Whether it is certain that the hold is open, or that it is not.</summary>
    public bool Knows(Guid id) => known.ContainsKey(id) || IsWhole;

    public Hold? Find(Guid id) => known.GetValueOrDefault(id);

    /// <param name="hold">Null if storage has no such open hold.</param>
    public void Include(Guid id, Hold? hold) => known.TryAdd(id, hold);

    public void Keep(Hold hold)
    {
        Held += hold.Points;
        known[hold.Id] = hold;
        changed.Add(hold.Id);
    }

    public void Drop(Hold hold)
    {
        Held -= hold.Points;
        known[hold.Id] = null;
        changed.Add(hold.Id);
    }

    public KeyValuePair<Guid, Hold?>[] TakeChanges()
    {
        KeyValuePair<Guid, Hold?>[] changes =
            changed.Count == 0 ? [] : [.. changed.Select(id => KeyValuePair.Create(id, known[id]))];
        changed.Clear();
        return changes;
    }
}
