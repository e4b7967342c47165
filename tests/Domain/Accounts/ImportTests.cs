namespace LoyaltyPoints.Domain.Tests.Accounts;

/// <summary>Rows that are imported on 10 January 2025, for a member who may have entries.</summary>
public sealed class ImportTests
{
    private readonly MemoryShop shop = new(now: "2025-01-10");

    private MemoryMember Ann => shop.Ann;

    [Theory]
    [InlineData("2025-01-04", 10)]
    [InlineData("2025-01-06", 10)]
    [InlineData("2025-01-07", 0)]
    public void A_spend_needs_points_that_were_available_at_its_time(string at, long left)
    {
        shop.PutProgram("""{"pendingDays":2}""");
        Ann.Buy(10, at: "2025-01-05");

        Ann.Import(rows => rows.Redeem(10, at));

        Assert.Equal(new ModelBalance(left), Ann.Balance);
    }

    [Theory]
    [InlineData(20, 0)]
    [InlineData(21, 20)]
    public void A_spend_is_refused_if_it_leaves_a_later_one_short(long points, long left)
    {
        Ann.Buy(30, at: "2025-01-02");
        Ann.Redeem(10);

        Ann.Import(rows => rows.Redeem(points, "2025-01-05"));

        Assert.Equal(new ModelBalance(left), Ann.Balance);
    }

    [Fact]
    public void A_spend_is_not_refused_for_a_later_one_that_was_short_already()
    {
        Ann.Buy(30, at: "2025-01-02");
        Ann.Redeem(40, overdraw: true);

        Ann.Import(rows => rows.Redeem(10, "2025-01-05"));

        Assert.Equal(new ModelBalance(-20), Ann.Balance);
    }

    [Theory]
    [InlineData("debt", -30)]
    [InlineData("forgive", 0)]
    public void A_spend_may_leave_later_refunds_short(string shortfall, long left)
    {
        shop.PutProgram($$"""{"shortfall":"{{shortfall}}"}""");
        var purchase = Ann.Buy(40, at: "2025-01-02");
        Ann.Refund(purchase, 30);
        Ann.Refund(purchase);
        Ann.Buy(0);

        Ann.Import(rows => rows.Redeem(30, "2025-01-05"));

        Assert.Equal(new ModelBalance(left), Ann.Balance);
    }

    [Fact]
    public void A_spend_takes_the_points_of_a_hold_that_had_lapsed()
    {
        Ann.Buy(10);
        Ann.Hold(10, At("2025-01-11"));
        Ann.Buy(20, at: "2025-01-08");
        shop.Now = At("2025-01-12");

        Ann.Import(rows => rows.Redeem(30, "2025-01-11"));

        Assert.Equal(new ModelBalance(0), Ann.Balance);
    }

    [Fact]
    public void Late_purchases_are_pending_only_as_long_as_their_own_time_says()
    {
        shop.PutProgram("""{"pendingDays":2}""");
        Ann.Buy(10);

        Ann.Import(rows => _ = (rows.Adjust(30, "2025-01-03"), rows.Buy(7, "2025-01-07")));

        Assert.Equal(new ModelBalance(37, Pending: 10), Ann.Balance);
    }

    [Fact]
    public void A_run_of_late_rows_is_corrected_from_the_time_of_its_first()
    {
        shop.PutProgram("""{"expiry":{"kind":"rolling","days":3}}""");
        Ann.Import(rows => rows.Adjust(30, "2025-01-05"));

        Ann.Import(rows => _ =
            (rows.Buy(10, "2025-01-01"), rows.Adjust(5, "2025-01-07"), rows.Redeem(10, "2025-01-08")));

        Assert.Equal(new ModelBalance(30), Ann.HistoryAt(At("2025-01-06"))!.Balance.ToFunds());
        Assert.Equal(new ModelBalance(5), Ann.Balance);
    }

    [Fact]
    public void A_late_purchase_pays_the_debt_of_a_late_refund_in_place_of_newer_points()
    {
        Ann.Earn(30, expiresAt: "2025-02-01");

        Ann.Import(rows => _ = (rows.Refund(null, 20, "2025-01-02"), rows.Buy(10, "2025-01-04")));

        Assert.Equal([(20, At("2025-02-01"))], Ann.Expiring);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(60)]
    public void An_offset_and_a_refund_of_the_purchase_leave_what_that_refund_alone_would(long spent)
    {
        Ann.Earn(50, expiresAt: "2025-02-01", at: "2025-01-01");
        Ann.Import(rows => rows.Refund(null, 20, "2025-01-06"));
        _ = spent > 0 ? Ann.Redeem(spent, overdraw: true) : null;

        Ann.Import(rows =>
        {
            var purchase = rows.Buy(30, "2025-01-03").Value;
            rows.Offset(20, "2025-01-06");
            rows.Refund(purchase, 20, "2025-01-06");
        });

        Assert.Equal((60 - spent, 60), (Ann.Total, Ann.Tier.Credit.Value));
        Assert.Equal(spent > 0 ? [] : [(50, At("2025-02-01"))], Ann.Expiring);
        WhatIf.AssertChangesNothing(shop);
    }

    [Fact]
    public void An_offset_pays_a_debt_of_its_time()
    {
        Ann.Buy(10);

        Ann.Import(rows => _ = (rows.Refund(null, 30, "2025-01-05"), rows.Offset(30, "2025-01-08")));

        Assert.Equal(new ModelBalance(10), Ann.Balance);
    }

    [Fact]
    public void A_refund_dated_before_a_purchase_that_a_fast_clock_dated_ahead_takes_its_points()
    {
        var purchase = Ann.Buy(10, at: "2025-01-10T00:02Z");
        _ = (Ann.Earn(20, expiresAt: "2025-02-01", at: "2025-01-02"), Ann.Redeem(5, At("2025-01-05")));
        shop.Now = At("2025-01-11");

        Ann.Import(rows => rows.Refund(purchase, 10, "2025-01-09"));

        Assert.Equal(new ModelBalance(15), Ann.Balance);
    }
}
