namespace LoyaltyPoints.Domain.Webhooks;

/// <summary>One event on its way to one webhook.</summary>
public sealed record Delivery
{
    private const int MaxAttemptsKept = 20;
    private const double Jitter = 0.25;

    private static readonly TimeSpan LongestWait = TimeSpan.FromHours(24);

    // Ten tries over about a day.
    private static readonly TimeSpan[] Waits =
    [
        TimeSpan.FromSeconds(2), TimeSpan.FromSeconds(10), TimeSpan.FromMinutes(1), TimeSpan.FromMinutes(5),
        TimeSpan.FromMinutes(30), TimeSpan.FromHours(2), TimeSpan.FromHours(4), TimeSpan.FromHours(8),
        TimeSpan.FromHours(10),
    ];

    public required string WebhookId { get; init; }

    /// <summary>The event's place in the feed.</summary>
    public required long EventPosition { get; init; }

    public DeliveryStatus Status { get; init; }

    /// <summary>The failures since it was first sent or last replayed.</summary>
    public int Failures { get; init; }

    public DateTimeOffset? NextAttemptAt { get; init; }

    /// <summary>The latest attempts, oldest first.</summary>
    public IReadOnlyList<DeliveryAttempt> Attempts { get; init; } = [];

    /// <param name="retryAfter">How long the receiver asked us to wait, if it did.</param>
    /// <param name="chance">From 0 to 1. It spreads retries, so that a receiver that comes back is not swamped.</param>
    public Delivery After(DeliveryAttempt attempt, TimeSpan? retryAfter, double chance, DateTimeOffset now)
    {
        var logged =
            this with { Attempts = [.. Attempts.TakeLast(MaxAttemptsKept - 1), attempt], NextAttemptAt = null };
        if (attempt.StatusCode is >= 200 and < 300)
        {
            return logged with { Status = DeliveryStatus.Succeeded };
        }

        if (attempt.IsGone() || Failures >= Waits.Length)
        {
            return logged with { Status = DeliveryStatus.Failed, Failures = Failures + 1 };
        }

        var wait = Waits[Failures] * (1 + (Jitter * ((2 * chance) - 1)));
        wait = retryAfter > wait ? (retryAfter < LongestWait ? retryAfter.Value : LongestWait) : wait;
        return logged with { Failures = Failures + 1, NextAttemptAt = now + wait };
    }
}

public enum DeliveryStatus
{
    Pending,
    Succeeded,
    Failed,
}

/// <summary>One try. The receiver's reply is not kept.</summary>
/// <param name="StatusCode">Null if there was no reply.</param>
/// <param name="Error">Why there was none.</param>
public sealed record DeliveryAttempt(DateTimeOffset At, int? StatusCode, string? Error, int Milliseconds)
{
    /// <summary>Whether the receiver asked never to be called again.</summary>
    public bool IsGone() => StatusCode == 410;
}
