namespace LoyaltyPoints.Application.Common;

public static class TimeProviderExtensions
{
    /// <summary>The present, as the ledger would keep it.</summary>
    public static DateTimeOffset Now(this TimeProvider clock) => Instant.From(clock.GetUtcNow());
}
