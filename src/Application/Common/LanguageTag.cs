using System.Globalization;

namespace LoyaltyPoints.Application.Common;

/// <summary>BCP 47 tags, such as de and pt-BR, as far as the system knows their cultures.</summary>
public static class LanguageTag
{
    public const string Rule = "must be a language's tag, such as de or pt-BR";

    private const int MaxLength = 35;

    // Asking the system for a culture that it lacks would throw, and browsers may name any.
    private static readonly Dictionary<string, CultureInfo> Cultures = CultureInfo.GetCultures(CultureTypes.AllCultures)
        .Where(culture => culture.Name.Length > 0)
        .DistinctBy(culture => culture.Name, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(culture => culture.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The tag in its usual spelling. A region that the system does not know is dropped.</summary>
    public static string? Parse(string? text) => text is null or { Length: > MaxLength }
        ? null
        : (CultureOf(text.Trim().Replace('_', '-')) ?? CultureOf(LanguageOf(text.Trim())))?.Name;

    /// <summary>A tag without its region.</summary>
    public static string LanguageOf(string tag) => tag.Split('-', '_')[0];

    public static CultureInfo? CultureOf(string tag) => Cultures.GetValueOrDefault(tag);

    /// <summary>What a map has for a tag, or else for its language.</summary>
    public static T? For<T>(this IReadOnlyDictionary<string, T>? byLanguage, string tag)
        where T : class => byLanguage?.GetValueOrDefault(tag) ?? byLanguage?.GetValueOrDefault(LanguageOf(tag));
}
