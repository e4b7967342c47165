using System.Text;
using System.Text.RegularExpressions;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>Reduces a header to the forms in which it is compared.</summary>
internal static partial class HeaderText
{
    private const int LongestCompound = 30;

    private static readonly Dictionary<string, string[]> Meanings = ReadMeanings();

    [GeneratedRegex(@"\(.*\)|\[.*\]", RegexOptions.NonBacktracking)]
    private static partial Regex Brackets { get; }

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{Lo}+|\p{N}+")]
    private static partial Regex Word { get; }

    [GeneratedRegex(
        @"[\s_-]+(in[\s_]+)?(?<unit>[A-Za-z]{3,4}([-+][0-9:]+)?)\z|^(?<unit>[A-Z]{3})[\s_]",
        RegexOptions.NonBacktracking)]
    private static partial Regex OuterWord { get; }

    [GeneratedRegex("([a-z])([A-Z][A-Za-z]{2})$", RegexOptions.NonBacktracking)]
    private static partial Regex JoinedUnit { get; }

    /// <summary>Only its letters and digits, in lower case.</summary>
    public static string Letters(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The same without accents.</summary>
    public static string Folded(string text) => Letters(Letters(text).Normalize(NormalizationForm.FormKD));

    /// <summary>Puts a space before the unit in a header such as createdAtUtc.</summary>
    public static string Spaced(string header) => JoinedUnit.Replace(header, "$1 $2");

    /// <summary>Without what is in brackets, and without a currency or a zone, as in total_eur or EUR Amount.</summary>
    public static string WithoutUnit(string header)
    {
        header = Spaced(header);
        var word = OuterWord.Matches(header).FirstOrDefault(outer => outer.Groups["unit"].Value is var unit
            && (Currencies.IsCode(unit)
                || ((outer.Index > 0 || unit is "UTC" or "GMT") && StatedZone.Parse(unit) is not null)));
        return Brackets.Replace(word is null ? header : header.Remove(word.Index, word.Length), "");
    }

    /// <summary>Its words in English and in alphabetical order: "Nº de pedido" is "id", "order".</summary>
    public static string[] MeaningOf(string header)
    {
        var words = Word.Matches(Regex.Replace(header, @"\p{M}", "").Replace("#", " id "))
            .Select(word => Folded(word.Value)).SelectMany(word => Translate(word) ?? Unknown(word)).ToHashSet();
        words.Remove("filler");
        words.RemoveWhere(word =>
            (word is "time" && words.Contains("date")) || (word is "amount" or "price" && words.Contains("total")));
        return [.. words.Order(StringComparer.Ordinal)];
    }

    private static string[] Unknown(string word) =>
        WordLists.Words["values"]["points"].Any(end => word.EndsWith(end, StringComparison.Ordinal))
            ? [word, "points"]
            : [word];

    /// <summary>Null unless it is a known word, or made of known ones.</summary>
    private static string[]? Translate(string word)
    {
        if (Meanings.TryGetValue(word, out var meaning) || word.Length > LongestCompound)
        {
            return meaning;
        }

        for (var length = word.Length - 2; length >= 3; length--)
        {
            if (Meanings.TryGetValue(word[..length], out var start) && Translate(word[length..]) is { } rest
                && !start.Concat(rest).Contains("filler"))
            {
                return [.. start, .. rest];
            }
        }

        return null;
    }

    private static Dictionary<string, string[]> ReadMeanings() => WordLists.Words["header words"]
        .SelectMany(list => list.Value.Append(Letters(list.Key)).Distinct(), (list, word) => (word, list.Key))
        .ToDictionary(entry => entry.word, entry => entry.Key == "same" ? [entry.word] : entry.Key.Split('-'));
}
