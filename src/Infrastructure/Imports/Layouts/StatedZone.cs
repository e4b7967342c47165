using System.Globalization;
using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>A time zone as a file states it: a place, or the offsets that an abbreviation can stand for.</summary>
internal sealed partial record StatedZone(Zone? Place, params double[] Hours)
{
    public const string Rule = "must be a time zone such as Europe/London or +01:00, and one with a single meaning";

    /// <summary>Offsets in hours. The usual one comes first, or NaN if none is usual.</summary>
    private static readonly Dictionary<string, string[]> Abbreviations = WordLists.Pairs("""
        UTC=0 GMT=0 WET=0 WEST=1 BST=1|6 CET=1 CEST=2 MEZ=1 MESZ=2 EET=2 EEST=3 SAST=2 MSK=3 SGT=8 HKT=8 AWST=8 JST=9
        KST=9 ACST=9.5 ACDT=10.5 AEST=10 AEDT=11 NZST=12 NZDT=13 HST=-10 AKST=-9 AKDT=-8 PST=-8 PDT=-7 MST=-7 MDT=-6
        CST=-6|8 CDT=-5 EST=-5 EDT=-4 ADT=-3 BRT=-3 IST=NaN|5.5|1|2 AST=NaN|-4|3
        """);

    /// <summary>As Square writes them. A name that is a city's, such as London, is found without this.</summary>
    private static readonly Dictionary<string, string[]> Places = WordLists.Pairs("""
        America/New_York=easterntime|eastern|et|estedt America/Chicago=centraltime|central|ct|cstcdt
        America/Denver=mountaintime|mountain|mt|mstmdt America/Los_Angeles=pacifictime|pacific|pt|pstpdt
        America/Halifax=atlantictime America/Phoenix=arizona America/Anchorage=alaska Pacific/Honolulu=hawaii
        America/St_Johns=newfoundland America/Regina=saskatchewan America/Indiana/Indianapolis=indiana
        Europe/London=edinburgh|gmtbst Europe/Berlin=cetcest Australia/Sydney=canberra|aestaedt
        Pacific/Auckland=wellington Asia/Tokyo=osaka|sapporo Asia/Kolkata=mumbai|newdelhi|chennai Asia/Shanghai=beijing
        """);

    private static readonly string[] Regions = ["Europe", "Australia", "America", "Asia", "Pacific", "Africa"];

    [GeneratedRegex(@"^(UTC|GMT)?\s*(?<sign>[-+])(?<hours>[01]?[0-9])(:?(?<minutes>[0-5][0-9]))?\z")]
    private static partial Regex Offset { get; }

    [GeneratedRegex(@"[(\[](in )?(?<zone>.*)[)\]]|^(?<zone>UTC|GMT)[\s_]|[\s_](?<zone>[^\s_()\[\]]+)\z")]
    private static partial Regex EndOfHeader { get; }

    [GeneratedRegex(@"^(?<time>.*:[0-9]{2}([.,][0-9]+)?(\s*[AaPp][Mm]\b|\s*[-+][0-9:]{4,5})?)\s*[(\[]?"
        + @"(?<zone>[A-Za-z][A-Za-z/_ &()-]+?)[)\]]?\z")]
    private static partial Regex EndOfValue { get; }

    public static StatedZone? Parse(string text)
    {
        // Such as "(GMT-05:00) Eastern Time", whose offset is only the winter's.
        if (text is ['(', ..] && text.Split(") ", 2) is [_, [not '(', ..] name])
        {
            return Parse(name.Split(',')[0]);
        }

        if (Offset.Match(text) is { Success: true, Groups: var parts })
        {
            var hours = Number(parts["hours"].Value) + (Number(parts["minutes"].Value) / 60.0);
            return hours > 14 ? null : new StatedZone(null, parts["sign"].Value == "-" ? -hours : hours);
        }

        if (Abbreviations.TryGetValue(text.ToUpperInvariant(), out var offsets))
        {
            return new StatedZone(null, Array.ConvertAll(offsets, Number));
        }

        var bare = HeaderText.Letters(text.Split('(')[0]);
        var place = Places.FirstOrDefault(known => known.Value.Contains(bare)).Key ?? text;
        var found = place.Contains('/') || place.EndsWith(" Standard Time", StringComparison.Ordinal)
            ? Zone.Parse(TimeZoneInfo.TryConvertWindowsIdToIanaId(place, out var id) ? id : place)
            : Regions.Select(region => Zone.Parse($"{region}/{place.Replace(' ', '_')}"))
                .FirstOrDefault(zone => zone is not null);
        return found is null ? null : new StatedZone(found);

        static double Number(string text) => text.Length == 0 ? 0 : double.Parse(text, CultureInfo.InvariantCulture);
    }

    /// <summary>The zone that the header of a field's times states, such as "Created (UTC)".</summary>
    public static string? InHeaderOf(ColumnMap map, ImportField field) =>
        InHeader(map[field]) ?? (field == ImportField.Date ? InHeader(map[ImportField.Time]) : null);

    private static string? InHeader(SourceColumn? column)
    {
        var text = EndOfHeader.Match(HeaderText.Spaced(column?.Header ?? "")).Groups["zone"].Value.Trim();
        return new[] { text, text.Replace(" time", "", StringComparison.OrdinalIgnoreCase) }
            .FirstOrDefault(name => name.Length > 0 && Parse(name) is not null);
    }

    /// <summary>Splits a value into its time and the name of the zone that follows it.</summary>
    public static (string Time, string Zone)? InValue(string text) =>
        text is [.., not (>= '0' and <= '9')] and { Length: < 100 }
        && EndOfValue.Match(text) is { Success: true, Groups: var parts }
        && parts["zone"].Value.ToUpperInvariant() is not ("AM" or "PM" or "UHR" or "UUR" or "H" or "HS" or "HRS")
            ? (parts["time"].Value, parts["zone"].Value)
            : null;

    /// <summary>Of an abbreviation's offsets, the one that the program's zone then had beats the usual one.</summary>
    public DateTimeOffset? InstantOf(DateText date, Zone program)
    {
        if (Place is { } place)
        {
            return date.In(place);
        }

        var own = (date.Local - program.InstantOf(date.Local).UtcDateTime).TotalHours;
        var hours = Hours.Contains(own) ? own : Hours[0];
        return double.IsNaN(hours) ? null : (date with { Offset = TimeSpan.FromHours(hours) }).In(program);
    }
}
