using System.Globalization;
using System.Text;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Application.Members;

/// <summary>The texts by whose start a profile is found. A sorted index of them answers without a scan.</summary>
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

    /// <summary>How a number or a card is kept, since people group its characters as they like.</summary>
    public static string Squeeze(string text) => Fold(text).Replace(" ", "");

    /// <summary>The name is there once from each word on, so "Ann Lee" gives "ann lee" and "lee ann".</summary>
    public static IEnumerable<string> Of(Profile profile)
    {
        var words = Fold(profile.Name).Split(' ');
        string[] terms =
        [
            .. words.Select((_, first) => string.Join(' ', [.. words[first..], .. words[..first]])),
            Fold(profile.Email),
            .. profile.Phone is { } phone ? [.. PhoneNumberParser.DigitsOf(phone), phone[^LastDigits..]] : (string[])[],
            .. profile.Cards.Select(Squeeze),
        ];
        return terms.Where(term => term.Length > 0).Distinct();
    }
}
