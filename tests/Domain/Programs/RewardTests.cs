using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Domain.Tests.Programs;

public sealed class RewardTests
{
    [Theory]
    [InlineData(1, 0)]
    [InlineData(null, null)]
    public void Claiming_takes_one_from_a_counted_stock_and_restocking_puts_it_back(int? stock, int? left)
    {
        var claimed = new Reward { Stock = stock, PerMemberLimit = 2 }.Claim(timesClaimedByMember: 1).Value;

        Assert.Equal((left, stock), (claimed.Stock, claimed.Restock().Stock));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(5, 2)]
    public void Claiming_with_no_stock_or_at_the_members_limit_is_refused(int stock, int claims) => Assert.Equal(
        RefusalCode.RewardUnavailable, new Reward { Stock = stock, PerMemberLimit = 2 }.Claim(claims).Refusal?.Code);

    [Fact]
    public void What_was_taken_again_beyond_the_stock_comes_back_before_the_stock_rises()
    {
        var oversold = new Reward { Stock = 1 }.Retake().Retake();

        Assert.Equal((0, 0, 1), (oversold.Stock, oversold.Restock().Stock, oversold.Restock().Restock().Stock));
    }
}
