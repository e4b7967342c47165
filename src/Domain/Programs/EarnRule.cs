using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Programs;

/// <summary>How an amount turns into points.</summary>
public sealed record EarnRule
{
    /// <summary>The points for each step.</summary>
    public Points Points { get; init; } = new(1);

    /// <summary>The amount of one step.</summary>
    public Money Per { get; init; } = new(1m);

    public Rounding Rounding { get; init; } = Rounding.Down;

    /// <summary>Whether part of a step earns nothing.</summary>
    public bool WholeSteps { get; init; }

    /// <summary>A smaller purchase earns nothing, bonuses included.</summary>
    public Money? MinimumAmount { get; init; }

    /// <summary>The most that one purchase earns, bonuses included.</summary>
    public Points? MaximumPoints { get; init; }
}

/// <summary>How a fraction of a point is rounded. With "nearest", halves go up.</summary>
public enum Rounding
{
    Down,
    Up,
    Nearest,
}
