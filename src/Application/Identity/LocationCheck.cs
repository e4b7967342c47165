using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity;

internal static class LocationCheck
{
    /// <summary>Checks an optional field "location". It needs no lock, since no location is ever removed.</summary>
    public static async Task<Refusal?> RefuseUnknownAsync(
        this ILocationRepository locations, ITransactionContext transaction, string? id,
        CancellationToken cancellationToken) =>
        id is null || (await locations.ListAsync(transaction, cancellationToken)).Exists(one => one.Id == id)
            ? null
            : Refusal.Invalid("location", "must be one of the locations");
}
