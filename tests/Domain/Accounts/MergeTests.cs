namespace LoyaltyPoints.Domain.Tests.Accounts;

public sealed class MergeTests
{
    private readonly MemoryShop shop = new();
    private readonly LedgerEntry bobsPurchase;

    public MergeTests()
    {
        shop.Ann.Earn(50);
        bobsPurchase = shop.Bob.Earn(30, expiresAt: "2025-09-01");
    }

    [Fact]
    public void Merging_moves_available_pending_and_held_points_and_tier_credit()
    {
        shop.Bob.Hold(12);
        shop.PutProgram("""{"pendingDays":1}""");
        shop.Bob.Earn(7);

        Assert.Equal(37, shop.Ann.Merge(shop.Bob).Change());
        Assert.Equal((new ModelBalance(68, 7, 12), 87), (shop.Ann.Balance, shop.Ann.Tier.Credit.Value));

        shop.Now = At("2025-09-01");
        Assert.Equal(new ModelBalance(57), shop.Ann.Balance);
    }

    [Theory]
    [InlineData("ann", "bob")]
    [InlineData("bob", "ann")]
    public void Merging_sets_either_members_debt_against_the_others_points(string survivor, string other)
    {
        shop.Ann.Refund(null, 62);

        shop[survivor].Merge(shop[other]);

        Assert.Equal(new ModelBalance(18), shop[survivor].Balance);
        Assert.Equal([(18, At("2025-09-01"))], shop[survivor].Expiring);
    }

    [Fact]
    public void Merging_twice_over_leaves_the_first_members_hold_redemption_and_purchase_usable()
    {
        var (redemption, hold) = (shop.Bob.Redeem(20).Value, shop.Bob.Hold(10).Value);
        var cy = shop["cy"];
        cy.Earn(1);

        shop.Ann.Merge(shop.Bob);
        cy.Merge(shop.Ann);

        Assert.True(cy.Load().Owns(bobsPurchase));
        Assert.Equal([(bobsPurchase.Id, 20)], cy.Reverse(redemption).Moved());
        Assert.Equal([(bobsPurchase.Id, 10)], cy.Release(hold).Moved());
        Assert.Equal([(bobsPurchase.Id, -30)], cy.Refund(bobsPurchase).Moved());
    }

    [Fact]
    public void Merging_closes_the_other_account_by_an_entry_and_cannot_be_done_again()
    {
        shop.Ann.Merge(shop.Bob);

        var closed = shop.Store.Accounts[bobsPurchase.AccountId];
        Assert.Equal((shop.Ann.Load().Id, shop.Now, default), (closed.MergedInto, closed.ClosedAt, closed.Balance));
        Assert.Equal(-30, shop.Store.Ledger.Last(entry => entry.AccountId == closed.Id).Points.Value);
        Assert.Equal(RefusalCode.InvalidRequest, shop.Ann.Merge(shop.Bob).Refusal?.Code);
    }
}
