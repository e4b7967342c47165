namespace LoyaltyPoints.Domain.Webhooks;

/// <summary>How long to wait before retrying a failed outbound call.</summary>
public static class Backoff
{
    private const double Jitter = 0.25;

    private static readonly TimeSpan LongestWait = TimeSpan.FromHours(24);

    // Ten tries over about a day.
    private static readonly TimeSpan[] Waits =
    [
        TimeSpan.FromSeconds(2), TimeSpan.FromSeconds(10), TimeSpan.FromMinutes(1), TimeSpan.FromMinutes(5),
        TimeSpan.FromMinutes(30), TimeSpan.FromHours(2), TimeSpan.FromHours(4), TimeSpan.FromHours(8),
        TimeSpan.FromHours(10),
    ];

    internal static int Retries => Waits.Length;

    /// <param name="failures">Those before this one.</param>
    /// <param name="retryAfter">How long the receiver asked us to wait, if it did.</param>
    /// <param name="chance">From 0 to 1. It spreads retries, so that a receiver that comes back is not swamped.</param>
    public static TimeSpan After(int failures, TimeSpan? retryAfter, double chance)
    {
        var wait = Waits[Math.Min(failures, Retries - 1)] * (1 + (Jitter * ((2 * chance) - 1)));
        return retryAfter > wait ? (retryAfter < LongestWait ? retryAfter.Value : LongestWait) : wait;
    }
}
