using System.Globalization;

namespace LoyaltyPoints.Application.Tenancy.Templates;

/// <summary>What is usual in a country, by its two-letter code in capitals.</summary>
internal static class Countries
{
    // The system's cultures cannot give this: they have English in Germany, and Spanish in the United States.
    private static readonly (string Language, string Countries)[] Languages =
    [
        ("de", "AT CH DE LI"),
        ("es", "AR BO CL CO CR CU DO EC ES GQ GT HN MX NI PA PE PR PY SV UY VE"),
        ("fr", "BE BF BI BJ BL CD CF CG CI CM DJ FR GA GF GN GP HT KM LU MC MF MG ML MQ NC NE PF PM RE SN TD TG WF YT"),
        ("pt", "AO BR CV GW MZ PT ST TL"),
    ];

    /// <summary>Its language if the service has that, and otherwise English.</summary>
    public static string LanguageOf(string country) =>
        Languages.Where(row => row.Countries.Split(' ').Contains(country)).Select(row => row.Language)
            .FirstOrDefault("en");

    /// <returns>Null if the system knows no such country.</returns>
    public static string? CurrencyOf(string? country) => country switch
    {
        // These changed lately, and a system's data can be years old.
        "BG" or "HR" => "EUR",
        "CW" or "SX" => "XCG",
        _ => CultureInfo.GetCultures(CultureTypes.SpecificCultures)
            .Where(culture => culture.Name.EndsWith($"-{country}", StringComparison.Ordinal))
            .Select(culture => new RegionInfo(culture.Name).ISOCurrencySymbol)
            .FirstOrDefault(currency => currency.Length == 3),
    };
}
