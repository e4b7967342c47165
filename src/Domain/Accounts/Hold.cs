using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>Points set aside until they are captured or released, or the hold lapses. It has its entry's id.</summary>
/// <param name="Shares">What it took from each lot, in the order taken.</param>
public sealed record Hold(
    Guid Id,
    Guid AccountId,
    Reference Reference,
    DateTimeOffset ExpiresAt,
    IReadOnlyList<LotShare> Shares)
{
    public static readonly TimeSpan DefaultDuration = TimeSpan.FromMinutes(15);

    internal Points Points => -Points.Sum(Shares, share => share.Points);
}
