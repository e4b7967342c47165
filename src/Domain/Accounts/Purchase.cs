namespace LoyaltyPoints.Domain.Accounts;

/// <summary>What an earn is for: an amount that the program turns into points, or plain points.</summary>
public sealed record Purchase
{
    public Money? Amount { get; init; }

    /// <summary>In place of an amount, for a quote of an order.</summary>
    public IReadOnlyList<OrderLine>? Lines { get; init; }

    /// <summary>Counts only when there is no <see cref="Amount"/>.</summary>
    public Points Points { get; init; }

    public DateTimeOffset? OccurredAt { get; init; }

    public string? Currency { get; init; }

    public IReadOnlyList<string> Tags { get; init; } = [];

    /// <summary>Overrides the program's expiry.</summary>
    public DateTimeOffset? ExpiresAt { get; init; }
}

/// <summary>What a purchase would earn, and why.</summary>
public sealed record Quote(Points Points, ProgramRules Program, EarnTerms? Terms, Earning? Earning)
{
    public IReadOnlyList<LineWorking>? Lines { get; init; }
}
