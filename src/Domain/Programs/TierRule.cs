using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Programs;

/// <summary>The tiers, and the months of earning that count toward them.</summary>
public sealed record TierRule
{
    /// <summary>An account keeps its tier credit month by month for this long, and as one sum before that.</summary>
    public const int MaxWindowMonths = 120;

    /// <summary>How many calendar months count, the current one included. If null, all of them.</summary>
    public int? WindowMonths { get; init; }

    public IReadOnlyList<TierLevel> Levels { get; init; } = [];

    internal TierStanding StandingWith(Points credit) => new(
        credit,
        Levels.Where(level => level.Threshold <= credit).MaxBy(level => level.Threshold),
        Levels.Where(level => level.Threshold > credit).MinBy(level => level.Threshold));
}

/// <summary>A tier: reached with <c>threshold</c> points earned, it multiplies what later purchases earn.</summary>
public sealed record TierLevel
{
    public string Name { get; init; } = "";

    public Points Threshold { get; init; }

    public Multiplier Multiplier { get; init; } = Multiplier.One;
}

/// <summary>The credit that counts now, the level it has reached, and the one after that.</summary>
public sealed record TierStanding(Points Credit, TierLevel? Level, TierLevel? Next);
