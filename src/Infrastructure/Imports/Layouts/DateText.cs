using System.Globalization;
using System.Text.RegularExpressions;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>A date, perhaps with a time and an offset, as it was written.</summary>
internal readonly partial record struct DateText(DateTime Local, TimeSpan? Offset, bool HasTime)
{
    // In an export, 1900 stands for "no date".
    private const int FirstYear = 1901;
    private const int LastYear = 9000;

    /// <summary>With invariant globalization, the runtime has only English.</summary>
    private static readonly List<DateTimeFormatInfo> Languages =
    [
        .. CultureInfo.GetCultures(CultureTypes.NeutralCultures)
            .Where(culture => culture.Name is "" or "de" or "fr" or "es" or "pt" or "it" or "nl")
            .Select(culture => culture.DateTimeFormat),
    ];

    private static readonly Dictionary<string, int> Months =
        Numbered(names => [names.MonthNames, names.AbbreviatedMonthNames], 3);

    private static readonly Dictionary<string, int> Weekdays = Numbered(names => [names.DayNames], 2);

    [GeneratedRegex(
        """
        ^((?<weekday>[\p{L}-]{2,13})\.?,?\s+(den\s)?)??
        ( (?<a>[0-9]{4})(?<b>[0-9]{2})(?<c>[0-9]{2})
        | (?<a>[0-9]{1,4}|\p{L}{3,10})(st|nd|rd|th|er|º|°)?(\s(de|of)\s|[-/.,\s年]{1,2})
          (?<b>[0-9]{1,2}|\p{L}{3,10})(st|nd|rd|th)?(\.?\sdel?\s|[-/.,\s月]{1,2})
          (?<c>[0-9]{1,4})[.日]? )
        ( (T|,?\s+((at|um|à|às|a\slas?|alle(\sore)?|ore|om|-)\s+)?)
          (?<hour>[0-9]{1,2})[:h](?<minute>[0-9]{2})(:(?<second>[0-9]{2})([.,](?<part>[0-9]+))?)?
          \s*((?<half>[ap])\.?\s?m\.?|(h|hs|hrs|uhr|uur)\.?)?
          \s*(?<zone>(Z|UTC|GMT)?((?<sign>[-+])(?<hours>[0-9]{1,2})(:?(?<minutes>[0-5][0-9]))?)?) )?\z
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
            | RegexOptions.CultureInvariant)]
    private static partial Regex Shape { get; }

    /// <summary>A leading year or a month's name decides the order, and the argument is then ignored.</summary>
    public static DateText? Parse(string text, DateOrder order)
    {
        if (text.Length > 70 || Shape.Match(CellText.Narrow(text)) is not { Success: true } match
            || (match.Groups["weekday"].Value is [_, ..] weekday && !Weekdays.ContainsKey(HeaderText.Folded(weekday))))
        {
            return null;
        }

        var (a, b, c) = (match.Groups["a"].Value, match.Groups["b"].Value, match.Groups["c"].Value);
        var (year, month, day) = char.IsLetter(a[0]) ? (c, a, b)
            : a.Length == 4 || order == DateOrder.YearFirst ? (a, b, c)
            : char.IsLetter(b[0]) || order == DateOrder.DayFirst ? (c, b, a)
            : (c, a, b);
        return Day(year, month, day) is { } date && TimeOfDay(match) is { } time && IsOffset(match, out var offset)
            ? new DateText(date + time, offset, match.Groups["hour"].Success)
            : null;
    }

    public static bool IsDate(string text) =>
        (Parse(text, DateOrder.DayFirst) ?? Parse(text, DateOrder.MonthFirst)) is not null;

    /// <summary>Such as March 2024, 03/2024 or 2024-03.</summary>
    public static bool IsMonth(string text) => (text is [.., '2', '0', _, _] && IsDate($"1 {text}"))
        || (text is ['2', '0', _, _, '-' or '/', _, _] && IsDate($"{text}-01"));

    /// <summary>Whether it can only be read in one order, such as 2025-02-03 or 3 Feb 2025.</summary>
    public static bool IsUnambiguous(string text) =>
        (text.Length >= 4 && !text.AsSpan(0, 4).ContainsAnyExceptInRange('0', '9'))
        || (text.Length <= 70 && Shape.Match(text) is { Success: true } match
            && (char.IsLetter(match.Groups["a"].Value[0]) || char.IsLetter(match.Groups["b"].Value[0])));

    public static DateText? Of(DateTime local, TimeSpan? offset) =>
        local.Year is >= FirstYear and <= LastYear
            ? new DateText(local, offset, offset is not null || local.TimeOfDay != TimeSpan.Zero)
            : null;

    public DateTimeOffset In(Zone zone) =>
        Instant.From(Offset is { } offset ? new DateTimeOffset(Local.Ticks, offset) : zone.InstantOf(Local));

    /// <summary>Maps each name and each of its prefixes to its number from 1. A shared prefix maps to 0.</summary>
    private static Dictionary<string, int> Numbered(Func<DateTimeFormatInfo, string[][]> lists, int shortest) => (
        from name in Languages.SelectMany(lists).SelectMany(names => names.Select(HeaderText.Folded).Index())
        from length in Enumerable.Range(shortest, Math.Max(0, name.Item.Length - shortest + 1))
        group name.Index + 1 by name.Item[..length])
        .ToDictionary(same => same.Key, same => same.Distinct().Count() == 1 ? same.First() : 0);

    private static DateTime? Day(string yearText, string monthText, string dayText)
    {
        var year = yearText.Length switch
        {
            4 => Number(yearText),
            2 => Number(yearText) + (Number(yearText) < 70 ? 2000 : 1900),
            _ => 0,
        };
        var month = char.IsAsciiDigit(monthText[0])
            ? Number(monthText)
            : Months.GetValueOrDefault(HeaderText.Folded(monthText));
        var day = Number(dayText);
        return year is >= FirstYear and <= LastYear && month is >= 1 and <= 12
            && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day)
            : null;
    }

    private static TimeSpan? TimeOfDay(Match match)
    {
        var (hour, minute, second) = (Number(match, "hour"), Number(match, "minute"), Number(match, "second"));
        var half = match.Groups["half"].Value;
        if (hour > (half.Length > 0 ? 12 : 23) || minute > 59 || second > 59)
        {
            return null;
        }

        hour = half.Length == 0 ? hour : (hour % 12) + (half is "p" or "P" ? 12 : 0);
        var microseconds = Number(match.Groups["part"].Value.PadRight(6, '0').AsSpan(0, 6));
        return new TimeSpan(hour, minute, second) + TimeSpan.FromMicroseconds(microseconds);
    }

    private static bool IsOffset(Match match, out TimeSpan? offset)
    {
        var size = new TimeSpan(Number(match, "hours"), Number(match, "minutes"), 0);
        offset = match.Groups["zone"].Length == 0 ? null : match.Groups["sign"].Value == "-" ? -size : size;
        return size <= TimeSpan.FromHours(14);
    }

    private static int Number(Match match, string group) => Number(match.Groups[group].ValueSpan);

    private static int Number(ReadOnlySpan<char> digits) =>
        int.TryParse(digits, CultureInfo.InvariantCulture, out var number) ? number : 0;
}

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
    YearFirst,
}
