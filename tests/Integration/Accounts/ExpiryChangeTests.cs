using LoyaltyPoints.Application.Notifications.Events;

namespace LoyaltyPoints.Integration.Tests.Accounts;

/// <summary>No background job runs here, so each read meets accounts that the change has not reached.</summary>
public sealed class ExpiryChangeTests(ServiceFixture fixture)
{
    private const string ThreeMonths = """{"expiry":{"kind":"rolling","months":3}}""";
    private const string SixMonths = """{"expiry":{"kind":"rolling","months":6}}""";
    private const string Applied = """{"expiry":{"kind":"inactivity","months":3},"existingPoints":"apply"}""";
    private const string March = "2025-03-01T12:00:00Z";

    [Fact]
    public async Task Every_read_has_the_new_date_after_the_old_one_has_passed()
    {
        var shop = await ChangedAsync(ThreeMonths, SixMonths);
        shop.Now = Times.At("2025-05-01T00:00:00Z");

        await shop.GetAsync("/members/ann").Expect(
            200, "balance.available=100", "expiring.count=1", "expiring.0.expiresAt=2025-07-11T00:00:00Z");
        await shop.GetAsync("/members/ann?at=2025-02-01T00:00:00Z")
            .Expect(200, "expiring.0.expiresAt=2025-04-11T00:00:00Z");
        await shop.GetAsync("/members/ann?at=2025-07-11T00:00:00Z").Expect(200, "balance.available=0");
        await shop.GetAsync("/members").Expect(200, "items.1.balance.available=30");
        await shop.GetAsync("/reports/summary").Expect(200, "outstanding=130", "expired=0");
        await shop.GetAsync("/members/ann/ledger").Expect(
            200, "items.count=2", "items.1.type=reschedule", $"items.1.occurredAt={March}",
            "items.1.summary=The expiry rule changed. 100 points: now good through 10 July 2025 "
            + "(before: through 10 April 2025).");
        await shop.GetAsync("/reports/expiry").Expect(
            200, "items.count=1", "items.0.period=2025-07", "items.0.points=130");
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task Reports_count_the_expiry_of_points_that_had_none_before()
    {
        var shop = await ChangedAsync("{}", Applied);

        await shop.GetAsync("/reports/summary?at=2025-06-01T23:59:59Z").Expect(200, "outstanding=130");
        await shop.GetAsync("/reports/summary?at=2025-06-02T00:00:00Z").Expect(200, "outstanding=0", "expired=130");
        shop.Now = Times.At("2025-05-01T00:00:00Z");
        await shop.PutAsync("/program", (await shop.GetAsync("/program")).Body).Expect(200, "existingPoints=apply");
        shop.Now = Times.At("2025-06-02T00:00:00Z");
        await shop.GetAsync("/reports/roll-forward").Expect(200, "items.5.expired=130", "items.5.closing=0");
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task A_sale_leaves_the_change_for_later_and_a_late_order_gets_it_at_once()
    {
        var shop = await ChangedAsync(ThreeMonths, "{}");
        shop.Now = Times.At("2025-03-02T00:00:00Z");
        await shop.BuyAsync("ann", 5, "c");
        Assert.Equal(0, await shop.CountAsync("ledger where type = 'reschedule'"));

        shop.Now = Times.At("2025-05-01T00:00:00Z");
        var order = new { member = "cy", placedAt = ShopSteps.Start, lines = new[] { new { amount = 40 } } };
        await shop.PutAsync("/orders/late", order).Expect(200, "balance.available=40");
        await shop.GetAsync("/members/ann").Expect(200, "balance.available=105", "expiring.count=0");
        await shop.GetAsync("/reports/expiry").Expect(200, "items.count=0");
        Assert.Equal(0, await shop.CountAsync("ledger where type = 'expire'"));
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task Nobody_is_warned_of_the_old_date()
    {
        var shop = await ChangedAsync(ThreeMonths, SixMonths);
        shop.Now = Times.At("2025-04-05T00:00:00Z");
        await shop.HandleAsync(new WarnOfExpiry());
        Assert.Equal(0, await shop.CountAsync("expiry_totals where warned"));

        await shop.GetAsync("/reports/expiry").Expect(200);
        shop.Now = Times.At("2025-07-05T00:00:00Z");
        await shop.HandleAsync(new WarnOfExpiry());
        Assert.Equal(2, await shop.CountAsync("expiry_totals where warned"));
    }

    [Theory]
    [InlineData(SixMonths, 130, 0, "130 points of 2 members will last longer.")]
    [InlineData(
        """{"expiry":{"kind":"rolling","days":7},"existingPoints":"apply"}""", 0, 130,
        "130 points of 2 members will expire sooner.")]
    [InlineData(
        """{"existingPoints":"keep"}""", 0, 0, "The points that members already have keep their expiry.")]
    public async Task What_if_counts_the_points_that_would_move(string draft, int later, int sooner, string summary)
    {
        var shop = await ChangedAsync(ThreeMonths, ThreeMonths);

        await shop.PostAsync("/program/what-if", draft).Expect(
            200, $"existingPoints.later.points={later}", $"existingPoints.sooner.points={sooner}",
            $"existingPointsSummary={summary}");
    }

    private async Task<Shop> ChangedAsync(string before, string after)
    {
        var shop = await fixture.OpenAsync(before);
        await shop.BuyAsync("ann", 100, "a");
        await shop.BuyAsync("bob", 30, "b");
        shop.Now = Times.At(March);
        await shop.PutAsync("/program", after).Expect(200);
        return shop;
    }
}
