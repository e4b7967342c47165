namespace LoyaltyPoints.Domain.Tests.Accounts;

public sealed class ReversalTests
{
    private readonly MemoryShop shop = new();
    private readonly LedgerEntry soon;
    private readonly LedgerEntry late;
    private readonly LedgerEntry redemption;

    public ReversalTests()
    {
        soon = shop.Ann.Earn(10, expiresAt: "2025-02-01");
        late = shop.Ann.Earn(20, expiresAt: "2025-09-01");
        redemption = shop.Ann.Redeem(25).Value;
    }

    [Fact]
    public void Reversing_in_parts_refills_the_latest_expiry_first()
    {
        Assert.Equal([(late.Id, 12)], shop.Ann.Reverse(redemption, 12).Moved());
        Assert.Equal([(late.Id, 3), (soon.Id, 10)], shop.Ann.Reverse(redemption).Moved());
    }

    [Fact]
    public void Reversing_into_an_expired_lot_expires_those_points_as_they_return()
    {
        shop.Now = At("2025-03-01");

        Assert.Equal(25, shop.Ann.Reverse(redemption).Change());
        Assert.Equal((EntryType.Expire, -10, shop.Now), shop.Ann.Entries[^1].InBrief());
        Assert.Equal(new ModelBalance(20), shop.Ann.Balance);
    }

    [Theory]
    [InlineData(5, 21L)]
    [InlineData(25, null)]
    public void Reversing_more_than_is_left_or_when_nothing_is_left_is_refused(long first, long? second)
    {
        Assert.Equal(first, shop.Ann.Reverse(redemption, first).Change());

        Assert.Equal(RefusalCode.ReversalExceedsRedemption, shop.Ann.Reverse(redemption, second).Refusal?.Code);
    }
}
