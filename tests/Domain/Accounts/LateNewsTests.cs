namespace LoyaltyPoints.Domain.Tests.Accounts;

/// <summary>Each test starts on 10 January 2025.</summary>
public sealed class LateNewsTests
{
    private const string TenIdleDays = """{"expiry":{"kind":"inactivity","days":10}}""";

    [Fact]
    public void A_late_sale_bridges_an_idle_gap_and_a_restore_undoes_the_expiry()
    {
        var shop = new MemoryShop(TenIdleDays);
        shop.Ann.Earn(70);
        shop.Now = At("2025-01-23");
        shop.Sweep();

        shop.Ann.Earn(6, at: "2025-01-19");

        Assert.Equal([(76, At("2025-01-30"))], shop.Ann.Expiring);
        Assert.Equal((EntryType.Restore, 70, At("2025-01-21")), shop.Ann.Entries[^1].InBrief());
    }

    [Fact]
    public void Two_old_sales_that_come_late_keep_each_other_alive()
    {
        var ann = new MemoryShop(TenIdleDays).Ann;
        ann.Earn(70, at: "2024-12-25");
        Assert.Equal(new Funds(0), ann.Balance);

        ann.Earn(6, at: "2025-01-03");

        Assert.Equal(new Funds(76), ann.Balance);
    }

    [Fact]
    public void An_old_sale_does_not_outlive_the_idle_gap_after_it()
    {
        var ann = new MemoryShop(TenIdleDays).Ann;
        ann.Earn(6);

        ann.Earn(70, at: "2024-03-01");

        Assert.Equal(new Funds(6), ann.Balance);
        Assert.Equal((EntryType.Expire, -70, At("2024-03-12")), ann.Entries[^1].InBrief());
    }

    [Fact]
    public void A_refund_dated_before_its_purchase_counts_from_the_purchase()
    {
        var ann = new MemoryShop().Ann;
        var purchase = ann.Buy(70, at: "2025-01-08");
        ann.Buy(6, at: "2025-01-02");

        Assert.Equal(At("2025-01-08"), ann.Refund(purchase, at: At("2025-01-04")).Value.OccurredAt);
        Assert.Equal(new Funds(6), ann.HistoryAt(At("2025-01-06"))!.Balance.ToFunds());
    }

    [Fact]
    public void A_late_redeem_of_points_spent_since_needs_overdraw()
    {
        var ann = new MemoryShop().Ann;
        ann.Earn(70, at: "2025-01-02");
        ann.Redeem(50);

        Assert.Equal(RefusalCode.InsufficientPoints, ann.Redeem(60, At("2025-01-09")).Refusal?.Code);
        Assert.Equal(-60, ann.Redeem(60, At("2025-01-09"), overdraw: true).Change());
        Assert.Equal(new Funds(-40), ann.Balance);
    }

    [Fact]
    public void A_refund_finds_its_lot_whole_if_a_late_sale_took_its_place_while_nothing_could_expire()
    {
        var shop = new MemoryShop();
        var purchase = shop.Ann.Earn(50);
        shop.Ann.Redeem(50);
        shop.Ann.Earn(50, at: "2025-01-05");
        shop.Ann.Earn(20, expiresAt: "2025-06-01");

        shop.Ann.Refund(purchase);

        Assert.Equal([(20, At("2025-06-01"))], shop.Ann.Expiring);
    }

    [Fact]
    public void A_late_sale_by_a_merged_id_counts_for_the_account_that_it_had_then()
    {
        var shop = new MemoryShop(TenIdleDays);
        shop.Ann.Earn(70, at: "2024-12-25");
        shop.Bob.Earn(30, at: "2024-12-25");
        shop.Ann.Merge(shop.Bob);

        shop.Bob.Earn(6, at: "2025-01-03");

        Assert.Equal(new Funds(36), shop.Ann.Balance);
    }
}
