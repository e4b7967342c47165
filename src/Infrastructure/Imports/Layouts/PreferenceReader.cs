using System.Globalization;
using LoyaltyPoints.Application.Imports;
using static LoyaltyPoints.Application.Imports.ImportField;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>Reads a member's language and consent to mail, and keeps the values that it does not understand.</summary>
internal sealed class PreferenceReader(ColumnMap map)
{
    private const int MaxValuesShown = 5;

    private static readonly Dictionary<string, Answer> Answers = WordLists.Words["consent"]
        .SelectMany(list => list.Value, (list, word) => (HeaderText.Folded(word), Enum.Parse<Answer>(list.Key, true)))
        .Distinct().ToDictionary();

    private static readonly Dictionary<string, string> Languages = WordLists.Words["languages"]
        .SelectMany(list => list.Value, (list, name) => (Name: name, Tag: list.Key))
        .Concat(CultureInfo.GetCultures(CultureTypes.NeutralCultures).Where(culture => culture.Name.Length == 2)
            .SelectMany(culture => new[] { (culture.EnglishName, culture.Name), (culture.NativeName, culture.Name) }))
        .Select(((string Name, string Tag) language) => (Name: HeaderText.Folded(language.Name), language.Tag))
        .DistinctBy(language => language.Name).ToDictionary();

    private readonly SourceColumn[] consentColumns = [.. map.ColumnsOf(Marketing), .. map.ColumnsOf(Unsubscribed)];
    private readonly Dictionary<SourceColumn, HashSet<string>> unknown = [];

    /// <summary>Of the answers in one row, the one that is last here counts.</summary>
    private enum Answer
    {
        None,
        Given,
        Open,
        Refused,
    }

    /// <summary>Call it before other fields are chosen, which could mistake these columns for statuses.</summary>
    public static void TakeConsentColumns(ColumnMap map)
    {
        var byValues = map.Named("marketing-or-status").Where(column =>
            column.Values.Any(text => HeaderText.MeaningOf(text) is [.., "subscribed" or "unsubscribed"])
            && column.MostlyHolds(text => Answers.ContainsKey(HeaderText.Folded(text))));
        Take(Unsubscribed, map.All.Where(column => HeaderNames.Of("unsubscribed").Has(WithBrackets(column))));
        Take(Unsubscribed, map.Named(Unsubscribed, map.Unread));
        Take(Marketing, map.Named(Marketing, map.Unread).Concat(byValues));

        void Take(ImportField field, IEnumerable<SourceColumn> columns) => map.ColumnsOf(field)
            .AddRange([.. columns.Intersect(map.Unread).Where(one => !map.IsSetByOption(field) && MayBeOfMail(one))]);
    }

    public static bool MayBeOfMail(SourceColumn column) =>
        !WithBrackets(column).HasWord(WordLists.Words["values"]["no-mail"]);

    public string? LanguageIn(TableRow row)
    {
        if (map[Language] is not { } column || column.In(row).Text is not [_, ..] text)
        {
            return null;
        }

        var tag = LanguageTag.Parse(text) ?? Languages.GetValueOrDefault(HeaderText.Folded(text.Split('(')[0]));
        if (tag is null)
        {
            NoteUnknown(column, text);
        }

        return tag;
    }

    /// <summary>A refusal in any column counts. A consent counts only if no other column leaves it in doubt.</summary>
    public bool? MarketingIn(TableRow row) =>
        consentColumns.Select(column => AnswerOf(column, column.In(row).Text)).DefaultIfEmpty().Max() switch
        {
            Answer.Given => true,
            Answer.Refused => false,
            _ => null,
        };

    public IReadOnlyList<string> UnknownIn(SourceColumn column) => [.. unknown.GetValueOrDefault(column, [])];

    /// <summary>Brackets can change the meaning here, as in "Marketing (SMS)" and "Marketing (opt-out)".</summary>
    private static SourceColumn WithBrackets(SourceColumn column) =>
        new(column.Index, column.Header.Replace('(', ' ').Replace('[', ' '));

    private Answer AnswerOf(SourceColumn column, string text)
    {
        var isInverted = map.ColumnsOf(Unsubscribed).Contains(column);
        if (text is "" or "-")
        {
            return Answer.None;
        }

        if (StatusVocabulary.IsNo(text))
        {
            return isInverted ? Answer.None : Answer.Refused;
        }

        if (StatusVocabulary.IsFlag(text) || (isInverted && DateText.IsDate(text)))
        {
            return isInverted ? Answer.Refused : Answer.Given;
        }

        if (Answers.TryGetValue(HeaderText.Folded(text), out var answer))
        {
            return isInverted && answer == Answer.Given ? Answer.None : answer;
        }

        NoteUnknown(column, text);
        return Answer.Open;
    }

    private void NoteUnknown(SourceColumn column, string text)
    {
        unknown.TryAdd(column, []);
        if (unknown[column].Count < MaxValuesShown)
        {
            unknown[column].Add(QuotedText.Plain(text));
        }
    }
}
