namespace LoyaltyPoints.Domain.Tests.Accounts;

public sealed class PendingTests
{
    private readonly MemoryShop shop =
        new("""{"pendingDays":2,"timeZone":"Europe/Berlin"}""", "2025-03-29T12:00+01:00");

    [Theory]
    [InlineData("2025-03-31T12:59:59.999999+02:00", 0)]
    [InlineData("2025-03-31T13:00:00+02:00", 30)]
    public void Pending_ends_after_whole_days_of_24_hours_across_a_clock_change(string now, long available)
    {
        shop.Ann.Earn(30);

        shop.Now = At(now);

        Assert.Equal(new ModelBalance(available, Pending: 30 - available), shop.Ann.Balance);
        Assert.Single(shop.Ann.Entries);
    }

    [Fact]
    public void Spending_reaches_adjusted_and_old_points_but_not_pending_ones()
    {
        shop.Ann.Earn(30);
        shop.Ann.Earn(4, at: "2025-03-01");
        shop.Ann.Adjust(2);

        Assert.Equal(RefusalCode.InsufficientPoints, shop.Ann.Redeem(7).Refusal?.Code);
        Assert.Equal(new ModelBalance(0, Pending: 30), shop.Ann.Redeem(6).Value.Balance.ToFunds());
    }

    [Fact]
    public void Pending_points_that_expire_first_pay_no_debt()
    {
        shop.Ann.Earn(30, expiresAt: "2025-03-30");
        shop.Ann.Refund(null, 10);

        shop.Now = At("2025-05-01");

        Assert.Equal(new ModelBalance(-10), shop.Ann.Balance);
        Assert.Equal((EntryType.Expire, -30, At("2025-03-30")), shop.Ann.Entries[^1].InBrief());
    }

    [Fact]
    public void Pending_points_pay_a_debt_as_they_become_available_and_only_the_rest_expires()
    {
        shop.Ann.Earn(30, expiresAt: "2025-04-10");
        shop.Ann.Refund(null, 10);
        Assert.Equal(new ModelBalance(-10, Pending: 30), shop.Ann.Balance);

        shop.Now = At("2025-05-01");

        Assert.Equal(
            [(EntryType.Repay, 0, At("2025-03-31T11:00Z")), (EntryType.Expire, -20, At("2025-04-10"))],
            shop.Ann.Entries[2..].Select(entry => entry.InBrief()));
    }

    [Fact]
    public void The_end_of_pending_is_saved_though_it_makes_no_entry()
    {
        shop.Ann.Earn(30);
        shop.Now = At("2025-05-01");

        shop.Sweep();

        Assert.Equal(new ModelBalance(30), shop.Ann.Balance);
    }

    [Fact]
    public void An_earn_whose_days_are_just_up_is_available_at_once() =>
        Assert.Equal(new ModelBalance(30), shop.Ann.Earn(30, at: "2025-03-27T11:00Z").Balance.ToFunds());
}
