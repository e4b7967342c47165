using System.Security.Cryptography;

namespace LoyaltyPoints.Domain.Webhooks;

/// <summary>An address that is sent a tenant's events.</summary>
public sealed record Webhook
{
    public const string SecretPrefix = "whsec_";

    public const string Json = "application/json", CloudEvents = "application/cloudevents+json";

    /// <summary>How long a replaced secret still signs, which gives the receiver time to change over.</summary>
    public static readonly TimeSpan RotationOverlap = TimeSpan.FromHours(24);

    public required string Id { get; init; }

    public required string Url { get; init; }

    /// <summary>Event types, each exact or a prefix that ends in "*". If empty, all.</summary>
    public required IReadOnlyList<string> Types { get; init; }

    /// <summary>The Content-Type header. The body is the same for both.</summary>
    public string ContentType { get; init; } = Json;

    /// <summary>False after the receiver answered 410, until the webhook is put again.</summary>
    public bool Enabled { get; init; } = true;

    /// <summary>Not hashed, since signing needs it.</summary>
    public string Secret { get; init; } = NewSecret();

    public string? PreviousSecret { get; init; }

    public DateTimeOffset? PreviousSecretUntil { get; init; }

    public static Refusal NotFound(string id) => new(RefusalCode.WebhookNotFound, $"There is no webhook '{id}'.");

    public static bool Matches(string pattern, string type) =>
        pattern.EndsWith('*') ? type.AsSpan().StartsWith(pattern.AsSpan()[..^1]) : pattern == type;

    public Webhook Rotate(DateTimeOffset now) =>
        this with { Secret = NewSecret(), PreviousSecret = Secret, PreviousSecretUntil = now + RotationOverlap };

    /// <summary>The old secret comes first, so that a receiver that reads one signature survives a rotation.</summary>
    public IEnumerable<string> SecretsAt(DateTimeOffset now) =>
        now < PreviousSecretUntil ? [PreviousSecret!, Secret] : [Secret];

    private static string NewSecret() => SecretPrefix + Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));
}
