namespace LoyaltyPoints.Domain.Accounts.Lots;

/// <summary>An account's open holds: their total, and those that were loaded.</summary>
internal sealed class HoldCollection(Points stored)
{
    // A closed hold stays as null, so that loading its stored row cannot open it again.
    private readonly Dictionary<Guid, Hold?> loaded = [];
    private readonly HashSet<Guid> changed = [];

    public Points Held { get; private set; } = stored;

    /// <summary>The loaded ones, in the order in which they lapse.</summary>
    public List<Hold> Open => [.. loaded.Values.OfType<Hold>().OrderBy(hold => (hold.ExpiresAt, hold.Id))];

    public Hold? FirstToLapse => loaded.Count == 0 ? null : loaded.Values.OfType<Hold>().MinBy(hold => hold.ExpiresAt);

    public bool IsFullyLoaded => Points.Sum(loaded.Values.OfType<Hold>(), hold => hold.Points) == Held;

    /// <summary>Whether it is certain that the hold is open, or that it is not.</summary>
    public bool Knows(Guid id) => loaded.ContainsKey(id) || IsFullyLoaded;

    public Hold? Find(Guid id) => loaded.GetValueOrDefault(id);

    /// <param name="hold">Null if storage has no such open hold.</param>
    public void Include(Guid id, Hold? hold) => loaded.TryAdd(id, hold);

    public void Add(Hold hold)
    {
        Held += hold.Points;
        loaded[hold.Id] = hold;
        changed.Add(hold.Id);
    }

    public void Close(Hold? hold)
    {
        if (hold is not null)
        {
            Held -= hold.Points;
            loaded[hold.Id] = null;
            changed.Add(hold.Id);
        }
    }

    public KeyValuePair<Guid, Hold?>[] TakeChanges()
    {
        KeyValuePair<Guid, Hold?>[] changes =
            changed.Count == 0 ? [] : [.. changed.Select(id => KeyValuePair.Create(id, loaded[id]))];
        changed.Clear();
        return changes;
    }
}
