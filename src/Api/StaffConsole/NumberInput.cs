using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Members.Localization;

namespace LoyaltyPoints.Api.StaffConsole;

internal enum NumberKind
{
    Whole,
    Amount,
    Multiplier,
    Percentage,
}

/// <summary>
/// Reads numbers as people type them, and writes them so that they read back. A spelling with one meaning works in any
/// shop. One with two, such as 1.000, is taken only if the field and every culture point to the same meaning.
/// </summary>
/// <param name="cultures">Those that the person may be writing in. Numbers are shown in the first.</param>
internal sealed partial class NumberInput(IReadOnlyList<CultureInfo> cultures, Localizer texts)
{
    private const int MaxLength = 50;

    /// <summary>For each country, a culture with the decimal mark that most of its cultures have.</summary>
    private static readonly Dictionary<string, CultureInfo> CountryCultures = CultureInfo
        .GetCultures(CultureTypes.SpecificCultures)
        .GroupBy(culture => culture.Name.Split('-')[^1])
        .ToDictionary(all => all.Key, all => all.GroupBy(DecimalMarkOf).MaxBy(same => same.Count())!.First());

    /// <summary>
    /// Groups of three digits, or India's of two and then three. .NET's own parser ignores where a group ends, and
    /// would read 4,20 as 420.
    /// </summary>
    [GeneratedRegex("""
        ^(?<sign>[-+])?
        (?<whole>[0-9]* | [1-9][0-9]{0,2} (?<group>[.,\ ]) ((?:[0-9]{3}\k<group>)* | (?:[0-9]{2}\k<group>)+) [0-9]{3})
        ((?!\k<group>)[.,](?<fraction>[0-9]+))?\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Number { get; }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]*[.,][0-9]{3}\z")]
    private static partial Regex TwoMeanings { get; }

    private string Currency => texts.Program.Currency;

    /// <summary>
    /// The shop writes as its language is written in its country. If that pair is not known, each counts by itself.
    /// </summary>
    /// <param name="isTranslated">Whether the page is in the reader's language, which then counts too.</param>
    public static NumberInput For(string shopLanguage, Localizer texts, bool isTranslated)
    {
        var country = texts.Program.Region?.ToUpperInvariant() ?? "";
        CultureInfo?[] shop = LanguageTag.CultureOf($"{shopLanguage}-{country}") is { } both
            ? [both]
            : [CountryCultures.GetValueOrDefault(country), LanguageTag.CultureOf(shopLanguage)];
        return new([.. shop.Prepend(isTranslated ? texts.Culture : null).OfType<CultureInfo>()], texts);
    }

    /// <summary>A refusal's detail is a whole sentence, for the field.</summary>
    public Result<decimal> Parse(string typed, NumberKind kind)
    {
        var text = typed.Length > MaxLength ? "" : Normalise(typed, kind);
        if (Number.Match(text) is not { Success: true, Groups: var parts } || !text.Any(char.IsAsciiDigit)
            || ExactDecimal.Parse($"{parts["sign"]}0{Digits(parts["whole"].Value)}.{parts["fraction"]}")
                is not { } value)
        {
            return Refuse(Request(kind));
        }

        if (TwoMeanings.IsMatch(text) && !ReadsAsDecimals(text[^4], kind))
        {
            var thousands = decimal.Truncate(value * 1000);
            if (Math.Abs(value) >= 1000 || !ReadsAsGroup(text[^4], kind))
            {
                var small = Format(ExactDecimal.Parse(ExactDecimal.Canonical(value))!.Value, kind);
                return Refuse(texts["Invalid.TwoMeanings", typed.Trim(), Format(thousands, kind), small]);
            }

            value = thousands;
        }

        // Rounding drops the zero that Format may have added.
        return ProblemOf(value, kind) is { } problem ? Refuse(problem)
            : kind == NumberKind.Whole ? decimal.Truncate(value)
            : value.Scale == 4 && decimal.Round(value, 3) == value ? decimal.Round(value, 3)
            : value;
    }

    /// <summary>Three decimals that could be taken for a group get a fourth: 1.1250.</summary>
    public string Format(decimal value, NumberKind kind)
    {
        var mark = DecimalMarkOf(cultures[0]);
        var text = value.ToString(CultureInfo.InvariantCulture).Replace('.', mark);
        return TwoMeanings.IsMatch(text) && !ReadsAsDecimals(mark, kind) ? $"{text}0" : text;
    }

    private static char DecimalMarkOf(CultureInfo culture) =>
        culture.NumberFormat.NumberDecimalSeparator == "," ? ',' : '.';

    private static string Digits(string text) => string.Concat(text.Where(char.IsAsciiDigit));

    private static Refusal Refuse(string sentence) => new(RefusalCode.InvalidRequest, sentence);

    private bool HasThreeDecimals(NumberKind kind) =>
        kind == NumberKind.Amount ? Currencies.DecimalsOf(Currency) >= 3 : kind != NumberKind.Whole;

    private bool ReadsAsDecimals(char mark, NumberKind kind) =>
        HasThreeDecimals(kind) && cultures.All(culture => DecimalMarkOf(culture) == mark);

    private bool ReadsAsGroup(char mark, NumberKind kind) =>
        !HasThreeDecimals(kind) && cultures.All(culture => culture.NumberFormat.NumberGroupSeparator == $"{mark}");

    /// <summary>Drops the unit. Digits and marks become ASCII, and what can only divide groups a space.</summary>
    private string Normalise(string typed, NumberKind kind)
    {
        var text = Plain(typed);
        IEnumerable<string> units = kind switch
        {
            NumberKind.Amount => Currencies.CulturesOf(Currency).Select(one => one.NumberFormat.CurrencySymbol)
                .SelectMany(sign => new[] { sign, sign.Normalize(NormalizationForm.FormKC) }).Append(Currency),
            NumberKind.Multiplier => ["×", "x"],
            NumberKind.Percentage => ["%", "％"],
            _ => [],
        };
        foreach (var unit in units.Select(Plain).OrderByDescending(unit => unit.Length))
        {
            if (text.StartsWith(unit, StringComparison.OrdinalIgnoreCase))
            {
                return text[unit.Length..].Trim();
            }

            if (text.EndsWith(unit, StringComparison.OrdinalIgnoreCase))
            {
                return text[..^unit.Length].Trim();
            }
        }

        return text;
    }

    private static string Plain(string typed) => string.Concat(
        from letter in typed.Trim()
        where char.GetUnicodeCategory(letter) != UnicodeCategory.Format
        select letter switch
        {
            _ when char.IsDigit(letter) => (char)('0' + char.GetNumericValue(letter)),
            _ when char.IsWhiteSpace(letter) => ' ',
            '\'' or '’' or '٬' => ' ',
            '−' or '–' or '－' => '-',
            '．' or '٫' => '.',
            '，' => ',',
            _ => letter,
        });

    private string? ProblemOf(decimal value, NumberKind kind)
    {
        var text = value.ToString(CultureInfo.InvariantCulture);
        return kind switch
        {
            _ when Math.Abs(value) > Money.Max => texts["Invalid.TooLarge"],
            NumberKind.Whole => decimal.IsInteger(value) ? null : Request(kind),
            _ when decimal.Round(value, 4) != value => texts["Invalid.Decimals"],
            NumberKind.Amount => Money.Parse(text) is null ? Request(kind) : null,
            _ when value < 0 => Request(kind),
            _ => Multiplier.Parse(text) is null ? texts["Invalid.TooLarge"] : null,
        };
    }

    private string Request(NumberKind kind) => kind switch
    {
        NumberKind.Whole => texts["Invalid.Whole"],
        NumberKind.Amount => texts["Invalid.Amount", Format(Currencies.DecimalsOf(Currency) == 0 ? 420 : 4.20m, kind)],
        _ => texts["Invalid.Number", Format(kind == NumberKind.Multiplier ? 1.5m : 12.5m, kind)],
    };
}
