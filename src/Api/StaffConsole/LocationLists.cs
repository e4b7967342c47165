using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Api.StaffConsole;

internal static class LocationLists
{
    /// <param name="blank">The text of the first option, which chooses none.</param>
    public static IEnumerable<(string Value, string Text)> Options(this IEnumerable<Location> all, string blank) =>
        all.Select(location => (location.Id, location.Name)).Prepend(("", blank));

    public static string? NameOf(this IEnumerable<Location> all, string? id) =>
        all.FirstOrDefault(location => location.Id == id)?.Name ?? id;
}
