namespace LoyaltyPoints.Domain.Accounts.Lots;

/// <summary>A member's coming expiries, soonest first.</summary>
public static class ExpirySchedule
{
    /// <summary>How many expiry times a balance shows, so that reading one costs the same for every member.</summary>
    public const int MaxLength = 25;

    internal static IEnumerable<ExpiringPoints> Of(IEnumerable<ExpiringPoints> parts) => parts
        .GroupBy(part => part.ExpiresAt)
        .Select(together => new ExpiringPoints(Points.Sum(together, part => part.Points), together.Key))
        .Where(expiring => expiring.Points.IsPositive)
        .OrderBy(expiring => expiring.ExpiresAt)
        .Take(MaxLength);
}
