using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Programs;

/// <summary>The tiers, and the months of earning that count toward them.</summary>
public sealed record TierRule
{
    /// <summary>An account keeps its tier credit month by month for this long, and as one sum before that.</summary>
    public const int MaxWindowMonths = 120;

    /// <summary>What the thresholds count: points earned, or money spent.</summary>
    public TierBasis Basis { get; init; }

    /// <summary>How many calendar months count, the current one included. If null, all of them.</summary>
    public int? WindowMonths { get; init; }

    /// <summary>A tier that the window drops is kept so many months longer.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? GraceMonths { get; init; }

    public IReadOnlyList<TierLevel> Levels { get; init; } = [];

    internal bool CountsSpend => Basis == TierBasis.Spend && Levels.Count > 0;

    /// <summary>The level with that name, or else with that name in another case.</summary>
    public TierLevel? Find(string? name) =>
        Levels.FirstOrDefault(level => level.Name == name)
        ?? Levels.FirstOrDefault(level => level.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    internal TierStatus StatusWith(Points credit) => new(
        credit,
        Levels.Where(level => level.Threshold <= credit).MaxBy(level => level.Threshold),
        Levels.Where(level => level.Threshold > credit).MinBy(level => level.Threshold));

    /// <summary>Raises a status to a level that is held by grace or by a grant.</summary>
    /// <param name="until">If null, for good.</param>
    internal TierStatus AtLeast(TierStatus status, TierLevel? level, DateTimeOffset? until) =>
        level is null || level.Threshold < status.Level?.Threshold ? status
        : level != status.Level ? status with { Level = level, Next = StatusWith(level.Threshold).Next, Until = until }
        : status with { Until = until is null || until > status.Until ? until : status.Until };
}

public enum TierBasis
{
    Points,
    Spend,
}

/// <summary>At least this tier, whatever the member's credit.</summary>
public sealed record TierGrant
{
    [RequiredField]
    public string? Name { get; init; }

    /// <summary>The first instant at which it no longer holds. If null, it always does.</summary>
    public DateTimeOffset? Until { get; init; }
}

/// <summary>A tier: reached at its <c>threshold</c>, it multiplies what later purchases earn.</summary>
public sealed record TierLevel
{
    [RequiredField]
    public string Name { get; init; } = "";

    /// <summary>In points, or in whole units of the currency where tiers count spend.</summary>
    public Points Threshold { get; init; }

    public Multiplier Multiplier { get; init; } = Multiplier.One;
}

/// <summary>The credit that counts now, the level it has reached, and the one after that.</summary>
public sealed record TierStatus(Points Credit, TierLevel? Level, TierLevel? Next)
{
    /// <summary>Set where tiers count spend. The credit is then its whole units.</summary>
    public Money? Spend { get; init; }

    /// <summary>When the level ends, if it is only kept by grace or was set by staff.</summary>
    public DateTimeOffset? Until { get; init; }
}
