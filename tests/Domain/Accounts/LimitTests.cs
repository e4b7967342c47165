namespace LoyaltyPoints.Domain.Tests.Accounts;

public sealed class LimitTests
{
    private const long Limit = 1L << 53;

    private readonly MemoryShop shop = new();

    [Fact]
    public void Adding_points_by_any_operation_stops_at_the_largest_balance()
    {
        shop.Ann.Earn(1);
        shop.Bob.Earn(1);
        var redemption = shop.Ann.Redeem(1).Value;
        StoreBalance(shop.Ann, new Balance(new(Limit - 10), Pending: new(5), Held: new(4)));

        Assert.Equal(Limit, shop.Ann.Earn(1).Balance.Total().Value);
        AssertAllPastLimit(
            shop.Ann.Earn(new Purchase { Points = new(1) }),
            shop.Ann.Adjust(1),
            shop.Ann.Reverse(redemption),
            shop.Bob.Transfer(shop.Ann, 1),
            shop.Ann.Merge(shop.Bob));
    }

    [Fact]
    public void Adding_debt_by_refund_or_merge_stops_at_the_largest_debt()
    {
        shop.Ann.Buy(0);
        shop.Bob.Refund(null, 1);
        StoreBalance(shop.Ann, new Balance { Available = new(1 - Limit) });

        Assert.Equal(-Limit, shop.Ann.Refund(null, 1).Value.Balance.Available.Value);
        AssertAllPastLimit(shop.Ann.Refund(null, 1), shop.Ann.Merge(shop.Bob));
    }

    [Theory]
    [InlineData("0.0002")]
    [InlineData("1000000000000")]
    public void Earning_or_refunding_more_than_one_operation_may_move_is_refused(string text)
    {
        shop.PutProgram("""{"earn":{"points":1000000000000,"per":"0.0001"}}""");
        var amount = Money.Parse(text)!.Value;

        AssertAllPastLimit(shop.Ann.Earn(new Purchase { Amount = amount }), shop.Ann.Refund(null, amount.Value));
    }

    [Fact]
    public void A_debt_makes_no_room_beside_pending_points()
    {
        shop.Ann.Earn(1);
        shop.Bob.Refund(null, 5);
        StoreBalance(shop.Ann, new Balance(new(-5), Pending: new(Limit), Held: default));
        StoreBalance(shop.Bob, new Balance(new(-5), Pending: new(1), Held: default));

        AssertAllPastLimit(shop.Ann.Earn(new Purchase { Points = new(1) }), shop.Ann.Merge(shop.Bob));
    }

    [Fact]
    public void An_order_needs_room_only_for_what_it_adds()
    {
        shop.Orders.Put("o1", "ann", 10);
        shop.Ann.Redeem(10);
        StoreBalance(shop.Ann, new Balance { Held = new(Limit - 5) });

        Assert.Equal(RefusalCode.LimitExceeded, shop.Orders.Put("o1", "ann", 16).Refusal?.Code);
        Assert.Equal(10, shop.Orders.Put("o1", "ann", 10.5m).Value.Points.Value);
    }

    [Fact]
    public void The_most_that_one_operation_may_move_and_the_longest_hold_are_taken()
    {
        var most = Points.MaxPerOperation.Value;

        Assert.Equal(most, shop.Ann.Buy(most).Points.Value);
        Assert.False(shop.Ann.Hold(1, shop.Now.AddDays(3660)).IsRefused);
        Assert.Equal(-most, shop.Ann.Refund(null, most).Change());
    }

    private static void AssertAllPastLimit(params Result<LedgerEntry>[] results) =>
        Assert.All(results, result => Assert.Equal(RefusalCode.LimitExceeded, result.Refusal?.Code));

    private void StoreBalance(MemoryMember member, Balance balance)
    {
        var id = member.Load().Id;
        shop.Store.Accounts[id] = shop.Store.Accounts[id] with { Balance = balance };
    }
}
