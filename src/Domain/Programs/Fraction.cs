using System.Numerics;

namespace LoyaltyPoints.Domain.Programs;

/// <summary>An exact, non-negative rational number, so that a result is rounded only once.</summary>
internal readonly record struct Fraction(BigInteger Numerator, BigInteger Denominator)
{
    public static Fraction Of(decimal value) => new(new BigInteger(value * ExactDecimal.Scale), ExactDecimal.Scale);

    /// <summary>For a number that may be larger than money, or have more places.</summary>
    public static Fraction Exactly(decimal value)
    {
        var (whole, scale) = (decimal.Truncate(value), BigInteger.Pow(10, value.Scale));
        return new((new BigInteger(whole) * scale) + new BigInteger((value - whole) * (decimal)scale), scale);
    }

    public static Fraction Of(Multiplier? factor) => factor is { } given ? Of(given.Value) : new(1, 1);

    public static Fraction operator +(Fraction left, Fraction right)
    {
        var common = left.Denominator / BigInteger.GreatestCommonDivisor(left.Denominator, right.Denominator)
            * right.Denominator;
        return new(
            (left.Numerator * (common / left.Denominator)) + (right.Numerator * (common / right.Denominator)), common);
    }

    public static Fraction operator *(Fraction left, Fraction right) =>
        new(left.Numerator * right.Numerator, left.Denominator * right.Denominator);

    public static Fraction operator /(Fraction left, Fraction right) =>
        new(left.Numerator * right.Denominator, left.Denominator * right.Numerator);

    public bool IsBelow(Money? least) =>
        least is { } amount && Numerator * ExactDecimal.Scale < ExactDecimal.Scaled(amount.Value) * Denominator;

    public BigInteger Round(Rounding rounding) => rounding switch
    {
        Rounding.Up => (Numerator + Denominator - 1) / Denominator,
        Rounding.Nearest => ((2 * Numerator) + Denominator) / (2 * Denominator),
        _ => Numerator / Denominator,
    };

    /// <summary>This share of some points, rounded down.</summary>
    public Points ShareOf(Points whole) => new((long)(this * new Fraction(whole.Value, 1)).Round(Rounding.Down));

    public decimal ToFourPlaces() =>
        (decimal)BigInteger.Min(Numerator * ExactDecimal.Scale / Denominator, (BigInteger)decimal.MaxValue)
        / ExactDecimal.Scale;
}
