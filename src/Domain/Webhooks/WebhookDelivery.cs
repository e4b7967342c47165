namespace LoyaltyPoints.Domain.Webhooks;

/// <summary>One event on its way to one webhook.</summary>
public sealed record WebhookDelivery
{
    private const int MaxAttemptsKept = 20;

    public required string WebhookId { get; init; }

    /// <summary>The event's place in the feed.</summary>
    public required long EventPosition { get; init; }

    public DeliveryStatus Status { get; init; }

    /// <summary>The failures since it was first sent or last replayed.</summary>
    public int Failures { get; init; }

    public DateTimeOffset? NextAttemptAt { get; init; }

    /// <summary>The latest attempts, oldest first.</summary>
    public IReadOnlyList<DeliveryAttempt> Attempts { get; init; } = [];

    /// <summary>The delivery after one more try. <see cref="Backoff"/> says when the next is due.</summary>
    public WebhookDelivery After(DeliveryAttempt attempt, TimeSpan? retryAfter, double chance, DateTimeOffset now)
    {
        var logged =
            this with { Attempts = [.. Attempts.TakeLast(MaxAttemptsKept - 1), attempt], NextAttemptAt = null };
        if (attempt.StatusCode is >= 200 and < 300)
        {
            return logged with { Status = DeliveryStatus.Succeeded };
        }

        if (attempt.IsGone() || Failures >= Backoff.Retries)
        {
            return logged with { Status = DeliveryStatus.Failed, Failures = Failures + 1 };
        }

        var wait = Backoff.After(Failures, retryAfter, chance);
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
