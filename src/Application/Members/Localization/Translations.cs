using System.Collections.Concurrent;
using System.Globalization;
using Jeffijoe.MessageFormat;
using LoyaltyPoints.Application.Members.Portal;
using Microsoft.Extensions.Localization;

namespace LoyaltyPoints.Application.Members.Localization;

/// <summary>
/// The texts that members and clerks see, as ICU messages. The request's own culture is never changed, so that no
/// stored or hashed value can depend on a reader's language.
/// </summary>
/// <param name="languages">The tags of those that have a file. The first is the default.</param>
public sealed class Translations(IStringLocalizer texts, IReadOnlyList<string> languages)
{
    private readonly ConcurrentDictionary<(string Language, string Key), string> patterns = new();
    private readonly MessageFormatter formatter = new(useCache: true, CultureInfo.InvariantCulture);

    public IReadOnlyList<string> Languages => languages;

    /// <summary>The language's name in itself, such as Deutsch.</summary>
    public string NameOf(string language) => PatternOf(language, "Language.Name");

    /// <summary>
    /// For the first of the wanted languages that has a file, or else the shop's. Formats are those of a region
    /// that is wanted with that language, or else of the program's.
    /// </summary>
    public Localizer For(PageSettings shop, ProgramRules program, params IEnumerable<string?> wanted)
    {
        var tags = wanted.Append(shop.Language).Select(LanguageTag.Parse).OfType<string>().ToList();
        var tag = tags.Find(tag => FileFor(tag) is not null) ?? languages[0];
        var regional = tags.Find(other => other.StartsWith($"{tag}-", StringComparison.Ordinal));
        var culture = LanguageTag.CultureOf(regional ?? $"{tag}-{program.Region}") ?? LanguageTag.CultureOf(tag)!;
        return new Localizer(this, FileFor(tag)!, culture, shop, program);
    }

    internal string Format(string language, string key, Dictionary<string, object?> arguments) =>
        formatter.FormatMessage(PatternOf(language, key), arguments, LanguageTag.CultureOf(language));

    internal string PatternOf(string language, string key) => patterns.GetOrAdd((language, key), Find, texts);

    private static string Find((string Language, string Key) wanted, IStringLocalizer texts)
    {
        var before = CultureInfo.CurrentUICulture;
        CultureInfo.CurrentUICulture = LanguageTag.CultureOf(wanted.Language)!;
        var text = texts[wanted.Key];
        CultureInfo.CurrentUICulture = before;
        return text.ResourceNotFound ? throw new KeyNotFoundException($"There is no text '{wanted.Key}'.") : text.Value;
    }

    private string? FileFor(string tag) =>
        languages.Contains(tag) ? tag : languages.FirstOrDefault(file => file == LanguageTag.LanguageOf(tag));
}
