namespace LoyaltyPoints.Model.Rules;

/// <summary>The expiry rule.</summary>
public sealed record ModelExpiryRule(
    string Kind, int? Days = null, int? Months = null, int? Month = null, int? Day = null, int? YearsAfter = null)
{
    /// <param name="start">The purchase, or for inactivity the latest activity.</param>
    public DateTimeOffset? EndAfter(DateTimeOffset start, string zone)
    {
        var day = DateOnly.FromDateTime(WallClock.Read(start, zone));
        return Kind == "never" ? null : WallClock.FirstInstantAfter(LastDay(day), zone);
    }

    private static DateOnly DayOrLast(int year, int month, int day) =>
        day > DateTime.DaysInMonth(year, month) ? DayOrLast(year, month, day - 1) : new DateOnly(year, month, day);

    private DateOnly LastDay(DateOnly start)
    {
        if (Days is { } days)
        {
            return start.AddDays(days);
        }

        if (Months is { } months)
        {
            var (years, month) = Math.DivRem(start.Month - 1 + months, 12);
            return DayOrLast(start.Year + years, month + 1, start.Day);
        }

        return Enumerable.Range(start.Year + YearsAfter!.Value, 2)
            .Select(year => DayOrLast(year, Month!.Value, Day!.Value))
            .First(date => date >= start);
    }
}
