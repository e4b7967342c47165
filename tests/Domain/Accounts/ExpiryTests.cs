namespace LoyaltyPoints.Domain.Tests.Accounts;

public sealed class ExpiryTests
{
    private readonly MemoryShop shop = new("""{"expiry":{"kind":"rolling","days":10}}""");

    [Theory]
    [InlineData("2025-01-20T23:59:59.999999Z", 30)]
    [InlineData("2025-01-21", 0)]
    public void Points_are_good_until_the_instant_of_their_expiry(string now, long available)
    {
        shop.Ann.Earn(30);

        shop.Now = At(now);

        Assert.Equal(new ModelBalance(available), shop.Ann.Balance);
    }

    [Fact]
    public void Expiry_noticed_late_takes_only_what_is_left_and_occurred_on_time()
    {
        shop.Ann.Earn(30);
        shop.Ann.Redeem(18);

        shop.Now = At("2025-08-01");

        Assert.Equal((EntryType.Expire, -12, At("2025-01-21")), shop.Ann.Entries[^1].InBrief());
        Assert.Equal(shop.Now, shop.Ann.Entries[^1].RecordedAt);
    }

    [Fact]
    public void Earning_with_an_expiry_of_its_own_overrides_the_program_and_an_adjustment_follows_it()
    {
        shop.Ann.Earn(30, expiresAt: "2026-01-01T08:00Z");
        shop.Ann.Adjust(4);

        Assert.Equal([(4, At("2025-01-21")), (30, At("2026-01-01T08:00Z"))], shop.Ann.Expiring);
    }

    [Fact]
    public void Earning_with_an_expiry_no_later_than_the_purchase_is_refused() => Assert.Equal(
        RefusalCode.InvalidRequest,
        shop.Ann.Earn(new Purchase { Points = new(1), ExpiresAt = shop.Now }).Refusal?.Code);

    [Fact]
    public void Earning_backdated_past_its_expiry_is_earned_and_expires_at_once()
    {
        shop.Ann.Earn(30, at: "2024-05-01");

        Assert.Equal(
            [(EntryType.Earn, 30, At("2024-05-01")), (EntryType.Expire, -30, At("2024-05-12"))],
            shop.Store.Ledger.Select(entry => entry.InBrief()));
    }

    [Fact]
    public void Reading_many_expiries_lists_the_soonest_25()
    {
        for (var day = 28; day >= 1; day--)
        {
            shop.Ann.Earn(day, expiresAt: $"2025-02-{day:00}");
        }

        Assert.Equal(Enumerable.Range(1, 25), shop.Ann.Expiring.Select(due => due.At.Day));
    }
}
