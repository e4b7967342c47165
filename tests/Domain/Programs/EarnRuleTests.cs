namespace LoyaltyPoints.Domain.Tests.Programs;

public sealed class EarnRuleTests
{
    [Theory]
    [InlineData("""{"points":100}""", "4.35", 435)]
    [InlineData("""{"points":100}""", "0.57", 57)]
    [InlineData("""{"points":3,"per":3}""", "1", 1)]
    [InlineData("""{"points":7,"per":0.07,"rounding":"up"}""", "0.01", 1)]
    [InlineData("{}", "1000000000000", 1_000_000_000_000)]
    public void Earning_where_a_float_would_leave_a_residue_is_exact(string rule, string amount, long points) =>
        Assert.Equal(points, Earn(rule, amount));

    [Theory]
    [InlineData("down", "6.9999", 6)]
    [InlineData("up", "6.0001", 7)]
    [InlineData("up", "6", 6)]
    [InlineData("up", "0", 0)]
    [InlineData("nearest", "6.4999", 6)]
    [InlineData("nearest", "6.5", 7)]
    [InlineData("nearest", "7.5", 8)]
    public void Earning_a_fraction_rounds_as_the_rule_says(string rounding, string amount, long points) =>
        Assert.Equal(points, Earn($$"""{"rounding":"{{rounding}}"}""", amount));

    [Theory]
    [InlineData("3.9999", 0)]
    [InlineData("4", 10)]
    [InlineData("11.99", 20)]
    public void Earning_by_whole_steps_ignores_part_of_a_step_even_when_rounding_up(string amount, long points) =>
        Assert.Equal(points, Earn("""{"points":10,"per":4,"wholeSteps":true,"rounding":"up"}""", amount));

    [Theory]
    [InlineData("14.9999", 0)]
    [InlineData("15", 21)]
    public void Earning_below_the_minimum_gives_not_even_a_bonus(string amount, long points) =>
        Assert.Equal(points, Earn("""{"minimumAmount":15}""", amount, Bonus(6)));

    [Theory]
    [InlineData("23", 29)]
    [InlineData("25", 30)]
    public void Earning_applies_the_maximum_after_bonuses(string amount, long points) =>
        Assert.Equal(points, Earn("""{"maximumPoints":30}""", amount, Bonus(6)));

    [Fact]
    public void Earning_with_a_tier_and_a_promotion_rounds_once_and_does_not_multiply_the_bonus()
    {
        var tier = new TierLevel { Multiplier = new(1.5m) };
        var terms = new EarnTerms(new EarnRule(), tier, [new("more", new(1.5m), null, null), Bonus(6)]);

        Assert.Equal(new Earning(3.6m, new(1.5m), new(6), new(14)), terms.Calculate(new Money(3.6m)));
    }

    private static PromotionTerms Bonus(long points) => new("bonus", null, new Points(points), null);

    private static long Earn(string rule, string amount, params PromotionTerms[] promotions) =>
        new EarnTerms(Parsed<EarnRule>(rule), null, promotions).Calculate(Money.Parse(amount)!.Value).Points.Value;
}
