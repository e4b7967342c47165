using System.Globalization;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <param name="Format">The option, where it says more than the order.</param>
internal sealed record DateStyle(DateOrder Order, string? Format = null)
{
    private const string Excel = "excel";
    private const string Unix = "unix";

    /// <summary>Takes the order from a pattern in any notation. A .NET pattern is also tried exactly, first.</summary>
    public static DateStyle? Parse(string format)
    {
        var lower = format.Trim().ToLowerInvariant();
        var (day, month, year) = (lower.IndexOfAny(['d', 'e']), lower.IndexOfAny(['m', 'b']), lower.IndexOf('y'));
        if (lower is Excel or Unix or "iso")
        {
            return new DateStyle(DateOrder.YearFirst, lower is "iso" ? null : lower);
        }

        var order = year < day && year < month ? DateOrder.YearFirst
            : day < month ? DateOrder.DayFirst
            : DateOrder.MonthFirst;
        return day < 0 || month < 0 || year < 0 ? null : new DateStyle(order, lower.Length > 3 ? format : null);
    }

    public DateText? Read(string text) => Format switch
    {
        null => DateText.Parse(text, Order),
        Excel => Counted(text, new DateTime(1899, 12, 30), 86_400, null) ?? IfUnambiguous(text),
        Unix => Counted(text, DateTime.UnixEpoch, 1, TimeSpan.Zero) ?? IfUnambiguous(text),
        _ => Exactly(text) ?? DateText.Parse(text, Order),
    };

    public override string ToString() => Format ?? Order switch
    {
        DateOrder.DayFirst => "day first",
        DateOrder.MonthFirst => "month first",
        _ => "year first",
    };

    private static DateText? IfUnambiguous(string text) =>
        DateText.IsUnambiguous(text) ? DateText.Parse(text, DateOrder.DayFirst) : null;

    private static DateText? Counted(string text, DateTime start, int secondsEach, TimeSpan? offset) =>
        ExactDecimal.Parse(text.Replace(',', '.')) is { } count and > 0 && count < 100_000_000_000m / secondsEach
            ? DateText.Of(start.AddSeconds((double)decimal.Round(count * secondsEach)), offset)
            : null;

    private DateText? Exactly(string text)
    {
        // In .NET's notation a small m is a minute, so "dd/mm/yyyy" would put every date in January.
        var isDotNet = Format!.Contains('M') && Format.Contains("yy") && Format.Contains('d');
        var hasOffset = Format.AsSpan().ContainsAny('z', 'Z', 'K');
        return isDotNet && DateTimeOffset.TryParseExact(
            text, Format, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? DateText.Of(time.DateTime, hasOffset ? time.Offset : null)
            : null;
    }
}
