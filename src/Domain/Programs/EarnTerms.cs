using System.Numerics;
using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Programs;

/// <summary>All that decides what a purchase earns. It is kept with the purchase, and refunds use it again.</summary>
public sealed record EarnTerms(
    EarnRule Rule, TierLevel? Tier = null, IReadOnlyList<PromotionTerms>? Promotions = null)
{
    /// <summary>What other purchases had left of the program's cap.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Points? CapLeft { get; init; }

    public Earning Calculate(Money amount)
    {
        var paid = Fraction.Of(amount.Value);
        var promotions = Promotions?.Where(promotion => !paid.IsBelow(promotion.MinimumAmount)).ToList() ?? [];
        var best = promotions.Select(promotion => promotion.Multiplier).MaxBy(multiplier => multiplier?.Value);
        return Calculate(paid, Fraction.Of(best), best, promotions);
    }

    /// <summary>An order earns like one purchase of what is left of the lines that count.</summary>
    /// <param name="program">The version whose rules for lines apply.</param>
    /// <param name="refunded">Given back beyond the lines' own refunds, and shared over all of them.</param>
    internal Pricing Calculate(ProgramRules program, IReadOnlyList<OrderLine> lines, Money refunded)
    {
        var evaluated = lines.Select(line => (Line: line, Working: program.Earn.Evaluate(line))).ToArray();
        var all = lines.Sum(line => line.Left);
        var counted = evaluated.Sum(each => each.Working.Excluded is null ? each.Line.Left : 0);
        var paid = Fraction.Of(counted) * Fraction.Of(all - refunded.Value) / Fraction.Of(all > 0 ? all : 1);
        var open = Promotions?.Where(promotion => !paid.IsBelow(promotion.MinimumAmount)).ToList() ?? [];

        HashSet<PromotionTerms> met = [];
        BigInteger weighted = 0;
        foreach (ref var each in evaluated.AsSpan())
        {
            var (line, working) = each;
            if (working.Excluded is null && line.Left > 0 && !paid.Numerator.IsZero)
            {
                var matching = open.FindAll(promotion => promotion.Matches(line));
                var best = matching.Where(promotion => promotion.Multiplier is not null)
                    .MaxBy(promotion => promotion.Multiplier!.Value.Value);
                met.UnionWith(matching);
                each.Working = best is null ? working : working with { Promotion = best.Id };
                weighted += (BigInteger)ExactDecimal.Scaled(line.Left)
                    * ExactDecimal.Scaled(working.Multiplier?.Value ?? 1)
                    * ExactDecimal.Scaled(best?.Multiplier?.Value ?? 1);
            }
        }

        var average = new Fraction(weighted, BigInteger.Pow(ExactDecimal.Scale, 3))
            / Fraction.Of(counted > 0 ? counted : 1);
        var applied = open.FindAll(met.Contains);
        return new Pricing(
            this with { Promotions = applied is [] ? null : applied.ConvertAll(promotion => promotion.Within(lines)) },
            new Money(paid.ToFourPlaces()),
            Calculate(paid, average, null, applied),
            [.. evaluated.Select(each => each.Working)]);
    }

    private Earning Calculate(Fraction paid, Fraction factor, Multiplier? best, List<PromotionTerms> promotions)
    {
        if (paid.IsBelow(Rule.MinimumAmount))
        {
            return new Earning(0m, null, Points.Zero, Points.Zero);
        }

        var bonus = Points.Sum(promotions, promotion => promotion.Bonus ?? Points.Zero);
        var steps = paid / Fraction.Of(Rule.Per.Value);
        var basePoints = (Rule.WholeSteps ? new(steps.Round(Rounding.Down), 1) : steps)
            * new Fraction(Rule.Points.Value, 1);
        var total = (basePoints * Fraction.Of(Tier?.Multiplier) * factor).Round(Rule.Rounding) + bonus.Value;

        // A total too large for a long is past every limit anyway, and the account refuses it.
        var most = Math.Min(Rule.MaximumPoints?.Value ?? long.MaxValue, CapLeft?.Value ?? long.MaxValue);
        return new Earning(basePoints.ToFourPlaces(), best, bonus, new Points((long)BigInteger.Min(total, most)));
    }
}

/// <summary>What some lines earn.</summary>
/// <param name="Terms">With only the promotions that the lines met.</param>
/// <param name="Amount">The amount that earns, cut to four places.</param>
internal sealed record Pricing(EarnTerms Terms, Money Amount, Earning Earning, IReadOnlyList<LineWorking> Lines);

/// <summary>What a promotion that matched a purchase gives it.</summary>
public sealed record PromotionTerms(string Id, Multiplier? Multiplier, Points? Bonus, Money? MinimumAmount)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Skus { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Categories { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? PerMemberLimit { get; init; }

    internal bool IsForAllLines => Skus is null && Categories is null;

    internal bool Matches(OrderLine line) => IsForAllLines || GoodsMatcher.Match(Skus, Categories, line);

    /// <summary>A copy that names only the skus and categories of these lines.</summary>
    internal PromotionTerms Within(IReadOnlyList<OrderLine> lines) => IsForAllLines ? this : this with
    {
        Skus = [.. lines.Select(line => line.Sku).Where(sku => GoodsMatcher.Has(Skus, sku)).Distinct()!],
        Categories =
            [.. lines.SelectMany(line => line.Categories ?? []).Where(c => GoodsMatcher.Has(Categories, c)).Distinct()],
    };
}

/// <summary>The working of an earn.</summary>
/// <param name="BasePoints">The points before multipliers, rounding and bonuses, cut to four places.</param>
/// <param name="PromotionMultiplier">The highest multiplier among the matching promotions.</param>
/// <param name="Bonus">The sum of the matching promotions' bonuses.</param>
/// <param name="Points">The result, after the maximum.</param>
public sealed record Earning(decimal BasePoints, Multiplier? PromotionMultiplier, Points Bonus, Points Points);
