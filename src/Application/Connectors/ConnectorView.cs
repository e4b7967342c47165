namespace LoyaltyPoints.Application.Connectors;

/// <summary>A connector, without its secrets.</summary>
/// <param name="WebhookUrl">Where the shop is to send its webhooks.</param>
/// <param name="LastDeliveryAt">When a signed webhook last came, to within a few seconds.</param>
/// <param name="Sync">The latest fetch of past orders.</param>
/// <param name="Problems">What needs looking at, in words.</param>
public sealed record ConnectorView(
    string Id,
    string Platform,
    string? Url,
    bool HasCredentials,
    string WebhookUrl,
    MemberBy MemberBy,
    string Prefix,
    bool TestOrders,
    string? Location,
    DateTimeOffset? LastDeliveryAt,
    SyncProgress? Sync,
    ConnectorHealth Health,
    IReadOnlyList<string> Problems)
{
    /// <summary>What works, but should be known, in words.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Why the fetch of past orders is held up, if it is. It goes on by itself once that is mended.</summary>
    public string? SyncProblem { get; init; }

    internal static ConnectorView Of(Connector connector) => new(
        connector.Id,
        connector.Platform,
        connector.Url,
        connector.HasCredentials,
        connector.WebhookUrl,
        connector.MemberBy,
        connector.Prefix,
        connector.TestOrders,
        connector.Location,
        connector.LastDeliveryAt,
        connector.Sync,
        ConnectorHealth.Ok,
        []);

    internal static object? ForAudit(Connector? connector) => connector is null ? null : new
    {
        connector.Platform,
        connector.Url,
        connector.HasCredentials,
        connector.WebhookUrl,
        connector.MemberBy,
        connector.Prefix,
        connector.TestOrders,
        connector.Location,
    };
}

public enum ConnectorHealth
{
    Ok,
    Silent,
    Failing,
}
