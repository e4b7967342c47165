using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace LoyaltyPoints.Application.Members;

/// <summary>Builds the indexed terms of a profile, and what a search looks for in them.</summary>
public static partial class SearchTerms
{
    private const int MaxLength = 200;
    private const int LastDigits = 4;
    private const int ShortestPart = 3;

    /// <summary>Apostrophes, and the letters that Unicode does not split into a plain letter and an accent.</summary>
    private static readonly Dictionary<int, string> PlainForms = new (char Letter, string Plain)[]
    {
        ('\'', ""), ('’', ""), ('ʼ', ""), ('ʻ', ""), ('ß', "ss"), ('æ', "ae"), ('œ', "oe"), ('þ', "th"), ('ø', "o"),
        ('ł', "l"), ('đ', "d"), ('ð', "d"), ('ħ', "h"), ('ı', "i"), ('ς', "σ"),
    }.ToDictionary(form => (int)form.Letter, form => form.Plain);

    /// <summary>As in Mueller. Near the end of a word, as in Joel and Michael, it is seldom an umlaut.</summary>
    [GeneratedRegex(@"(?<=[aou])e(?=\p{L}{2})")]
    private static partial Regex UmlautAsE { get; }

    /// <summary>Words in lower case, with no accents or apostrophes, and one space between them.</summary>
    public static string Fold(string? text)
    {
        // Normalizing throws on U+FFFE.
        var letters = (text ?? "").Replace('\uFFFE', ' ').Normalize(NormalizationForm.FormD).EnumerateRunes()
            .Take(MaxLength)
            .Select(rune => Rune.GetUnicodeCategory(rune) switch
            {
                UnicodeCategory.NonSpacingMark => "",
                UnicodeCategory.SpacingCombiningMark => $"{rune}",
                _ when PlainForms.TryGetValue(Rune.ToLowerInvariant(rune).Value, out var plain) => plain,
                _ => Rune.IsLetterOrDigit(rune) ? $"{Rune.ToLowerInvariant(rune)}" : " ",
            });
        return string.Join(' ', string.Concat(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>Also removes spaces, since people group a number's characters as they like.</summary>
    public static string Squeeze(string text) => Fold(text).Replace(" ", "");

    /// <summary>What a term may start with to match a typed text. Müller and Mueller find each other.</summary>
    public static string[] StartsOf(string text)
    {
        var folded = Fold(text);
        var decomposed = text.Replace('\uFFFE', ' ').Normalize(NormalizationForm.FormD);
        string[] starts = folded.Any(char.IsDigit)
            ? [folded, Squeeze(text)]
            : [folded, UmlautAsE.Replace(folded, ""), Fold(decomposed.Replace('\u0308', 'e'))];
        return folded.Length == 0 ? [] : [.. starts.Distinct()];
    }

    /// <summary>
    /// What must all be somewhere in a name or an identifier to match a typed text: its words, or the whole of a
    /// number or an email. Empty if the text is too short to tell members apart.
    /// </summary>
    public static string[] PartsOf(string text)
    {
        var (words, whole) = (Fold(text).Split(' '), Squeeze(text));
        var isWhole = whole.Any(char.IsDigit) || text.Contains('@') || words.All(word => word.Length < ShortestPart);

        // A Chinese, Japanese or Korean given name often has two characters, and follows the family name unspaced.
        var isLongEnough = whole.Length >= ShortestPart || whole is [>= '\u3040' and <= '\uD7AF', _];
        return !isLongEnough ? [] : isWhole ? [whole] : words;
    }

    /// <summary>The name is rotated word by word, so "Ann Lee" gives "ann lee" and "lee ann".</summary>
    public static IEnumerable<string> Of(Profile profile)
    {
        var words = Fold(profile.Name).Split(' ');
        string[] phones =
            profile.Phone is { } phone ? [.. PhoneNumberParser.DigitsOf(phone), phone[^LastDigits..]] : [];
        string[] terms =
        [
            .. words.Select((_, first) => string.Join(' ', [.. words[first..], .. words[..first]])),
            Fold(profile.Email),
            .. phones,
            .. profile.Cards.Select(Squeeze),
        ];
        return terms.Where(term => term.Length > 0).Distinct();
    }
}
