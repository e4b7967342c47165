using System.Globalization;

namespace LoyaltyPoints.Application.Common;

/// <summary>Numbers and times as staff read them in English, in the program's currency and zone.</summary>
public class DisplayFormatter(ProgramRules rules)
{
    public static string Number(decimal value) => value.ToString("#,0;−#,0", CultureInfo.InvariantCulture);

    public static string Number(Points points) => Number(points.Value);

    public static string Change(decimal value) => value.ToString("+#,0;−#,0;0", CultureInfo.InvariantCulture);

    public static string Amount(decimal value) => value.ToString("#,0.00;−#,0.00", CultureInfo.InvariantCulture);

    /// <summary>An amount as a shop sent it, which some currencies do with three places.</summary>
    public static string Exact(decimal value) => value.ToString("#,0.00##", CultureInfo.InvariantCulture);

    public static string Count(long count, string thing) => $"{Number(count)} {thing}{(count == 1 ? "" : "s")}";

    public string Money(decimal value) => $"{Amount(value)} {rules.Currency}";

    public string Date(DateTimeOffset time) => Local(time, "d MMM yyyy");

    public string Time(DateTimeOffset time) => Local(time, "d MMM yyyy, HH:mm");

    /// <summary>The last day on which points are valid, or the time if they expire during a day.</summary>
    public string GoodThrough(DateTimeOffset expiry) =>
        rules.TimeZone.IsStartOfDay(expiry) ? Date(expiry.AddTicks(-1)) : Time(expiry);

    private string Local(DateTimeOffset time, string format) =>
        rules.TimeZone.LocalTime(time).ToString(format, CultureInfo.InvariantCulture);
}
