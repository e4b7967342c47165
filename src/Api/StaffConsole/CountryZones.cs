using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>Each country's time zones, from the table that comes with the system's zone database.</summary>
internal static class CountryZones
{
    private const int WeeksInYear = 53;

    private static readonly ILookup<string, Zone> Zones = (
        from line in ReadTable()
        let columns = line.Split('\t')
        where columns is [{ Length: 2 }, _, _, ..]
        let zone = Zone.Parse(columns[2])
        where zone is not null
        select (Country: columns[0], Zone: zone.Value)).ToLookup(row => row.Country, row => row.Zone);

    /// <summary>Null unless all of the country keeps the same time, throughout the coming year.</summary>
    public static Zone? OnlyZoneOf(string country, DateTimeOffset now)
    {
        var weeks = Enumerable.Range(0, WeeksInYear).Select(week => now.AddDays(7 * week));
        return Zones[country].ToList() is [var first, .. var others]
            && others.TrueForAll(other => weeks.All(time => other.LocalTime(time) == first.LocalTime(time)))
                ? first
                : null;
    }

    /// <summary>The country's zones, or all if the system does not say which are its own.</summary>
    public static IEnumerable<(string Value, string Text)> OptionsFor(string country) => PickLists.TimeZones
        .Where(option => !Zones.Contains(country) || Zones[country].Any(zone => zone.ToString() == option.Value));

    private static string[] ReadTable()
    {
        var path = Path.Combine(Environment.GetEnvironmentVariable("TZDIR") ?? "/usr/share/zoneinfo", "zone.tab");
        return File.Exists(path) ? File.ReadAllLines(path) : [];
    }
}
