namespace LoyaltyPoints.Application.Common;

/// <summary>Gives examples and limits a size that suits the currency.</summary>
internal static class CurrencyScale
{
    /// <summary>Units to the US dollar, to a power of ten. Any other currency counts as 1.</summary>
    private static readonly (int Units, string Currencies)[] Magnitudes =
    [
        (10, "AED BOB BRL BWP CNY CZK DKK ERN GHS GTQ HKD HNL ILS LSL LYD MAD MDL MOP MVR MXN MYR NAD NOK PEN PGK PLN "
            + "QAR RON SAR SBD SCR SEK SVC SZL TJS TMT TTD ZAR ZMW ZWG"),
        (100, "AFN ALL BDT BTN CUP CVE DJF DOP DZD EGP ETB GMD GYD HTG INR ISK JMD JPY KES KGS LKR LRD MKD MRU MUR MZN "
            + "NIO NPR PHP PKR RSD RUB SLE SRD STN THB TRY TWD UAH UYU VES VUV XPF YER"),
        (1_000, "AMD AOA ARS BIF CDF CLP CRC HUF IQD KMF KPW KRW KZT MMK MWK NGN RWF SDG SOS TZS XAF XOF"),
        (10_000, "COP GNF IDR KHR LAK MGA MNT PYG SSP SYP UGX UZS VND"),
        (100_000, "IRR LBP"),
    ];

    public static int UnitsPerDollar(string currency) =>
        Magnitudes.Where(row => row.Currencies.Contains(currency)).Select(row => row.Units).FirstOrDefault(1);
}
