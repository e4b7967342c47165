using LoyaltyPoints.Domain.Tests.Laws;

namespace LoyaltyPoints.Domain.Tests.Accounts;

/// <summary>It is 1 June 2025, and the lists are as of 1 March unless a test says otherwise.</summary>
public sealed class ListedBalanceTests : IDisposable
{
    private const string March = "2025-03-01";

    private const string Tiers = """
        "levels":[{"name":"Silver","threshold":100},{"name":"Gold","threshold":500,"multiplier":2}]
        """;

    private readonly MemoryShop shop = new(now: "2025-06-01");

    private MemoryMember Ann => shop.Ann;

    public void Dispose()
    {
        var checks = new StoreChecks(shop.Store);
        checks.AssertSound(shop.Now);
        checks.AssertSoundAcrossAccounts();
        WhatIf.AssertChangesNothing(shop);
    }

    [Theory]
    [InlineData("2025-02-01", 100)]
    [InlineData(March, 100)]
    [InlineData("2025-03-01T00:00:00.000001Z", 140)]
    public void A_purchase_moves_points_only_if_it_is_after_the_list(string at, long total)
    {
        Ann.List(100, March);
        Ann.Buy(40, at);
        shop.Bob.Buy(40, at);
        shop.Bob.List(100, March);

        Assert.Equal((total, total), (Ann.Total, shop.Bob.Total));
    }

    [Fact]
    public void A_member_who_is_listed_with_nothing_gets_nothing_from_history()
    {
        Ann.List(0, March);

        Ann.Buy(40, "2025-02-01");

        Assert.Equal(new ModelBalance(0), Ann.Balance);
    }

    [Fact]
    public void A_read_of_the_past_shows_the_history_and_then_the_list()
    {
        Ann.List(100, March);

        Ann.Buy(40, "2025-02-01");

        Assert.Equal(40, Ann.HistoryAt(At("2025-02-15"))!.Balance.Available.Value);
        Assert.Equal(100, Ann.HistoryAt(At(March))!.Balance.Available.Value);
    }

    [Theory]
    [InlineData("2025-02-10", 100)]
    [InlineData("2025-04-01", 70)]
    public void A_refund_of_an_old_purchase_counts_by_its_own_time(string at, long total)
    {
        Ann.List(100, March);

        Ann.Refund(Ann.Buy(40, "2025-02-01"), 30, At(at));

        Assert.Equal(total, Ann.Total);
    }

    [Fact]
    public void An_old_redemption_needs_no_points_and_can_be_reversed()
    {
        Ann.List(0, March);

        var redemption = Ann.Redeem(500, At("2025-02-01")).Value;
        Assert.Equal(new ModelBalance(0), Ann.Balance);

        Ann.Reverse(redemption);
        Assert.Equal(new ModelBalance(500), Ann.Balance);
    }

    [Theory]
    [InlineData(true, 70)]
    [InlineData(false, 100)]
    public void The_figure_includes_points_that_are_held(bool isCaptured, long available)
    {
        Ann.Earn(50);
        var hold = Ann.Hold(30).Value;

        Ann.List(100, "2025-06-01");
        Assert.Equal(new ModelBalance(70, Held: 30), Ann.Balance);

        _ = isCaptured ? Ann.Capture(hold) : Ann.Release(hold);
        Assert.Equal(new ModelBalance(available), Ann.Balance);
    }

    [Theory]
    [InlineData("rolling")]
    [InlineData("inactivity")]
    public void Listed_points_expire_from_the_time_of_the_list_whatever_the_history(string kind)
    {
        shop.PutProgram($$$"""{"expiry":{"kind":"{{{kind}}}","days":100}}""");
        Ann.Buy(100, "2025-01-01");

        Ann.List(100, March);

        Assert.Equal([(100L, At("2025-06-10"))], Ann.Expiring);
    }

    [Fact]
    public void The_latest_list_counts_whichever_is_imported_first()
    {
        Ann.List(300, "2025-04-01");

        Ann.List(100, March);

        Assert.Equal((300, 300), (Ann.Total, Ann.Tier.Credit.Value));
    }

    [Fact]
    public void The_same_list_as_of_an_earlier_time_replaces_it()
    {
        Ann.Buy(40, "2025-04-01");
        Ann.List(100, "2025-05-01");

        Ann.List(100, March);

        Assert.Equal((140, 140), (Ann.Total, Ann.Tier.Credit.Value));
    }

    [Fact]
    public void A_list_covers_the_accounts_that_were_merged_before_it_was_imported()
    {
        Ann.Buy(10, "2025-02-01");
        shop.Bob.Buy(20, "2025-02-01");
        shop.Bob.Buy(5, "2025-04-01");
        Ann.Merge(shop.Bob);

        Ann.List(100, March);
        shop.Bob.Buy(7, "2025-02-02");

        Assert.Equal(105, Ann.Total);
    }

