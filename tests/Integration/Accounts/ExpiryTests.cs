namespace LoyaltyPoints.Integration.Tests.Accounts;

public sealed class ExpiryTests(ServiceFixture fixture)
{
    [Fact]
    public async Task Expiry_with_no_sweep_takes_only_the_unspent_points_from_reads_spends_and_the_summary()
    {
        var shop = await fixture.OpenAsync();
        await shop.GiveAsync("kim", 60, "first", "2025-02-01T00:00:00Z");
        await shop.SpendAsync("kim", 45, "voucher");
        await shop.GiveAsync("kim", 32, "second");

        shop.Now = Times.At("2025-02-01");

        await shop.GetAsync("/members/kim").Expect(200, "balance.available=32");
        await shop.DoAsync("redeem", "kim", new { points = 33, reference = "a" })
            .Expect(422, "code=insufficient_points");
        await shop.GetAsync("/reports/summary").Expect(
            200, "earned=92", "redeemed=45", "expired=15", "outstanding=32", "liability=0.32");
        Assert.Equal(0, await shop.CountAsync("ledger where type = 'expire'"));
    }

    [Fact]
    public async Task Redeeming_takes_newer_points_first_if_they_expire_sooner()
    {
        var shop = await fixture.OpenAsync();
        await shop.GiveAsync("kim", 70, "autumn", "2025-10-01T00:00:00Z");
        await shop.GiveAsync("kim", 70, "spring", "2025-04-01T00:00:00Z");

        await shop.SpendAsync("kim", 55, "voucher");

        await shop.GetAsync("/members/kim").Expect(
            200, "expiring.0.points=15", "expiring.0.expiresAt=2025-04-01T00:00:00Z", "expiring.1.points=70");
    }

    [Fact]
    public async Task Points_earned_late_on_a_local_day_lasted_through_their_last_local_day()
    {
        var shop = await fixture.OpenAsync("""{"timeZone":"America/Denver","expiry":{"kind":"rolling","months":6}}""");

        await shop.ApplyAsync(
            "earn", "kim", new { amount = 44, reference = "boots", occurredAt = "2023-08-31T21:00:00-06:00" },
            "entry.points=44", "balance.available=0");

        await shop.GetAsync("/members/kim?at=2024-03-01T06:59:59.999999Z").Expect(200, "balance.available=44");
        await shop.GetAsync("/members/kim?at=2024-03-01T07:00:00Z").Expect(200, "balance.available=0");
    }

    [Fact]
    public async Task Reading_more_expiries_than_are_listed_moves_on_as_the_first_ones_pass()
    {
        var shop = await fixture.OpenAsync();
        var operations = Enumerable.Range(1, 40).Select(day => new
        {
            operation = "earn",
            member = "kim",
            points = day,
            reference = $"day-{day}",
            expiresAt = shop.Now.AddDays(day),
        });
        await shop.PostAsync("/batch", new { atomic = true, operations }).Expect(200);
        await shop.GetAsync("/members/kim").Expect(200, "expiring.count=25", "expiring.24.points=25");

        shop.Now = shop.Now.AddDays(10);

        await shop.GetAsync("/members/kim").Expect(200, "expiring.count=25", "expiring.0.points=11");
    }
}
