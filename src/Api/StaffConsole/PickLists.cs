using System.Globalization;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>The countries, currencies and time zones that the system knows, by their English names.</summary>
internal static class PickLists
{
    private static readonly List<RegionInfo> Regions =
    [
        .. CultureInfo.GetCultures(CultureTypes.SpecificCultures).Select(culture => new RegionInfo(culture.Name))
            .Where(region => PhoneNumberParser.IsRegion(region.TwoLetterISORegionName)),
    ];

    public static IReadOnlyList<(string Value, string Text)> Countries { get; } =
        Sorted(Regions.Select(region => (region.TwoLetterISORegionName, region.EnglishName)));

    public static IReadOnlyList<(string Value, string Text)> Currencies { get; } = Sorted(
        from region in Regions
        where region.ISOCurrencySymbol.Length == 3
        select (region.ISOCurrencySymbol, $"{region.CurrencyEnglishName} ({region.ISOCurrencySymbol})"));

    /// <summary>The city comes first, so that typing finds it. The signs of Etc/GMT-3 and its kin mislead.</summary>
    public static IReadOnlyList<(string Value, string Text)> TimeZones { get; } = Sorted(
        from zone in TimeZoneInfo.GetSystemTimeZones(skipSorting: true)
        let id = !zone.HasIanaId && TimeZoneInfo.TryConvertWindowsIdToIanaId(zone.Id, out var iana) ? iana : zone.Id
        let parts = id.Replace('_', ' ').Split('/')
        where parts is [not "Etc", _, ..] or ["UTC"]
        select (id, parts.Length == 1 ? id : $"{parts[^1]} ({string.Join(", ", parts[..^1])})"));

    /// <summary>Adds a stored value that the list lacks, so that saving a form does not replace it.</summary>
    public static IEnumerable<(string Value, string Text)> With(
        this IEnumerable<(string Value, string Text)> list, string? stored) =>
        stored is null || list.Any(option => option.Value == stored) ? list : list.Prepend((stored, stored));

    public static string CountryName(string code) => Countries.With(code).First(option => option.Value == code).Text;

    private static List<(string Value, string Text)> Sorted(IEnumerable<(string Value, string Text)> options) =>
        [.. options.DistinctBy(option => option.Value).OrderBy(option => option.Text, StringComparer.InvariantCulture)];
}
