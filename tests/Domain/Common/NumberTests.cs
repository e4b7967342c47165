using System.Text.Json;

namespace LoyaltyPoints.Domain.Tests.Common;

public sealed class NumberTests
{
    [Theory]
    [InlineData("0", "0")]
    [InlineData("-0.0", "0")]
    [InlineData("0.0001", "0.0001")]
    [InlineData("12.500000", "12.5")]
    [InlineData("1.2e2", "120")]
    [InlineData("1000000000000", "1000000000000")]
    public void Parsing_an_amount_within_its_limits_keeps_its_exact_value(string text, string canonical) =>
        Assert.Equal(canonical, ExactDecimal.Canonical(Money.Parse(text)!.Value.Value));

    [Theory]
    [InlineData("")]
    [InlineData("-0.01")]
    [InlineData("0.00001")]
    [InlineData("1000000000000.0001")]
    [InlineData("1,5")]
    [InlineData(" 1")]
    [InlineData("1\0")]
    [InlineData("NaN")]
    [InlineData("1e-40")]
    [InlineData("1.00000000000000000000000000000001")]
    public void Parsing_an_amount_that_is_out_of_range_or_inexact_gives_nothing(string text) =>
        Assert.Null(Money.Parse(text));

    [Fact]
    public void Subtracting_a_larger_amount_throws() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new Money(1m) - new Money(1.01m));

    [Theory]
    [InlineData("0", true)]
    [InlineData("1.0625", true)]
    [InlineData("1000", true)]
    [InlineData("1000.0001", false)]
    [InlineData("1.00001", false)]
    [InlineData("-1", false)]
    public void Parsing_a_multiplier_takes_0_to_1000_with_four_places(string text, bool isValid) =>
        Assert.Equal(isValid, Multiplier.Parse(text) is not null);

    [Theory]
    [InlineData("40")]
    [InlineData("40.00")]
    [InlineData("4e1")]
    [InlineData("\"40\"")]
    public void Reading_points_takes_any_spelling_of_a_whole_number(string json) =>
        Assert.Equal(new Points(40), Parsed<Points>(json));

    [Theory]
    [InlineData("40.5")]
    [InlineData("9223372036854775808")]
    [InlineData("true")]
    public void Reading_points_that_are_no_whole_number_breaks_their_rule(string json) =>
        Assert.Throws<BrokenRuleException>(() => Parsed<Points>(json));

    [Fact]
    public void Writing_an_amount_gives_a_string_and_writing_points_a_number() =>
        Assert.Equal("""["0.10",7]""", JsonSerializer.Serialize<object[]>([new Money(0.10m), new Points(7)]));

    [Fact]
    public void Points_that_overflow_throw_and_do_not_wrap()
    {
        Assert.Throws<OverflowException>(() => new Points(long.MaxValue) + new Points(1));
        Assert.Throws<OverflowException>(() => new Points(long.MinValue) - new Points(1));
        Assert.Throws<OverflowException>(() => -new Points(long.MinValue));
    }
}