    [Fact]
    public void An_older_list_after_a_merge_leaves_the_newer_list_of_one_account_as_it_is()
    {
        Ann.Buy(10, "2025-03-15");
        shop.Bob.List(30, "2025-04-01");
        Ann.Merge(shop.Bob);

        Ann.List(100, March);

        Assert.Equal(140, Ann.Total);
    }

    [Fact]
    public void Two_listed_members_who_merge_have_both_figures()
    {
        Ann.List(100, March);
        shop.Bob.List(30, March);
        Ann.Merge(shop.Bob);

        shop.Bob.Buy(7, "2025-02-02");

        Assert.Equal(130, Ann.Total);
    }

    [Theory]
    [InlineData(null, null, 600, "Gold")]
    [InlineData("gold", null, 40, "Gold")]
    [InlineData("", null, 600, null)]
    [InlineData("Platinum", null, 600, null)]
    [InlineData(null, 120L, 600, "Silver")]
    [InlineData(null, 900L, 40, "Gold")]
    [InlineData("Silver", 900L, 600, "Silver")]
    public void The_listed_tier_decides_then_the_lifetime_total_and_then_the_balance(
        string? tier, long? lifetime, long points, string? expected)
    {
        shop.PutProgram($$$"""{"tiers":{{{{Tiers}}}}}""");

        Ann.List(points, March, tier, lifetime);

        Assert.Equal(expected, Ann.Tier.Level?.Name);
    }

    [Fact]
    public void A_listed_tier_is_kept_for_the_window()
    {
        shop.PutProgram($$$"""{"tiers":{"windowMonths":6,{{{Tiers}}}}}""");

        Ann.List(40, March, "Gold");

        Assert.Equal(("Gold", At("2025-09-01")), (Ann.Tier.Level?.Name, Ann.Tier.Until));
    }

    [Fact]
    public void A_listed_tier_counts_once_the_program_has_it()
    {
        Ann.List(40, March, "GOLD");

        shop.PutProgram($$$"""{"tiers":{{{{Tiers}}}}}""");

        Assert.Equal("Gold", Ann.Tier.Level?.Name);
    }

    [Fact]
    public void A_newer_list_lowers_the_tier_of_a_list_but_not_one_that_staff_set()
    {
        shop.PutProgram($$$"""{"tiers":{{{{Tiers}}}}}""");
        Ann.List(600, March, "Gold");
        shop.Bob.List(600, March);
        shop.Bob.Set(membership => membership with { Tier = new() { Name = "Gold" } });

        Ann.List(40, "2025-04-01", "Silver");
        shop.Bob.List(40, "2025-04-01", "Silver");

        Assert.Equal(("Silver", "Gold"), (Ann.Tier.Level?.Name, shop.Bob.Tier.Level?.Name));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("Gold")]
    public void History_earns_without_the_lists_tier_and_its_credit_is_not_added_to_the_lists(string? tier)
    {
        shop.PutProgram($$$"""{"tiers":{{{{Tiers}}}}}""");
        Ann.List(600, March, tier);

        var (before, after) = (Ann.Buy(40, "2025-02-01"), Ann.Buy(10, "2025-04-01"));

        Assert.Equal((40, 20), (before.Points.Value, after.Points.Value));
        Assert.Equal(tier is null ? 620 : 60, Ann.Tier.Credit.Value);
    }

    [Theory]
    [InlineData("2025-02-20", 100)]
    [InlineData("2025-03-05", 140)]
    public void An_order_that_was_placed_before_the_list_counts_by_when_it_was_paid(string paidAt, long total)
    {
        Ann.List(100, March);
        Put("""{"status":"pending","lines":[{"amount":40}]}""", "2025-02-01");

        Put("""{"lines":[{"amount":40}]}""", paidAt);

        Assert.Equal(total, Ann.Total);
    }

    [Theory]
    [InlineData("""{"lines":[{"amount":40}]}""", """{"lines":[{"amount":55}]}""", 115)]
    [InlineData("""{"lines":[{"amount":40}]}""", """{"status":"cancelled"}""", 60)]
    [InlineData("""{"status":"cancelled"}""", """{"lines":[{"amount":40}]}""", 140)]
    public void Only_the_change_to_an_order_since_the_list_moves_points(string before, string after, long total)
    {
        Put("""{"lines":[{"amount":40}]}""", "2025-02-01");
        Put(before, "2025-02-10");
        Put(after, "2025-04-01");

        Ann.List(100, March);

        Assert.Equal(total, Ann.Total);
    }

    private void Put(string version, string updatedAt) =>
        Assert.Null(shop.Orders.Put("o", "ann", version, At("2025-02-01"), At(updatedAt)).Refusal);
}
