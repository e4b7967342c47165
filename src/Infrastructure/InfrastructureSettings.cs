using System.Net;

namespace LoyaltyPoints.Infrastructure;

/// <summary>What an operator may set. The host fills it in from the environment.</summary>
public sealed record InfrastructureSettings
{
    /// <summary>If null, the stored key applies.</summary>
    public string? OperatorKey { get; init; }

    /// <summary>For connectors' secrets. The first encrypts, and each may decrypt.</summary>
    public IReadOnlyList<string> SecretKeys { get; init; } = [];

    /// <summary>Holds the generated key for secrets, if no secret key and no operator's key is set.</summary>
    public string DataFolder { get; init; } = "";

    /// <summary>If null, there is no broker.</summary>
    public Uri? RabbitMq { get; init; }

    /// <summary>If null, no mail is sent or queued.</summary>
    public MailSettings? Mail { get; init; }

    /// <summary>Networks that webhooks may reach besides the public ones.</summary>
    public IReadOnlyList<IPNetwork> WebhookNetworks { get; init; } = [];

    /// <summary>If false, operations skip the step that records traces and metrics.</summary>
    public bool SendsTelemetry { get; init; }

    /// <summary>How long events, their deliveries and inbox records are kept.</summary>
    public int RetentionDays { get; init; } = 30;

    /// <summary>How long an operation waits for an account that another transaction holds.</summary>
    public TimeSpan LockTimeout { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>How many groups of one tenant's commands may be committing at once.</summary>
    public int ConcurrentGroups { get; init; } = 2;

    /// <summary>How many commands may wait in one group-commit queue. Any more are refused.</summary>
    public int QueueCapacity { get; init; } = 10_000;
}
