namespace LoyaltyPoints.Domain.Tests.Accounts;

public sealed class SpendingTests
{
    private readonly MemoryShop shop = new();

    [Fact]
    public void Redeeming_takes_the_soonest_expiry_then_the_oldest_and_lasting_points_last()
    {
        var lasting = shop.Ann.Earn(10, at: "2020-01-01");
        var newer = shop.Ann.Earn(10, expiresAt: "2025-06-01");
        var older = shop.Ann.Earn(10, expiresAt: "2025-06-01", at: "2025-01-01");
        var soonest = shop.Ann.Earn(10, expiresAt: "2025-02-01");

        Assert.Equal(
            [(soonest.Id, -10), (older.Id, -10), (newer.Id, -10), (lasting.Id, -3)], shop.Ann.Redeem(33).Moved());
    }

    [Fact]
    public void Redeeming_holding_or_adjusting_away_one_point_too_many_is_refused()
    {
        shop.Ann.Earn(10);

        Assert.All(
            [shop.Ann.Redeem(11), shop.Ann.Hold(11), shop.Ann.Adjust(-11)],
            result => Assert.Equal(RefusalCode.InsufficientPoints, result.Refusal?.Code));
    }

    [Fact]
    public void Redeeming_without_the_first_lots_loaded_throws_and_does_not_take_later_ones()
    {
        shop.Ann.Earn(10, expiresAt: "2025-02-01");
        var later = shop.Ann.Earn(10);
        var account = shop.Ann.Load();
        account.Include([shop.Store.Lots[later.Id]]);

        Assert.Throws<NotLoadedException>(() => account.Redeem(new(1), null, OriginOf("x"), shop.Now));
    }

    [Fact]
    public void Redeeming_on_an_account_that_has_not_caught_up_throws()
    {
        shop.Ann.Earn(10, expiresAt: "2025-02-01");
        var account = shop.Ann.Load();
        account.Include(shop.Store.Lots.Values);

        Assert.Throws<InvalidOperationException>(() => account.Redeem(new(1), null, OriginOf("x"), At("2025-02-01")));
    }
}
