using System.Globalization;

namespace LoyaltyPoints.Application.Reporting;

public enum Period
{
    Day,
    Month,
}

public static class CalendarDays
{
    public const string Rule = "must be a date from the year 1900 on, such as 2025-01-31";

    public static DateOnly? Parse(string text) =>
        DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            && day.Year is >= 1900 and <= 9000
            ? day
            : null;

    internal static DateOnly StartOf(this Period period, DateOnly day) =>
        period == Period.Day ? day : day.AddDays(1 - day.Day);

    internal static DateOnly After(this Period period, DateOnly start, int count = 1) =>
        period == Period.Day ? start.AddDays(count) : start.AddMonths(count);

    internal static string Name(this Period period, DateOnly day) =>
        day.ToString(period == Period.Day ? "yyyy-MM-dd" : "yyyy-MM", CultureInfo.InvariantCulture);
}
