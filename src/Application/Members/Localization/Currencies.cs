using System.Globalization;

namespace LoyaltyPoints.Application.Members.Localization;

/// <summary>.NET knows a currency's signs and decimals only from the cultures that use it.</summary>
public static class Currencies
{
    private static readonly ILookup<string, CultureInfo> Cultures = CultureInfo
        .GetCultures(CultureTypes.SpecificCultures).ToLookup(culture => new RegionInfo(culture.Name).ISOCurrencySymbol);

    public static IEnumerable<CultureInfo> CulturesOf(string currency) => Cultures[currency];

    public static int DecimalsOf(string currency) =>
        Cultures[currency].Select(culture => culture.NumberFormat.CurrencyDecimalDigits).MostUsual(otherwise: 2);

    internal static T MostUsual<T>(this IEnumerable<T> values, T otherwise)
        where T : notnull => values.CountBy(value => value).OrderByDescending(count => count.Value)
        .Select(count => count.Key).FirstOrDefault(otherwise);
}
