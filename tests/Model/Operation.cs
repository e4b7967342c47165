namespace LoyaltyPoints.Model;

/// <summary>An operation as a caller sends it. Fields that do not belong to its kind are null.</summary>
public sealed record Operation(string Name, string Member, string Reference)
{
    public decimal? Amount { get; init; }

    public long? Points { get; init; }

    public DateTimeOffset? OccurredAt { get; init; }

    public DateTimeOffset? ExpiresAt { get; init; }

    public bool? Overdraw { get; init; }

    public string? Currency { get; init; }

    public string[]? Tags { get; init; }

    public string? Action { get; init; }

    public string? Purchase { get; init; }

    public string? Redemption { get; init; }

    public string? Hold { get; init; }

    public string? To { get; init; }

    public string? From { get; init; }

    public string? Reason { get; init; }

    public string? Description { get; init; }
}
