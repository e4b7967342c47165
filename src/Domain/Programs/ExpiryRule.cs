using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Programs;

/// <summary>When earned points expire. They are good through the whole of their last day.</summary>
public sealed record ExpiryRule
{
    public ExpiryKind Kind { get; init; } = ExpiryKind.Never;

    /// <summary>For "rolling" and "inactivity": the period in days.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Days { get; init; }

    /// <summary>For "rolling" and "inactivity": the period in months.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Months { get; init; }

    /// <summary>For "calendar": the month of the last day. By default 12.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Month { get; init; }

    /// <summary>For "calendar": the day of that month. By default its last.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Day { get; init; }

    /// <summary>For "calendar": how many years after the purchase's year. By default 1.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? YearsAfter { get; init; }

    /// <summary>When points are gone. Null if they never are, or if that depends on activity.</summary>
    public DateTimeOffset? FixedExpiry(DateTimeOffset earnedAt, Zone zone) => Kind switch
    {
        ExpiryKind.Rolling => PeriodEnd(earnedAt, Days, Months, zone),
        ExpiryKind.Calendar => zone.EndOf(CalendarLastDay(zone.Day(earnedAt))),
        _ => null,
    };

    public InactivityRule Inactivity(Zone zone) =>
        Kind == ExpiryKind.Inactivity ? InactivityRule.Of(Days, Months, zone) : InactivityRule.None;

    /// <summary>Whether they differ at most in spelling out a default.</summary>
    internal bool IsSameAs(ExpiryRule other) => WithDefaults() == other.WithDefaults();

    internal static DateTimeOffset PeriodEnd(DateTimeOffset start, int? days, int? months, Zone zone) =>
        zone.EndOf(zone.Day(start).AddMonths(months ?? 0).AddDays(days ?? 0));

    private ExpiryRule WithDefaults() =>
        this with { Month = Month ?? 12, Day = Day ?? 31, YearsAfter = YearsAfter ?? 1 };

    private DateOnly CalendarLastDay(DateOnly purchase)
    {
        var year = purchase.Year + (YearsAfter ?? 1);
        return LastDayIn(year) < purchase ? LastDayIn(year + 1) : LastDayIn(year);
    }

    private DateOnly LastDayIn(int year)
    {
        var month = Month ?? 12;
        return new DateOnly(year, month, Math.Min(Day ?? 31, DateTime.DaysInMonth(year, month)));
    }
}

public enum ExpiryKind
{
    Never,
    Rolling,
    Calendar,
    Inactivity,
}
