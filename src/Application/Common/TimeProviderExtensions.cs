namespace LoyaltyPoints.Application.Common;

public static class TimeProviderExtensions
{
    /// <summary>The current time, at the ledger's precision.</summary>
    public static DateTimeOffset Now(this TimeProvider clock) => Instant.From(clock.GetUtcNow());
}
