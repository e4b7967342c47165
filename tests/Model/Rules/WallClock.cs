using System.Collections.Concurrent;

namespace LoyaltyPoints.Model.Rules;

/// <summary>Local time, found by looking at the clock and never by reasoning about offsets.</summary>
internal static class WallClock
{
    private static readonly ConcurrentDictionary<(DateOnly, string), DateTimeOffset> Midnights = new();

    public static DateTime Read(DateTimeOffset time, string zone) =>
        TimeZoneInfo.ConvertTimeBySystemTimeZoneId(time, zone).DateTime;

    public static int MonthNumber(DateTimeOffset time, string zone) =>
        (Read(time, zone).Year * 12) + Read(time, zone).Month;

    public static DateOnly FirstDayOf(string period, DateTimeOffset time, string zone)
    {
        var day = DateOnly.FromDateTime(Read(time, zone));
        return period switch
        {
            "day" => day,
            "week" => day.AddDays(-(((int)day.DayOfWeek + 6) % 7)),
            "month" => new(day.Year, day.Month, 1),
            "year" => new(day.Year, 1, 1),
            _ => DateOnly.MinValue,
        };
    }

    public static DateTimeOffset FirstInstantAfter(DateOnly day, string zone) => Midnights.GetOrAdd((day, zone), _ =>
    {
        var time = new DateTimeOffset(day, TimeOnly.MinValue, TimeSpan.Zero);
        while (DateOnly.FromDateTime(Read(time, zone)) <= day)
        {
            time = time.AddMinutes(15);
        }

        return time;
    });
}
