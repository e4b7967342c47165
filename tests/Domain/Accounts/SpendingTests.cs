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

        Assert.Throws<NotLoadedException>(() => account.Redeem(new(1), null, shop.Now, false, OriginOf("x"), shop.Now));
    }

    [Fact]
    public void Redeeming_goes_as_far_as_the_loaded_head_of_the_line_and_skips_no_lot()
    {
        var (first, _, last) = (shop.Ann.Earn(10), shop.Ann.Earn(10), shop.Ann.Earn(100));
        var account = shop.Ann.Load();
        account.IncludeHead(InactivityRule.None, [shop.Store.Lots[first.Id]], isWholeQueue: false);
        account.Include([shop.Store.Lots[last.Id]]);

        Assert.Throws<NotLoadedException>(
            () => account.Redeem(new(11), null, shop.Now, false, OriginOf("x"), shop.Now));
        Assert.Equal(
            [(first.Id, -10)], account.Redeem(new(10), null, shop.Now, false, OriginOf("x"), shop.Now).Moved());
    }

    [Fact]
    public void Any_operation_on_an_account_that_has_not_caught_up_throws()
    {
        shop.Ann.Earn(10, expiresAt: "2025-02-01");
        var (spend, hold) = (shop.Ann.Redeem(1).Value, shop.Ann.Hold(1).Value);
        var (ann, bob, rules) = (shop.Ann.Load(), shop.Bob.Load(), shop.Rulebook);
        var (one, origin, now) = (new Points(1), OriginOf("x"), At("2025-02-01"));
        ann.Include(shop.Store.Lots.Values);
        ann.Include(shop.Store.Holds.Values);
        Func<object?>[] operations =
        [
            () => ann.Earn(new Purchase { Points = one }, rules, origin, now),
            () => ann.Redeem(one, null, now, false, origin, now),
            () => ann.Adjust(one, rules, origin, now),
            () => ann.OffsetRefund(one, rules, origin, now),
            () => ann.GiveBonus(BonusKind.Signup, one, now, rules, now),
            () => ann.PlaceHold(one, null, origin, now),
            () => ann.Release(hold.Id, origin, now),
            () => ann.Reverse(new Redemption(spend, []), null, origin, now),
            () => ann.Retake(spend, one, origin, now),
            () => ann.Refund(Clawback.Of(new Money(1), rules, now).Value, now, rules, origin, now),
            () => ann.TransferTo(bob, one, origin, now),
            () => bob.TransferTo(ann, one, origin, now),
            () => ann.Absorb(bob, origin, now),
            () => bob.Absorb(ann, origin, now),
            () => ann.Erase(now),
        ];

        Assert.All(operations, operation => Assert.Throws<InvalidOperationException>(operation));
    }
}
