using System.Numerics;

namespace LoyaltyPoints.Model.Orders;

/// <summary>An exact fraction. The denominator is positive.</summary>
internal readonly record struct Ratio(BigInteger Over, BigInteger Under)
{
    public BigInteger Floor => Over / Under;

    public BigInteger Ceiling => (Over + Under - 1) / Under;

    public static implicit operator Ratio(decimal value) => Reduced(new(value * 1_000_000), 1_000_000);

    public static Ratio operator +(Ratio a, Ratio b) =>
        Reduced((a.Over * b.Under) + (b.Over * a.Under), a.Under * b.Under);

    public static Ratio operator *(Ratio a, Ratio b) => Reduced(a.Over * b.Over, a.Under * b.Under);

    public static Ratio operator /(Ratio a, Ratio b) => Reduced(a.Over * b.Under, a.Under * b.Over);

    public static Ratio Sum(IEnumerable<Ratio> parts) => parts.Aggregate((Ratio)0m, (sum, part) => sum + part);

    public bool IsBelow(Ratio other) => Over * other.Under < other.Over * Under;

    private static Ratio Reduced(BigInteger over, BigInteger under)
    {
        var common = BigInteger.GreatestCommonDivisor(over, under);
        return new(over / common, under / common);
    }
}
