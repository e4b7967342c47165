namespace LoyaltyPoints.Application.Requests;

public static class Clock
{
    /// <summary>The present, as the ledger would keep it.</summary>
    public static DateTimeOffset Now(this TimeProvider clock) => Instant.From(clock.GetUtcNow());
}
