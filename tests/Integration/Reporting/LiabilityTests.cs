namespace LoyaltyPoints.Integration.Tests.Reporting;

public sealed class LiabilityTests(ServiceFixture fixture)
{
    [Fact]
    public async Task Debts_follow_merges_erasures_and_backdated_operations_at_the_point_value_of_their_time()
    {
        var shop = await fixture.OpenAsync("{}");
        await shop.GiveAsync("ann", 3057, "a");
        await OweAsync(shop, "bob", 600);
        shop.Now = Times.At("2025-02-10");
        await OweAsync(shop, "cy", 50);
        await OweAsync(shop, "di", 7);
        await shop.GiveAsync("eve", 20, "e", "2025-03-20T00:00:00Z");
        shop.Now = Times.At("2025-03-10");
        await shop.PutAsync("/program", """{"pointValue":"0.02"}""").Expect(200);
        await shop.ApplyAsync("merge", "ann", new { from = "bob", reference = "m" });
        await shop.DeleteAsync("/members/di").Expect(204);
        shop.Now = Times.At("2025-04-10");
        await shop.GetAsync("/reports/liability").Expect(200, "items.1.debts=657", "items.2.debts=50");

        await shop.ApplyAsync("earn", "cy", new { points = 80, reference = "l", occurredAt = "2025-02-20T00:00:00Z" });

        var printed = await fixture.RunAsync(shop, "report", "liability", "--through", "2025-04-10", "--format", "csv");
        Assert.Equal(
            [
                "period,closing,debts,owed,pointValue,closingValue,debtsValue,liability,openVouchers,"
                    + "openVouchersPoints,openVouchersValue,total,currency",
                "2025-01,2457,600,3057,0.01,24.57,6.00,30.57,0,0,0,30.57,USD",
                "2025-02,2500,607,3107,0.01,25.00,6.07,31.07,0,0,0,31.07,USD",
                "2025-03,2487,0,2487,0.02,49.74,0.00,49.74,0,0,0,49.74,USD",
                "2025-04,2487,0,2487,0.02,49.74,0.00,49.74,0,0,0,49.74,USD",
            ],
            printed.Expect(0).Trim().Split('\n'));
        await AssertTiedAsync(shop, "by=month", periods: 4);
        await AssertTiedAsync(shop, "by=day&from=2025-02-19&through=2025-02-20", periods: 2);
        await shop.GetAsync("/reports/liability?from=2030-01-01").Expect(200, "items.count=0");
        await shop.GetAsync("/reports/liability?from=2025-02-01&through=2025-01-01").Expect(400);
    }

    [Fact]
    public async Task A_voucher_counts_until_it_is_used_cancelled_or_expired()
    {
        var shop = await fixture.OpenAsync("{}");
        await shop.PutAsync("/rewards/five", """{"points":100,"voucher":{"amountOff":"5.00","validDays":21}}""")
            .Expect(200);
        await shop.PutAsync("/rewards/tenth", """{"points":200,"voucher":{"percentOff":10}}""").Expect(200);
        await shop.GiveAsync("ann", 1000, "a");
        await shop.GiveAsync("bob", 200, "b");
        var used = await RedeemAsync("ann", "tenth", "used");
        await RedeemAsync("ann", "five", "good-through-january");
        await RedeemAsync("ann", "tenth", "cancelled");
        await RedeemAsync("ann", "tenth", "kept");
        await RedeemAsync("bob", "tenth", "erased");
        await shop.PostAsync($"/vouchers/{await RedeemAsync("ann", "five", "brief")}/use", new { reference = "s1" })
            .Expect(200);
        shop.Now = Times.At("2025-02-01");
        await shop.PostAsync($"/vouchers/{used}/use", new { reference = "s2" }).Expect(200);
        await shop.PutAsync("/program", """{"pointValue":"0.03"}""").Expect(200);
        await shop.GetAsync("/reports/liability").Expect(200);
        shop.Now = Times.At("2025-03-05");
        await shop.ApplyAsync("reverse", "ann", new { redemption = "cancelled", reference = "back" });
        await shop.DeleteAsync("/members/bob").Expect(204);

        await shop.GetAsync("/reports/liability").Expect(
            200,
            "items.0.openVouchers.count=5", "items.0.openVouchers.points=900", "items.0.openVouchers.value=13.00",
            "items.0.liability=2.00", "items.0.total=15.00",
            "items.1.openVouchers.count=3", "items.1.openVouchers.value=18.00", "items.1.total=27.00",
            "items.2.openVouchers.count=1", "items.2.openVouchers.value=6.00", "items.2.total=21.00");
        await AssertTiedAsync(shop, "by=month", periods: 3);

        async Task<string> RedeemAsync(string member, string reward, string reference) =>
            (await shop.ApplyAsync("redeem", member, new { reward, reference })).Text("voucher.code");
    }

    [Theory]
    [InlineData("Asia/Kathmandu", "2025-03-31T18:15:00Z")]
    [InlineData("America/Los_Angeles", "2025-04-01T07:00:00Z")]
    public async Task A_period_ends_at_midnight_in_the_programs_zone(string timeZone, string midnight)
    {
        var shop = await fixture.OpenAsync($$"""{"timeZone":"{{timeZone}}"}""");
        await shop.PutAsync("/rewards/five", """{"points":10,"voucher":{"amountOff":"5"}}""").Expect(200);
        await shop.GiveAsync("ann", 100, "a");
        foreach (var (index, time) in new[] { Times.At(midnight).AddMicroseconds(-1), Times.At(midnight) }.Index())
        {
            shop.Now = time;
            await OweAsync(shop, $"debtor{index}", 30);
            await shop.ApplyAsync("redeem", "ann", new { reward = "five", reference = $"v{index}" });
        }

        await shop.GetAsync("/reports/liability?from=2025-03-01").Expect(
            200, "items.0.debts=30", "items.0.owed=90", "items.0.openVouchers.count=1",
            "items.1.debts=60", "items.1.owed=80", "items.1.openVouchers.count=2");
        await AssertTiedAsync(shop, "from=2025-03-01", periods: 2);
    }

    private static async Task OweAsync(Shop shop, string member, int points)
    {
        await shop.GiveAsync(member, points, $"{member}-bought");
        await shop.SpendAsync(member, points, $"{member}-spent");
        await shop.ApplyAsync("refund", member, new { purchase = $"{member}-bought", reference = $"{member}-back" });
    }

    private static async Task AssertTiedAsync(Shop shop, string query, int periods)
    {
        var rows = (await shop.GetAsync($"/reports/liability?{query}").Expect(200, $"items.count={periods}")).Items();
        var rollForward = await shop.GetAsync($"/reports/roll-forward?{query}");
        foreach (var (index, row) in rows.Index())
        {
            rollForward.Expect(
                200, $"items.{index}.closing={row.Text("closing")}",
                $"items.{index}.value.closing={row.Text("closingValue")}");
            await shop.GetAsync($"/reports/summary?at={row.Text("closingAt")}").Expect(
                200,
                $"outstanding={row.Text("closing")}",
                $"liability={row.Text("liability")}",
                $"openVouchers.count={row.Text("openVouchers.count")}",
                $"openVouchers.value={row.Text("openVouchers.value")}");
        }
    }
}
