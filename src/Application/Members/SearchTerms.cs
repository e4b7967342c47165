using System.Globalization;
using System.Text;

namespace LoyaltyPoints.Application.Members;

/// <summary>Builds the indexed terms that a profile search matches by prefix.</summary>
public static class SearchTerms
{
    private const int MaxLength = 200;
    private const int LastDigits = 4;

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
                _ when rune.Value is '\'' or '’' => "",
                _ => Rune.IsLetterOrDigit(rune) ? $"{Rune.ToLowerInvariant(rune)}" : " ",
            });
        return string.Join(' ', string.Concat(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>Also removes spaces, since people group a number's characters as they like.</summary>
    public static string Squeeze(string text) => Fold(text).Replace(" ", "");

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
