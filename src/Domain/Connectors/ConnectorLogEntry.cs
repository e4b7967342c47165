namespace LoyaltyPoints.Domain.Connectors;

public sealed record ConnectorLogEntry
{
    /// <summary>The topic of the entries that count wrongly signed deliveries.</summary>
    public const string WrongSignature = "wrong signature";

    public long Id { get; init; }

    public required string ConnectorId { get; init; }

    /// <summary>A digest of its subject, so that repeats share one entry.</summary>
    public required string Key { get; init; }

    /// <summary>When it last occurred.</summary>
    public required DateTimeOffset At { get; init; }

    public int Times { get; init; } = 1;

    public required string Topic { get; init; }

    public required string Problem { get; init; }

    /// <summary>What a replay needs. The payload itself is never kept.</summary>
    public ShopEvent? Event { get; init; }

    /// <summary>The buyer's identifiers, by which an erasure finds the entry.</summary>
    public string[] Names { get; init; } = [];
}
