using System.Text.RegularExpressions;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>Recognises a currency in a header, and what a sign can stand for.</summary>
internal static partial class Currencies
{
    // Codes that are English words too, such as ALL and TOP, are left out.
    private static readonly HashSet<string> Codes = new(
        WordLists.Split("""
            AED ARS AUD BDT BGN BHD BRL CAD CHF CLP CNY COP CRC CZK DKK DOP EGP EUR GBP GHS GTQ HKD HUF IDR ILS INR ISK
            JMD JOD JPY KES KRW KWD KZT LKR MAD MXN MYR NGN NOK NPR NZD OMR PEN PHP PKR PLN QAR RON RSD RUB SAR SEK SGD
            THB TND TRY TWD TZS UAH UGX USD UYU VND XAF XOF ZAR
            """),
        StringComparer.OrdinalIgnoreCase);

    private static readonly Dictionary<string, string[]> Signs = WordLists.Pairs("""
        $=USD|CAD|AUD|NZD|SGD|HKD|TWD|MXN|ARS|CLP|COP|UYU|DOP|BRL|JMD|TTD|BBD|BSD|BZD|BMD|BND|FJD|GYD|KYD|NAD|XCD
        US$=USD CA$=CAD C$=CAD|NIO A$=AUD AU$=AUD NZ$=NZD S$=SGD HK$=HKD NT$=TWD MX$=MXN R$=BRL
        €=EUR euro=EUR euros=EUR £=GBP|EGP|GIP|FKP|SHP|LBP|SYP|SSP ¥=JPY|CNY ￥=JPY|CNY 円=JPY
        pounds=GBP sterling=GBP yen=JPY ₹=INR ₩=KRW ₽=RUB ₺=TRY ₪=ILS ₱=PHP ₫=VND ฿=THB ₴=UAH ₦=NGN
        ৳=BDT ₡=CRC ₵=GHS ₸=KZT ₾=GEL ₮=MNT ₭=LAK ₲=PYG ₼=AZN RM=MYR Rp=IDR RMB=CNY yuan=CNY KSh=KES
        kr=SEK|NOK|DKK|ISK zł=PLN Kč=CZK Ft=HUF lei=RON|MDL Fr=CHF|XAF|XOF|XPF|RWF Rs=INR|PKR|LKR|NPR|MUR|SCR
        """);

    [GeneratedRegex(@"[A-Z]{0,2}\p{Sc}|\p{L}+")]
    private static partial Regex Word { get; }

    public static bool IsCode(string text) => Codes.Contains(text);

    /// <summary>With ARS, COP, HUF and IDR, whose prices run to thousands and never have three decimals.</summary>
    public static bool HasNoDecimals(string code) => code is "CLP" or "ISK" or "JPY" or "KRW" or "PYG" or "RWF" or "UGX"
        or "VND" or "XAF" or "XOF" or "XPF" or "ARS" or "COP" or "HUF" or "IDR";

    /// <summary>The code or sign that a header or a number format has, if any.</summary>
    public static string? In(string text) =>
        Word.Matches(text).Select(word => word.Value).LastOrDefault(word => MeaningsOf(word) is not null);

    public static string[]? MeaningsOf(string sign) => IsCode(sign)
        ? [sign.ToUpperInvariant()]
        : Signs.GetValueOrDefault(sign.TrimEnd('.').Replace(" ", ""))
            ?? Signs.GetValueOrDefault(sign.ToLowerInvariant());
}
