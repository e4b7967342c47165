namespace LoyaltyPoints.Domain.Accounts.Lots;

/// <summary>Points that share an origin and an expiry. An earn's lot has the id of its entry.</summary>
public sealed record Lot
{
    public required Guid Id { get; init; }

    public required Guid AccountId { get; init; }

    /// <summary>The sequence number of the entry that made it, which orders lots of the same age.</summary>
    public required long Sequence { get; init; }

    public required Reference Reference { get; init; }

    public required DateTimeOffset EarnedAt { get; init; }

    /// <summary>When it stops being pending, if it ever was.</summary>
    public DateTimeOffset? AvailableAt { get; init; }

    /// <summary>Null if it never expires, or does so by <see cref="Inactivity"/>.</summary>
    public DateTimeOffset? ExpiresAt { get; init; }

    public InactivityRule Inactivity { get; init; }

    public required Points Issued { get; init; }

    public Points Remaining { get; init; }

    /// <summary>What expired, less what refunds have already counted toward the points that they owe.</summary>
    public Points Expired { get; init; }

    public LotState State { get; init; }

    /// <summary>Spending order: soonest expiry, then oldest. The id breaks ties, which only a merge makes.</summary>
    internal (DateTimeOffset, DateTimeOffset, long, Guid) Rank(DateTimeOffset? expiry) =>
        (expiry ?? DateTimeOffset.MaxValue, EarnedAt, Sequence, Id);
}

public enum LotState
{
    Empty,
    Pending,
    Available,
}

/// <summary>Points that expire at one instant.</summary>
/// <param name="ExpiresAt">The first instant at which they are gone.</param>
public readonly record struct ExpiringPoints(Points Points, DateTimeOffset ExpiresAt);
