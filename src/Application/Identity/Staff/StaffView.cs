using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity.Staff;

/// <summary>A person, with none of their secrets.</summary>
public sealed record StaffView(
    string Id, string Name, string? Email, StaffRole Role, IReadOnlyList<string> Locations, bool MayExport,
    Points? DailyLimit, bool HasSignedUp, DateTimeOffset? RemovedAt)
{
    internal static StaffView Of(StaffAccount person) => new(
        person.Id, person.Name, person.Email, person.Role, person.Locations, person.MayExport,
        person.Role == StaffRole.Manager ? person.DailyLimit : null, person.Credentials.CanSignIn(), person.RemovedAt);
}
