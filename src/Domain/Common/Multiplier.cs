using System.Globalization;
using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Common;

/// <summary>An exact factor on the points that a purchase earns, from 0 to 1,000 with up to four places.</summary>
[JsonConverter(typeof(MultiplierConverter))]
public readonly record struct Multiplier : ITextValue<Multiplier>
{
    private const decimal Max = 1000m;

    public Multiplier(decimal value) =>
        Value = ExactDecimal.Fits(value, Max) ? value : throw new ArgumentOutOfRangeException(nameof(value), Rule);

    public static string Rule => "must be a number from 0 to 1000 with up to four decimal places";

    public static Multiplier One { get; } = new(1m);

    public decimal Value { get; }

    public static Multiplier? Parse(string text) =>
        ExactDecimal.Parse(text) is { } value && ExactDecimal.Fits(value, Max) ? new Multiplier(value) : null;

    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);
}
