using System.Globalization;
using LoyaltyPoints.Application.Files;

namespace LoyaltyPoints.Application.Importing.Reading;

/// <summary>The columns of a list that say who its members are. No value in them can stop a row.</summary>
internal sealed class ProfileColumns
{
    private static readonly Dictionary<ImportField, string> Names = new()
    {
        [ImportField.Name] = "firstname givenname vorname fullname customername membername displayname name",
        [ImportField.LastName] = "lastname surname familyname nachname",
        [ImportField.Email] = "email emailaddress customeremail memberemail contactemail billingemail",
        [ImportField.Phone] = "phone phonenumber mobile mobilenumber mobilephone customerphone telephone tel telefon",
        [ImportField.Card] = "card cardnumber cardno loyaltycard loyaltycardnumber barcode",
        [ImportField.Birthday] = "birthday birthdate dateofbirth dob geburtstag geburtsdatum",
    };

    private readonly DateOrder[] orders;
    private readonly int thisYear;

    public ProfileColumns(ColumnMap list, ImportOptions options, DateTimeOffset now, CancellationToken cancellation)
    {
        var bare = list.Headers.Select(HeaderNames.Bare).ToList();
        (Map, thisYear) = (list, now.Year);
        foreach (var (field, usual) in Names)
        {
            var names = list.Chosen.TryGetValue(field, out var chosen) ? HeaderNames.Bare(chosen) : usual;
            Map = Layout.Words(names).FirstOrDefault(name => name is not "" && bare.Contains(name)) is { } found
                ? Map.With(field, bare.IndexOf(found))
                : Map;
        }

        // Day and month come in the order that the option gives, or else in any that all the birthdays allow.
        DateOrder[] both = [DateOrder.DayFirst, DateOrder.MonthFirst];
        var days = (Map.Has(ImportField.Birthday) ? Map.Rows(cancellation) : [])
            .Select(row => Text(row, ImportField.Birthday))
            .Where(day => both.Any(order => Read(day, order) is not null));
        DateOrder[] allowed = options.DateFormat is "dmy" ? [DateOrder.DayFirst]
            : options.DateFormat is "mdy" ? [DateOrder.MonthFirst]
            : [.. both.Where(order => days.All(day => Read(day, order) is not null))];
        orders = allowed is [] ? both : allowed;
    }

    /// <summary>The list's map, with these columns.</summary>
    public ColumnMap Map { get; }

    public static bool Has(ImportField field) => Names.ContainsKey(field);

    /// <returns>Null if the row only repeats the id. A phone or a card does more, as it has other spellings.</returns>
    public Person? Read(TableRow row)
    {
        var (first, last) = (Text(row, ImportField.Name), Text(row, ImportField.LastName));
        var readings = orders.Select(order => Read(Text(row, ImportField.Birthday), order)).OfType<Birthday>();
        var isWhole = last is null || $" {first}".EndsWith($" {last}", StringComparison.Ordinal);
        var person = new Person(
            isWhole ? first : $"{first} {last}".Trim(),
            Text(row, ImportField.Email),
            Text(row, ImportField.Phone),
            Text(row, ImportField.Card),
            readings.Distinct().ToList() is [var only] ? only : null);
        return person is { Phone: null, Card: null, Birthday: null }
            && new[] { person.Name, person.Email }.All(text => text is null || text == Text(row, ImportField.Member))
                ? null
                : person;
    }

    /// <summary>A spreadsheet's apostrophe is left off, and a number that it has rounded is not read.</summary>
    private string? Text(TableRow row, ImportField field) =>
        Map.CellOf(row, field).Text.TrimStart('\'') is [_, ..] text && !CellText.RoundedId.IsMatch(text) ? text : null;

    /// <summary>A year is kept only where it is certain: two digits could be of either century.</summary>
    private Birthday? Read(string? text, DateOrder order)
    {
        if (text is null || (text is [_, _, '-', _, _] && Birthday.Parse(text) is not null))
        {
            return Birthday.Parse(text ?? "");
        }

        var date = (DateText.Parse(text, order) ?? DateText.Parse($"{text.TrimEnd('.')}/2000", order))?.Local;
        var hasYear = date?.Year <= thisYear && text.Contains($"{date.Value.Year}", StringComparison.Ordinal);
        return Birthday.Parse(date?.ToString(hasYear ? "yyyy-MM-dd" : "MM-dd", CultureInfo.InvariantCulture) ?? "");
    }
}
