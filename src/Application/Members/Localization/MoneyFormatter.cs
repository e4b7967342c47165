using System.Collections.Concurrent;
using System.Globalization;
using System.Text;

namespace LoyaltyPoints.Application.Members.Localization;

/// <summary>
/// Formats any currency in any culture. .NET knows a currency's sign and decimals only from the cultures that use it.
/// </summary>
internal static class MoneyFormatter
{
    private static readonly ILookup<string, CultureInfo> CulturesByCurrency = CultureInfo
        .GetCultures(CultureTypes.SpecificCultures).ToLookup(culture => new RegionInfo(culture.Name).ISOCurrencySymbol);

    private static readonly ConcurrentDictionary<(string Culture, string Currency), NumberFormatInfo> Formats = new();

    /// <summary>An amount with more decimals than its currency has is not rounded.</summary>
    public static string Format(decimal amount, string currency, CultureInfo culture)
    {
        var format = Formats.GetOrAdd((culture.Name, currency), _ => FormatOf(currency, culture));
        var digits = format.CurrencyDecimalDigits;
        while (decimal.Round(amount, digits) != amount)
        {
            digits++;
        }

        return amount.ToString($"C{digits}", format);
    }

    private static NumberFormatInfo FormatOf(string currency, CultureInfo reader)
    {
        var users = CulturesByCurrency[currency].ToList();
        var format = (NumberFormatInfo)reader.NumberFormat.Clone();
        format.CurrencyDecimalDigits = MostUsual(users.Select(user => user.NumberFormat.CurrencyDecimalDigits), 2);
        if (users.Contains(reader))
        {
            return format;
        }

        // A sign that the reader has for another currency, such as $, would mislead. So would one in another script.
        var signs = users.Select(user => user.NumberFormat.CurrencySymbol.Normalize(NormalizationForm.FormKC))
            .Where(sign => char.GetUnicodeCategory(sign[^1]) == UnicodeCategory.CurrencySymbol);
        var sign = MostUsual(signs.Where(sign => sign.Length == 1 || currency != "USD"), currency);
        format.CurrencySymbol = sign == format.CurrencySymbol && !reader.IsNeutralCulture ? currency : sign;
        if (format.CurrencySymbol == currency && format.CurrencyPositivePattern < 2)
        {
            // The patterns 2 and 3 are 0 and 1 with a space.
            format.CurrencyPositivePattern += 2;
        }

        return format;
    }

    private static T MostUsual<T>(IEnumerable<T> values, T otherwise)
        where T : notnull => values.CountBy(value => value).OrderByDescending(count => count.Value)
        .Select(count => count.Key).FirstOrDefault(otherwise);
}
