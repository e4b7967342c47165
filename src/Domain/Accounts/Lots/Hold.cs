namespace LoyaltyPoints.Domain.Accounts.Lots;

/// <summary>Points set aside until they are captured or released, or the hold lapses. It has its entry's id.</summary>
/// <param name="Shares">What it took from each lot, in the order taken.</param>
public sealed record Hold(
    Guid Id, Guid AccountId, Reference Reference, DateTimeOffset ExpiresAt, IReadOnlyList<LotShare> Shares)
{
    public static readonly TimeSpan DefaultDuration = TimeSpan.FromMinutes(15);

    /// <summary>Far beyond any checkout or pre-order.</summary>
    internal static readonly TimeSpan MaxDuration = TimeSpan.FromDays(3660);

    /// <summary>Null for a hold that version 0.1.0 stored.</summary>
    public DateTimeOffset? PlacedAt { get; init; }

    public Points Points => -Points.Sum(Shares, share => share.Points);
}
