namespace LoyaltyPoints.Domain.Programs;

/// <summary>A stamp card as it was saved once. Its property names are a stored format.</summary>
/// <param name="Series">
/// The number of the card's first version. A card that is made again under the same id is another series.
/// </param>
/// <param name="IsDeleted">Whether this version ends the series.</param>
public sealed record StampCardVersion(int Number, int Series, DateTimeOffset From, StampCard Card, bool IsDeleted);

/// <summary>Every version of a tenant's stamp cards, oldest first.</summary>
public sealed class StampCards(IReadOnlyList<StampCardVersion> versions)
{
    private readonly ILookup<int, StampCardVersion> bySeries = versions.ToLookup(version => version.Series);

    public static StampCards None { get; } = new([]);

    /// <summary>Whether there has never been a card.</summary>
    public bool IsEmpty => versions.Count == 0;

    /// <summary>The latest version of each card that is not deleted.</summary>
    public IReadOnlyList<StampCardVersion> Current =>
        field ??= [.. bySeries.Select(series => series.Last()).Where(latest => !latest.IsDeleted)];

    public Result<StampCardVersion> Find(string id) => Current.FirstOrDefault(one => one.Card.Id == id) is { } found
        ? found
        : new Refusal(RefusalCode.StampCardNotFound, $"There is no stamp card '{id}'.");

    public StampCardVersion Version(int number) => versions[number - 1];

    public StampCardVersion? FindVersion(int number) => versions.ElementAtOrDefault(number - 1);

    public StampCardVersion Latest(int series) => bySeries[series].Last();

    /// <summary>The versions that a purchase of that time counts under: one for each card that had begun.</summary>
    public IEnumerable<StampCardVersion> InForceAt(DateTimeOffset time) => Current
        .Select(latest => bySeries[latest.Series].LastOrDefault(version => version.From <= time))
        .OfType<StampCardVersion>();

    /// <summary>The version that begins or changes a card.</summary>
    public StampCardVersion Next(StampCard card, DateTimeOffset now)
    {
        var (before, number) = (Current.FirstOrDefault(one => one.Card.Id == card.Id), versions.Count + 1);
        card = card with { Name = card.Name ?? card.Id, CreatedAt = before?.Card.CreatedAt ?? now };
        return new(number, before?.Series ?? number, now, card, IsDeleted: false);
    }

    /// <summary>A card needs its reward's voucher, so the reward must not lose it or be removed.</summary>
    public Refusal? RefuseLosing(string reward) => Current.FirstOrDefault(one => one.Card.Reward == reward) is { } user
        ? new Refusal(
            RefusalCode.InvalidRequest,
            $"The stamp card “{user.Card.Name}” gives this reward's voucher. Give that card another reward first.")
        : null;
}
