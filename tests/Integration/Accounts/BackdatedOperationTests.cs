namespace LoyaltyPoints.Integration.Tests.Accounts;

/// <summary>What the corrections for backdated operations look like from outside.</summary>
public sealed class BackdatedOperationTests(ServiceFixture fixture)
{
    [Fact]
    public async Task A_restore_says_why_and_counts_in_the_month_of_the_expiry_that_it_undoes()
    {
        var shop = await fixture.OpenAsync("""{"expiry":{"kind":"inactivity","days":45}}""");
        await shop.BuyAsync("ann", 500, "first");
        shop.Now = Times.At("2025-03-03");
        await shop.GetAsync("/reports/roll-forward").Expect(200, "items.1.expired=500", "items.1.closing=0");

        var late = new { amount = 40, reference = "offline", occurredAt = "2025-02-20T10:00:00Z" };
        await shop.ApplyAsync("earn", "ann", late, "entry.points=40", "balance.available=540");

        await shop.GetAsync("/members/ann/ledger").Expect(
            200,
            "items.count=4",
            "items.3.type=restore",
            "items.3.points=500",
            "items.3.occurredAt=2025-02-25T00:00:00Z",
            "items.3.explanation.correction.cause=earn",
            "items.3.explanation.correction.reference=offline");
        await shop.GetAsync("/reports/summary").Expect(200, "earned=540", "expired=0", "outstanding=540");
        await shop.GetAsync("/reports/roll-forward").Expect(200, "items.1.expired=0", "items.1.closing=540");
        await shop.GetAsync("/members/ann?at=2025-02-26T00:00:00Z")
            .Expect(200, "balance.available=540", "expiring.0.expiresAt=2025-04-07T00:00:00Z");
        (await shop.ListAsync("/events"))[^1].Has("type=loyalty.entry.restore", "data.balance.available=540");
        await shop.GetAsync("/audit?action=restore").Expect(200, "items.0.actor=system", "items.0.member=ann");
        await shop.AssertReplayAgreesAsync();
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task A_hold_that_lapses_makes_a_forgiven_refund_good_before_and_after_the_sweep()
    {
        var shop = await fixture.OpenAsync("""{"shortfall":"forgive"}""");
        await shop.BuyAsync("ann", 100, "coat");
        await shop.ApplyAsync("hold", "ann", new { points = 100, reference = "cart" });
        await shop.ApplyAsync("refund", "ann", new { purchase = "coat", reference = "back" }, "entry.points=0");
        shop.Now = shop.Now.AddHours(1);

        for (var sweeps = 0; sweeps < 2; sweeps++)
        {
            await shop.GetAsync("/members/ann").Expect(200, "balance.available=0", "balance.held=0");
            await shop.GetAsync("/reports/summary").Expect(200, "clawedBack=100", "expired=0", "outstanding=0");
            await shop.SweepAsync();
        }

        await shop.VerifyAsync();
    }

    [Fact]
    public async Task A_redeem_repeats_only_with_its_own_time_and_overdraw()
    {
        var shop = await fixture.OpenAsync();
        await shop.GiveAsync("ann", 5, "start");
        var redeem = new { points = 8, reference = "till", occurredAt = ShopSteps.Start, overdraw = true };

        await shop.ApplyAsync("redeem", "ann", redeem, "entry.points=-8", "balance.available=-3");

        await shop.DoAsync("redeem", "ann", redeem).Expect(200, "balance.available=-3");
        await shop.DoAsync("redeem", "ann", redeem with { overdraw = false }).Expect(409);
        await shop.DoAsync("redeem", "ann", redeem with { occurredAt = "2025-01-10T11:00:00Z" }).Expect(409);
        await shop.ApplyAsync("reverse", "ann", new { redemption = "till", reference = "undo" }, "balance.available=5");
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task A_hold_lasts_ten_years_at_most()
    {
        var shop = await fixture.OpenAsync();
        await shop.GiveAsync("ann", 5, "start");

        await shop.DoAsync("hold", "ann", new { points = 1, reference = "a", expiresAt = "2036-01-01T00:00:00Z" })
            .Expect(400, "errors.expiresAt.0=must be in the future, by at most 3660 days");
        await shop.ApplyAsync("hold", "ann", new { points = 1, reference = "a", expiresAt = "2035-01-01T00:00:00Z" });
    }
}
