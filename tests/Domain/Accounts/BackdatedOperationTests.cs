namespace LoyaltyPoints.Domain.Tests.Accounts;

/// <summary>Each test starts on 10 January 2025.</summary>
public sealed class BackdatedOperationTests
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
        Assert.Equal(new ModelBalance(0), ann.Balance);

        ann.Earn(6, at: "2025-01-03");

        Assert.Equal(new ModelBalance(76), ann.Balance);
    }

    [Fact]
    public void An_old_sale_does_not_outlive_the_idle_gap_after_it()
    {
        var ann = new MemoryShop(TenIdleDays).Ann;
        ann.Earn(6);

        ann.Earn(70, at: "2024-03-01");

        Assert.Equal(new ModelBalance(6), ann.Balance);
        Assert.Equal((EntryType.Expire, -70, At("2024-03-12")), ann.Entries[^1].InBrief());
    }

    [Fact]
    public void A_refund_dated_before_its_purchase_counts_from_the_purchase()
    {
        var ann = new MemoryShop().Ann;
        var purchase = ann.Buy(70, at: "2025-01-08");
        ann.Buy(6, at: "2025-01-02");

        Assert.Equal(At("2025-01-08"), ann.Refund(purchase, at: At("2025-01-04")).Value.OccurredAt);
        Assert.Equal(new ModelBalance(6), ann.HistoryAt(At("2025-01-06"))!.Balance.ToFunds());
    }

    [Fact]
    public void A_late_redeem_of_points_spent_since_needs_overdraw()
    {
        var ann = new MemoryShop().Ann;
        ann.Earn(70, at: "2025-01-02");
        ann.Redeem(50);

        Assert.Equal(RefusalCode.InsufficientPoints, ann.Redeem(60, At("2025-01-09")).Refusal?.Code);
        Assert.Equal(-60, ann.Redeem(60, At("2025-01-09"), overdraw: true).Change());
        Assert.Equal(new ModelBalance(-40), ann.Balance);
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

        Assert.Equal(new ModelBalance(36), shop.Ann.Balance);
    }

    [Fact]
    public void A_late_redeem_is_refused_only_if_the_member_would_owe_more()
    {
        var ann = new MemoryShop().Ann;
        ann.Earn(10, expiresAt: "2025-01-04", at: "2025-01-02");
        ann.Earn(10, at: "2025-01-05");
        ann.Redeem(40, overdraw: true);

        Assert.Equal(RefusalCode.InsufficientPoints, ann.Redeem(10, At("2025-01-06")).Refusal?.Code);
        Assert.Equal(-10, ann.Redeem(10, At("2025-01-03")).Change());
        Assert.Equal(new ModelBalance(-30), ann.Balance);
    }

    [Theory]
    [InlineData("2025-01-07")]
    [InlineData("2025-01-08")]
    public void A_late_redeem_cannot_take_points_that_were_pending_then(string bought)
    {
        var ann = new MemoryShop("""{"pendingDays":2}""", "2025-01-10").Ann;
        ann.Buy(10, at: bought);

        Assert.Equal(RefusalCode.InsufficientPoints, ann.Redeem(10, At("2025-01-08")).Refusal?.Code);
    }

    [Fact]
    public void A_late_redeem_may_use_up_points_whose_place_others_have_taken_since()
    {
        var shop = new MemoryShop("""{"pendingDays":2}""", "2025-01-10");
        _ = (shop.Ann.Buy(30, at: "2025-01-04"), shop.Ann.Buy(10), shop.Ann.Redeem(30));
        shop.Now = At("2025-01-12");

        Assert.Equal(-10, shop.Ann.Redeem(10, At("2025-01-06")).Change());
        Assert.Equal(new ModelBalance(0), shop.Ann.Balance);
    }

    [Theory]
    [InlineData("2025-01-13")]
    [InlineData("2025-01-14")]
    [InlineData("2025-01-15")]
    public void A_late_earn_pays_a_debt_of_its_time_though_it_has_expired_since(string now)
    {
        var shop = new MemoryShop("""{"expiry":{"kind":"rolling","days":3}}""", "2025-01-10");
        shop.Ann.Refund(null, 20);
        shop.Now = At(now);

        shop.Ann.Earn(10, at: "2025-01-10");

        Assert.Equal(new ModelBalance(-10), shop.Ann.Balance);
    }

    [Fact]
    public void An_old_sale_ends_at_the_very_instant_of_the_next()
    {
        var ann = new MemoryShop(TenIdleDays, "2025-01-10").Ann;
        ann.Earn(6);

        ann.Earn(70, at: "2024-12-30");

        Assert.Equal(new ModelBalance(6), ann.Balance);
    }

    [Fact]
    public void A_late_sale_shows_that_an_adjustment_did_not_have_to_restart_its_rules_clock()
    {
        var shop = new MemoryShop("""{"expiry":{"kind":"inactivity","days":99}}""");
        shop.Ann.Earn(1, at: "2024-12-01");
        shop.PutProgram("""{"expiry":{"kind":"inactivity","days":10},"effectiveFrom":"2024-12-02T00:00:00Z"}""");
        shop.Ann.Adjust(30);

        shop.Ann.Earn(10, at: "2025-01-07");

        Assert.Equal([(40, At("2025-01-18")), (1, At("2025-04-17"))], shop.Ann.Expiring);
    }

    [Fact]
    public void A_late_sale_that_undoes_an_expiry_makes_the_refunds_of_those_points_cost_them()
    {
        var ann = new MemoryShop(TenIdleDays).Ann;
        var purchase = ann.Buy(30, at: "2024-12-25");
        ann.Refund(purchase, 10);

        ann.Earn(10, at: "2025-01-03");

        Assert.Equal((-20, new ModelBalance(10)), (ann.Refund(purchase).Change(), ann.Balance));
    }

    [Fact]
    public void A_late_refund_of_a_purchase_leaves_a_later_one_that_names_none_to_be_forgiven()
    {
        var ann = new MemoryShop("""{"shortfall":"forgive"}""").Ann;
        var purchase = ann.Buy(10, at: "2025-01-02");
        ann.Refund(null, 10);

        ann.Refund(purchase, at: At("2025-01-05"));

        Assert.Equal(new ModelBalance(0), ann.Balance);
    }

    [Fact]
    public void A_late_sale_takes_the_place_of_lasting_points_that_were_spent()
    {
        var ann = new MemoryShop().Ann;
        _ = (ann.Earn(10, at: "2025-01-02"), ann.Redeem(10));

        ann.Earn(20, expiresAt: "2025-02-01", at: "2025-01-05");

        Assert.Equal([(10, At("2025-02-01"))], ann.Expiring);
    }

    [Fact]
    public void An_earn_that_is_older_than_a_late_redeem_but_not_than_its_debt_pays_that_debt()
    {
        var ann = new MemoryShop().Ann;
        _ = (ann.Earn(10, expiresAt: "2025-02-01"), ann.Redeem(10, At("2025-01-02"), overdraw: true));

        ann.Earn(10, at: "2025-01-09");

        Assert.Equal([(10, At("2025-02-01"))], ann.Expiring);
    }

    [Fact]
    public void A_late_redeem_may_take_all_that_its_own_account_had_whatever_one_merged_later_owed()
    {
        var shop = new MemoryShop();
        _ = (shop.Bob.Buy(40, at: "2025-01-04"), shop.Ann.Buy(10), shop.Ann.Merge(shop.Bob));
        shop.Ann.Redeem(10, At("2025-01-04"), overdraw: true);

        Assert.Equal(-40, shop.Bob.Redeem(40, At("2025-01-06")).Change());
    }
}
