namespace LoyaltyPoints.Domain.Connectors;

/// <summary>A shop that sends its orders here: its settings and its status.</summary>
public sealed record Connector
{
    /// <summary>Longer than a quiet weekend.</summary>
    public static readonly TimeSpan SilentAfter = TimeSpan.FromDays(3);

    public required string Id { get; init; }

    public required string Platform { get; init; }

    public string? Url { get; init; }

    public required string WebhookUrl { get; init; }

    public MemberBy MemberBy { get; init; }

    public string Prefix { get; init; } = "";

    public bool TestOrders { get; init; }

    /// <summary>The id of the location that its entries carry.</summary>
    public string? Location { get; init; }

    /// <summary>The signing secret and any credentials, encrypted.</summary>
    public required string SealedSecrets { get; init; }

    public bool HasCredentials { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public DateTimeOffset? LastDeliveryAt { get; init; }

    public SyncProgress? Sync { get; init; }

    public static Refusal NotFound(string id) => new(RefusalCode.ConnectorNotFound, $"No connector has the id '{id}'.");

    public static Refusal LacksCredentials(string id) =>
        new(RefusalCode.ConnectorLacksCredentials, $"The connector '{id}' has no credentials for its shop.");

    public bool IsSilentAt(DateTimeOffset now) => now - (LastDeliveryAt ?? CreatedAt) > SilentAfter;
}

/// <summary>What a buyer's member id is.</summary>
public enum MemberBy
{
    Email,
    Id,
}

/// <param name="Since">Orders that changed from then on are fetched. Null for all.</param>
/// <param name="Total">As the shop counts them, once it has said.</param>
public sealed record SyncProgress(
    DateTimeOffset? Since,
    DateTimeOffset StartedAt,
    int Done = 0,
    int? Total = null,
    DateTimeOffset? FinishedAt = null)
{
    /// <summary>How many of those that are done were applied. Null for a fetch that an earlier release began.</summary>
    public int? Applied { get; init; }

    /// <summary>How many went to the log instead. The rest were test orders, drafts or outdated.</summary>
    public int? Logged { get; init; }

    /// <summary>Whether it was stopped before its end.</summary>
    public bool Cancelled { get; init; }
}
