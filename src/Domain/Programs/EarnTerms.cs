using System.Numerics;
using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Programs;

/// <summary>All that decides what a purchase earns. It is kept with the purchase, and refunds use it again.</summary>
public sealed record EarnTerms(
    EarnRule Rule,
    TierLevel? Tier = null,
    IReadOnlyList<PromotionTerms>? Promotions = null)
{
    /// <summary>Works in whole numbers and rounds once, so that no amount leaves a residue.</summary>
    public Earning Calculate(Money amount)
    {
        if (amount < Rule.MinimumAmount)
        {
            return new Earning(0m, null, Points.Zero, Points.Zero);
        }

        var promotions = Promotions?.Where(promotion => !(amount < promotion.MinimumAmount)).ToList() ?? [];
        var best = promotions.Select(promotion => promotion.Multiplier).MaxBy(multiplier => multiplier?.Value);
        var bonus = Points.Sum(promotions, promotion => promotion.Bonus ?? Points.Zero);

        var (paid, step) = (ExactDecimal.Scaled(amount.Value), ExactDecimal.Scaled(Rule.Per.Value));
        var basePoints = (Rule.WholeSteps ? new Fraction(paid / step, 1) : new Fraction(paid, step))
            .Times(Rule.Points.Value);
        var total = basePoints.Times(Tier?.Multiplier).Times(best).Round(Rule.Rounding) + bonus.Value;

        // A total too large for a long is past every limit anyway, and the account refuses it.
        var points = new Points((long)BigInteger.Min(total, Rule.MaximumPoints?.Value ?? long.MaxValue));
        return new Earning(basePoints.ToFourPlaces(), best, bonus, points);
    }

    private readonly record struct Fraction(BigInteger Numerator, BigInteger Denominator)
    {
        public Fraction Times(long factor) => new(Numerator * factor, Denominator);

        public Fraction Times(Multiplier? factor) => factor is { Value: var value }
            ? new(Numerator * ExactDecimal.Scaled(value), Denominator * ExactDecimal.Scale)
            : this;

        public BigInteger Round(Rounding rounding) => rounding switch
        {
            Rounding.Up => (Numerator + Denominator - 1) / Denominator,
            Rounding.Nearest => ((2 * Numerator) + Denominator) / (2 * Denominator),
            _ => Numerator / Denominator,
        };

        public decimal ToFourPlaces() =>
            (decimal)BigInteger.Min(Times(ExactDecimal.Scale).Round(Rounding.Down), (BigInteger)decimal.MaxValue)
            / ExactDecimal.Scale;
    }
}

/// <summary>What a promotion that matched a purchase gives it.</summary>
public sealed record PromotionTerms(string Id, Multiplier? Multiplier, Points? Bonus, Money? MinimumAmount);

/// <summary>The working of an earn.</summary>
/// <param name="BasePoints">The points before multipliers, rounding and bonuses, cut to four places.</param>
/// <param name="PromotionMultiplier">The highest multiplier among the matching promotions.</param>
/// <param name="Bonus">The sum of the matching promotions' bonuses.</param>
/// <param name="Points">The result, after the maximum.</param>
public sealed record Earning(decimal BasePoints, Multiplier? PromotionMultiplier, Points Bonus, Points Points);
