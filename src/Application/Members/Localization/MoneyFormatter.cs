using System.Collections.Concurrent;
using System.Globalization;
using System.Text;

namespace LoyaltyPoints.Application.Members.Localization;

/// <summary>Formats any currency in any culture.</summary>
internal static class MoneyFormatter
{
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
        var users = Currencies.CulturesOf(currency).ToList();
        var format = (NumberFormatInfo)reader.NumberFormat.Clone();
        format.CurrencyDecimalDigits = Currencies.DecimalsOf(currency);
        if (users.Contains(reader))
        {
            return format;
        }

        // A sign that the reader has for another currency, such as $, would mislead. So would one in another script.
        var signs = users.Select(user => user.NumberFormat.CurrencySymbol.Normalize(NormalizationForm.FormKC))
            .Where(sign => char.GetUnicodeCategory(sign[^1]) == UnicodeCategory.CurrencySymbol);
        var sign = signs.Where(sign => sign.Length == 1 || currency != "USD").MostUsual(currency);
        format.CurrencySymbol = sign == format.CurrencySymbol && !reader.IsNeutralCulture ? currency : sign;
        if (format.CurrencySymbol == currency && format.CurrencyPositivePattern < 2)
        {
            // The patterns 2 and 3 are 0 and 1 with a space.
            format.CurrencyPositivePattern += 2;
        }

        return format;
    }
}
