using CsCheck;

namespace LoyaltyPoints.Model.Scripts;

/// <summary>Draws values one at a time, for choices that depend on what the model holds by then.</summary>
public sealed class RandomSource(ulong seed)
{
    private readonly PCG random = new(1, seed);

    public T Roll<T>(Gen<T> values) => values.Generate(random, null, out _);

    public int Between(int least, int most) => Roll(Gen.Int[least, most]);

    public bool OneIn(int times) => Between(1, times) == 1;

    public T Pick<T>(params IReadOnlyList<T> options) => options[Between(0, options.Count - 1)];

    /// <summary>Seconds, hours or weeks, about equally often.</summary>
    public TimeSpan Span() => TimeSpan.FromSeconds(Between(1, Pick(1200, 200_000, 3_000_000)));
}
