using System.Globalization;
using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Common;

/// <summary>An exact amount in the program's currency, from 0 to 10^12 with up to four places.</summary>
[JsonConverter(typeof(MoneyConverter))]
public readonly record struct Money : ITextValue<Money>
{
    public const decimal Max = 1_000_000_000_000m;

    public Money(decimal value) =>
        Value = ExactDecimal.Fits(value, Max) ? value : throw new ArgumentOutOfRangeException(nameof(value), Rule);

    public static string Rule => "must be an amount from 0 to 1000000000000 with up to four decimal places";

    public static Money Zero => default;

    public decimal Value { get; }

    public static Money operator -(Money left, Money right) => new(left.Value - right.Value);

    public static bool operator <(Money left, Money right) => left.Value < right.Value;

    public static bool operator >(Money left, Money right) => left.Value > right.Value;

    public static Money? Parse(string text) =>
        ExactDecimal.Parse(text) is { } value && ExactDecimal.Fits(value, Max) ? new Money(value) : null;

    /// <summary>The decimal places of a currency, by ISO 4217.</summary>
    public static int DecimalsOf(string currency) => currency switch
    {
        "BIF" or "CLP" or "DJF" or "GNF" or "ISK" or "JPY" or "KMF" or "KRW" or "PYG" or "RWF" or "UGX" or "UYI"
            or "VND" or "VUV" or "XAF" or "XOF" or "XPF" => 0,
        "BHD" or "IQD" or "JOD" or "KWD" or "LYD" or "OMR" or "TND" => 3,
        "CLF" or "UYW" => 4,
        _ => 2,
    };

    /// <summary>Whether it can be paid in that currency: 275.50 cannot in yen.</summary>
    public bool Fits(string currency) => decimal.Round(Value, DecimalsOf(currency)) == Value;

    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);
}
