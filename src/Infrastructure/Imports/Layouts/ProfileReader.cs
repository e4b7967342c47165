using System.Globalization;
using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>Reads the columns of a member's profile. A bad value in them never rejects the row.</summary>
internal sealed partial class ProfileReader(
    ColumnMap map, ColumnFormats formats, PreferenceReader preferences, int thisYear)
{
    /// <summary>False if the only profile column is a name or email that is also the member's id.</summary>
    private readonly bool saysMore = map.Fields.Where(ColumnMap.IsOfProfile).Any(field =>
        field is not (ImportField.Name or ImportField.Email) || map[field] != map[ImportField.Member]);

    private readonly DateOrder[] orders = formats.HasOrder(ImportField.Birthday)
        ? [formats.DatesOf(ImportField.Birthday).Order]
        : [DateOrder.DayFirst, DateOrder.MonthFirst];

    /// <summary>Placeholders for an unknown year, such as Smile's 1004.</summary>
    [GeneratedRegex(@"\b(0[0-9]{3}|1[0-8][0-9]{2}|1900)\b")]
    private static partial Regex NoYear { get; }

    /// <summary>Gives a birthday that has no real year a leap year, so that it reads as a date.</summary>
    public static string WithYear(string text)
    {
        var day = text.TrimEnd('.');
        return day.Count(letter => !char.IsLetterOrDigit(letter)) == 1 ? $"{day}/2000" : NoYear.Replace(text, "2000");
    }

    /// <returns>Null if the row only repeats the id.</returns>
    public ImportedProfile? Read(TableRow row)
    {
        if (!saysMore)
        {
            return null;
        }

        var (first, last) = (Text(row, ImportField.Name), Text(row, ImportField.LastName));
        var (email, id) = (Text(row, ImportField.Email), Text(row, ImportField.Member));
        var isWhole = last is null || $" {first}".EndsWith($" {last}", StringComparison.Ordinal);
        var person = new ImportedProfile(
            isWhole ? first : $"{first} {last}".Trim(),
            email,
            Text(row, ImportField.Phone),
            Text(row, ImportField.Card),
            Text(row, ImportField.Birthday) is { } day ? BirthdayOf(day) : null)
        {
            Language = preferences.LanguageIn(row),
            Marketing = preferences.MarketingIn(row),
        };
        return person is { Phone: null, Card: null, Birthday: null, Language: null, Marketing: null }
            && (person.Name ?? id) == id && (email ?? id) == id
            ? null
            : person;
    }

    /// <summary>A spreadsheet's apostrophe is left off, and a number that it has rounded is not read.</summary>
    private string? Text(TableRow row, ImportField field) =>
        map.CellOf(row, field).Text.TrimStart('\'') is [_, ..] text && !CellText.IsRoundedId(text) ? text : null;

    /// <summary>A year is kept only where it is certain: two digits could be of either century.</summary>
    private Birthday? BirthdayOf(string text)
    {
        if (text is [_, _, '-', _, _] && Birthday.Parse(text) is { } own)
        {
            return own;
        }

        var dates = orders.Select(order => DateText.Parse(WithYear(text), order)?.Local).OfType<DateTime>();
        if (dates.Distinct().ToList() is not [var date])
        {
            return null;
        }

        var hasYear = date.Year <= thisYear && text.Contains($"{date.Year}", StringComparison.Ordinal);
        return Birthday.Parse(date.ToString(hasYear ? "yyyy-MM-dd" : "MM-dd", CultureInfo.InvariantCulture));
    }
}
