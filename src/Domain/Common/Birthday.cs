using System.Globalization;
using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Common;

/// <summary>A day of the year, as MM-DD, or a whole date of birth.</summary>
[JsonConverter(typeof(TextValueConverter<Birthday>))]
public readonly record struct Birthday : ITextValue<Birthday>
{
    private const string Format = "yyyy-MM-dd";

    // A leap year in which nobody living was born.
    private const int NoYear = 4;

    private readonly DateOnly date;

    private Birthday(DateOnly date) => this.date = date;

    public static string Rule => "must be a month and a day, such as 04-23, or a date from 1900 on, such as 1990-04-23";

    public int? Year => date.Year == NoYear ? null : date.Year;

    internal (int Month, int Day) InAnyYear => (date.Month, date.Day);

    public static Birthday? Parse(string text)
    {
        var hasYear = text.Length == Format.Length;
        var whole = hasYear ? text : $"{NoYear:D4}-{text}";
        return DateOnly.TryParseExact(whole, Format, CultureInfo.InvariantCulture, default, out var date)
            && (!hasYear || date.Year >= 1900)
            ? new Birthday(date)
            : null;
    }

    public override string ToString() =>
        date.ToString(Year is null ? "MM-dd" : Format, CultureInfo.InvariantCulture);

    /// <summary>In a common year, 29 February is the 28th.</summary>
    public DateOnly In(int year) => date.AddYears(year - date.Year);
}
