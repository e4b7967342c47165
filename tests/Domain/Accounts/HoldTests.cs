using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Domain.Tests.Accounts;

public sealed class HoldTests
{
    private readonly MemoryShop shop = new();

    public HoldTests()
    {
        shop.Ann.Earn(10, expiresAt: "2025-02-01");
        shop.Ann.Earn(20, expiresAt: "2025-09-01");
    }

    [Theory]
    [InlineData("2025-01-10T12:14:59.999999Z", 25)]
    [InlineData("2025-01-10T12:15:00Z", 0)]
    public void Holding_with_no_expiry_given_lapses_after_15_minutes(string now, long held)
    {
        Assert.Equal(0, shop.Ann.Hold(25).Change());

        shop.Now = At(now);

        Assert.Equal(new ModelBalance(30 - held, Held: held), shop.Ann.Balance);
    }

    [Fact]
    public void Holding_until_a_time_that_has_come_is_refused() =>
        Assert.Equal(RefusalCode.InvalidRequest, shop.Ann.Hold(1, until: shop.Now).Refusal?.Code);

    [Fact]
    public void Capturing_part_spends_the_soonest_expiry_and_releases_the_rest()
    {
        Assert.Equal(-12, shop.Ann.Capture(shop.Ann.Hold(25).Value, 12).Change());

        Assert.Equal(new ModelBalance(18), shop.Ann.Balance);
        Assert.Equal([(18, At("2025-09-01"))], shop.Ann.Expiring);
    }

    [Fact]
    public void Capturing_after_the_held_points_expiry_still_spends_them()
    {
        var hold = shop.Ann.Hold(10, until: At("2025-04-01")).Value;

        shop.Now = At("2025-03-01");

        Assert.Equal(-10, shop.Ann.Capture(hold).Change());
        Assert.Equal(new ModelBalance(20), shop.Ann.Balance);
    }

    [Fact]
    public void A_lapse_noticed_late_expires_each_returned_point_at_its_right_time()
    {
        shop.Ann.Hold(25, until: At("2025-04-01"));

        shop.Now = At("2026-01-01");

        Assert.Equal(
            [
                (EntryType.Lapse, 0, At("2025-04-01")),
                (EntryType.Expire, -10, At("2025-04-01")),
                (EntryType.Expire, -20, At("2025-09-01")),
            ],
            shop.Ann.Entries[3..].Select(entry => entry.InBrief()));
    }

    [Fact]
    public void Capturing_more_than_is_held_is_refused() =>
        Assert.Equal(RefusalCode.CaptureExceedsHold, shop.Ann.Capture(shop.Ann.Hold(5).Value, 6).Refusal?.Code);

    [Fact]
    public void Closing_a_hold_that_is_captured_released_or_lapsed_is_refused()
    {
        LedgerEntry[] holds = [shop.Ann.Hold(1).Value, shop.Ann.Hold(2).Value, shop.Ann.Hold(3).Value];
        shop.Ann.Capture(holds[0]);
        shop.Ann.Release(holds[1]);
        shop.Now += Hold.DefaultDuration;

        Assert.All(
            holds.SelectMany(hold => new[] { shop.Ann.Capture(hold), shop.Ann.Release(hold) }),
            result => Assert.Equal(RefusalCode.HoldClosed, result.Refusal?.Code));
    }

    [Fact]
    public void Reversing_a_partial_capture_returns_only_what_it_spent()
    {
        var capture = shop.Ann.Capture(shop.Ann.Hold(25).Value, 12).Value;

        Assert.Equal(12, shop.Ann.Reverse(capture).Change());
        Assert.Equal([(10, At("2025-02-01")), (20, At("2025-09-01"))], shop.Ann.Expiring);
    }

    [Fact]
    public void Holds_that_came_with_a_merge_lapse_each_at_its_time_and_in_order()
    {
        var (cy, di) = (shop["cy"], shop["di"]);
        _ = (cy.Earn(30), cy.Hold(10, At("2025-01-18")), cy.Hold(5, At("2025-01-11")), cy.Hold(3, At("2025-01-12")));
        _ = (di.Earn(1), di.Merge(cy));

        shop.Now = At("2025-01-12");

        Assert.Equal(new ModelBalance(21, Held: 10), di.Balance);
        Assert.Equal([At("2025-01-11"), At("2025-01-12")], di.Entries[^2..].Select(entry => entry.OccurredAt));
    }
}
