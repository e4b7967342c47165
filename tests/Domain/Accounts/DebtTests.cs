namespace LoyaltyPoints.Domain.Tests.Accounts;

/// <summary>Each test starts with 20 points spent, 10 held, and the purchase that earned them refunded.</summary>
public sealed class DebtTests
{
    private readonly MemoryShop shop = new();
    private readonly LedgerEntry redemption;
    private readonly LedgerEntry hold;

    public DebtTests()
    {
        var purchase = shop.Ann.Earn(30, expiresAt: "2025-06-01");
        redemption = shop.Ann.Redeem(20).Value;
        hold = shop.Ann.Hold(10).Value;
        shop.Ann.Refund(purchase);
    }

    [Fact]
    public void Refunding_leaves_held_points_held_and_nothing_to_spend()
    {
        Assert.Equal(new ModelBalance(-30, Held: 10), shop.Ann.Balance);
        Assert.Equal(RefusalCode.InsufficientPoints, shop.Ann.Redeem(1).Refusal?.Code);
    }

    [Fact]
    public void Earning_pays_the_debt_first_and_only_the_rest_can_expire()
    {
        shop.Ann.Earn(45, expiresAt: "2025-03-01");

        Assert.Equal([(15, At("2025-03-01"))], shop.Ann.Expiring);
    }

    [Fact]
    public void Reversing_and_releasing_pay_the_debt_and_leave_nothing_to_expire()
    {
        shop.Ann.Reverse(redemption);
        shop.Ann.Release(hold);

        shop.Now = At("2026-01-01");

        Assert.Equal(new ModelBalance(0), shop.Ann.Balance);
    }

    [Fact]
    public void Adjusted_and_transferred_points_pay_the_debt()
    {
        shop.Bob.Earn(7, expiresAt: "2025-03-01");

        shop.Ann.Adjust(4);
        shop.Bob.Transfer(shop.Ann, 7);

        Assert.Equal(new ModelBalance(-19, Held: 10), shop.Ann.Balance);
        Assert.Empty(shop.Ann.Expiring);
    }

    [Fact]
    public void Points_that_expired_before_the_spends_leave_the_debt_as_it_is()
    {
        shop.Ann.Earn(8, expiresAt: "2024-02-01", at: "2024-01-01");

        Assert.Equal(new ModelBalance(-30, Held: 10), shop.Ann.Balance);
        Assert.Equal((EntryType.Expire, -8, At("2024-02-01")), shop.Ann.Entries[^1].InBrief());
        Assert.Equal(0, shop.Ann.Entries[4..].Sum(entry => entry.Explain().Debt?.Value));
    }
}
