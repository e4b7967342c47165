namespace LoyaltyPoints.Domain.Tests.Programs;

public sealed class PromotionTests
{
    private const string Week = """ "from":"2025-01-01T00:00:00Z","until":"2025-01-08T00:00:00Z" """;
    private const string Saturdays = """ "weekdays":["saturday"] """;
    private const string Lunch = """ "hours":{"from":"12:00:00","until":"14:00:00"} """;
    private const string Night = """ "hours":{"from":"22:00:00","until":"02:00:00"} """;

    private readonly MemoryShop shop = new("""{"timeZone":"Asia/Tokyo"}""");

    [Theory]
    [InlineData(Week, "2024-12-31T23:59:59.999999Z", false)]
    [InlineData(Week, "2025-01-01T00:00:00Z", true)]
    [InlineData(Week, "2025-01-07T23:59:59.999999Z", true)]
    [InlineData(Week, "2025-01-08T00:00:00Z", false)]
    [InlineData(Saturdays, "2025-01-03T15:00:00Z", true)]
    [InlineData(Saturdays, "2025-01-04T15:00:00Z", false)]
    [InlineData(Lunch, "2025-01-06T11:59:59+09:00", false)]
    [InlineData(Lunch, "2025-01-06T12:00:00+09:00", true)]
    [InlineData(Lunch, "2025-01-06T14:00:00+09:00", false)]
    [InlineData(Night, "2025-01-06T23:00:00+09:00", true)]
    [InlineData(Night, "2025-01-06T01:59:59+09:00", true)]
    [InlineData(Night, "2025-01-06T02:00:00+09:00", false)]
    [InlineData($"{Saturdays},{Lunch}", "2025-01-04T13:00:00+09:00", true)]
    [InlineData($"{Saturdays},{Lunch}", "2025-01-04T15:00:00+09:00", false)]
    public void Earning_judges_a_promotion_when_it_occurred_in_the_programs_zone(string when, string at, bool matches)
    {
        shop.PutPromotion("double", $$"""{"multiplier":2,{{when}}}""");

        Assert.Equal(matches ? 20 : 10, shop.Ann.Buy(10, at).Points.Value);
    }

    [Theory]
    [InlineData(20, new[] { "soap", "jam" }, 25)]
    [InlineData(19, new[] { "jam" }, 19)]
    [InlineData(20, new[] { "soap" }, 20)]
    [InlineData(20, new string[0], 20)]
    public void Earning_a_bonus_needs_its_minimum_and_one_shared_tag(int amount, string[] tags, long points)
    {
        shop.PutPromotion("pantry", """{"bonus":5,"minimumAmount":20,"tags":["tea","jam"]}""");

        Assert.Equal(points, shop.Ann.Earn(new Purchase { Amount = new(amount), Tags = tags }).Change());
    }

    [Fact]
    public void Earning_under_several_promotions_takes_the_highest_multiplier_and_every_bonus()
    {
        shop.PutPromotion("a", """{"multiplier":2,"bonus":1}""");
        shop.PutPromotion("b", """{"multiplier":4}""");
        shop.PutPromotion("c", """{"multiplier":3,"bonus":2}""");

        Assert.Equal(43, shop.Ann.Buy(10).Points.Value);
    }

    [Fact]
    public void Earning_plain_points_ignores_promotions_and_the_maximum()
    {
        shop.PutProgram("""{"earn":{"maximumPoints":5}}""");
        shop.PutPromotion("a", """{"multiplier":2,"bonus":1}""");

        Assert.Equal(10, shop.Ann.Earn(10).Points.Value);
    }
}
