namespace LoyaltyPoints.Domain.Monitoring;

/// <summary>
/// Unusual activity: one pattern in a member's recent entries, or in one day of one actor. It holds no personal text.
/// </summary>
public sealed record Finding
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required FindingPattern Pattern { get; init; }

    /// <summary>Null for a pattern that spans members, which has a <see cref="Day"/> instead.</summary>
    public Guid? AccountId { get; init; }

    public DateOnly? Day { get; init; }

    /// <summary>The bare name of whoever moved the most points.</summary>
    public required string Actor { get; init; }

    public int OtherActors { get; init; }

    /// <summary>The entries, or the members for a pattern that spans them.</summary>
    public int Count { get; init; }

    /// <summary>The number of days with such entries.</summary>
    public int Days { get; init; } = 1;

    public Points Points { get; init; }

    /// <summary>The largest of the large sales.</summary>
    public decimal? Amount { get; init; }

    /// <summary>The amount above which those sales were large, or the points above which gifts were.</summary>
    public decimal? Limit { get; init; }

    public string? Currency { get; init; }

    /// <summary>When the first of the entries was recorded.</summary>
    public required DateTimeOffset FirstAt { get; init; }

    public required DateTimeOffset LastAt { get; init; }

    /// <summary>How many times its threshold it comes to. Below 1 it is a running count, and is not shown.</summary>
    public double Severity { get; init; }

    public bool IsDismissed { get; init; }

    /// <summary>The time of the first daily mail since it last grew worse.</summary>
    public DateTimeOffset MailAt { get; init; }

    /// <summary>
    /// Takes the place of what was stored for the same pattern, which after a merge can be several findings. It stays
    /// dismissed, and is not mailed again, unless it has grown worse.
    /// </summary>
    public Finding Replacing(IReadOnlyList<Finding> stored, DateTimeOffset nextMailAt) =>
        stored.FirstOrDefault(old => !IsWorseThan(old)) is { } same
            ? this with { Id = same.Id, IsDismissed = same.IsDismissed, MailAt = same.MailAt }
            : this with { Id = stored is [var first, ..] ? first.Id : Id, IsDismissed = false, MailAt = nextMailAt };

    /// <summary>That a member had a clerk's name or email says who they were.</summary>
    public bool IsErasedWithMember() => Pattern == FindingPattern.OwnAccount;

    private bool IsWorseThan(Finding old) =>
        Count > old.Count || LastAt > old.LastAt || Math.Abs(Points.Value) > Math.Abs(old.Points.Value);
}

/// <summary>The names are stored.</summary>
public enum FindingPattern
{
    ManySales,
    LargeSales,
    OwnAccount,
    ManyUndos,
    SpentThenUndone,
    UndosForManyMembers,
    PointsByHand,
    GiftsToManyMembers,
    ManyActions,
}
