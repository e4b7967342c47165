namespace LoyaltyPoints.Domain.Accounts.Lots;

/// <summary>The part of a lot that a change of the expiry rule can alter.</summary>
internal readonly record struct LotTerms(
    DateTimeOffset? AvailableAt, DateTimeOffset? ExpiresAt, InactivityRule Inactivity)
{
    public static LotTerms Of(Lot lot) => new(lot.AvailableAt, lot.ExpiresAt, lot.Inactivity);

    public static LotTerms Of(LotShare share) =>
        new(share.AvailableAt, share.Inactivity is null ? share.ExpiresAt : null, share.Inactivity ?? default);

    public Lot On(Lot lot) => lot with { AvailableAt = AvailableAt, ExpiresAt = ExpiresAt, Inactivity = Inactivity };
}

/// <summary>What the entry that made a lot says of it.</summary>
/// <param name="PurchasedAt">Earlier than the lot itself if a transfer brought its points.</param>
/// <param name="Version">The version of the program that gave it its terms.</param>
internal readonly record struct LotOrigin(
    LotTerms Terms, DateTimeOffset PurchasedAt, int? Version, bool HasOwnExpiry, bool IsListed);
