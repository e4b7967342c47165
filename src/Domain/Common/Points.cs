using System.Globalization;
using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Common;

/// <summary>A whole, signed number of points.</summary>
[JsonConverter(typeof(PointsConverter))]
public readonly record struct Points(long Value) : IComparable<Points>
{
    public static Points Zero => default;

    /// <summary>The most that one operation may move.</summary>
    public static Points MaxPerOperation => new(1_000_000_000_000);

    /// <summary>The largest balance or debt: past it, a JavaScript caller would read a rounded number.</summary>
    public static Points MaxBalance => new(1L << 53);

    [JsonIgnore]
    public bool IsPositive => Value > 0;

    public static Points operator +(Points left, Points right) => new(checked(left.Value + right.Value));

    public static Points operator -(Points left, Points right) => new(checked(left.Value - right.Value));

    public static Points operator -(Points points) => new(checked(-points.Value));

    public static bool operator <(Points left, Points right) => left.Value < right.Value;

    public static bool operator >(Points left, Points right) => left.Value > right.Value;

    public static bool operator <=(Points left, Points right) => left.Value <= right.Value;

    public static bool operator >=(Points left, Points right) => left.Value >= right.Value;

    public static Points Min(Points left, Points right) => left < right ? left : right;

    public static Points Max(Points left, Points right) => left > right ? left : right;

    public static Points Sum<T>(IEnumerable<T> items, Func<T, Points> points) =>
        new(items.Sum(item => points(item).Value));

    public int CompareTo(Points other) => Value.CompareTo(other.Value);

    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);
}
