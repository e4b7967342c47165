namespace LoyaltyPoints.Integration.Tests.Orders;

public sealed class RaceTests(ServiceFixture fixture, SecondService second) : IClassFixture<SecondService>
{
    private const string Waiting =
        "pg_locks where locktype = 'advisory' and classid = hashtext(current_schema)::oid and not granted";

    [Theory]
    [InlineData(false, "ann")]
    [InlineData(true, "ann")]
    [InlineData(false, "bob")]
    [InlineData(true, "bob")]
    public Task Two_versions_at_once_on_two_instances_end_as_the_newer(bool isKnown, string olderMember) =>
        InRoundsAsync(async (shop, round) =>
        {
            var (id, newer) = ($"o{round}", new { member = $"ann{round}", amount = 30, updatedAt = shop.Now });
            var older = new { member = $"{olderMember}{round}", amount = 80, updatedAt = shop.Now.AddHours(-1) };
            if (isKnown)
            {
                await shop.OrderAsync(id, new { member = "cy", amount = 5, updatedAt = shop.Now.AddHours(-2) });
            }

            await shop.RaceAsync(
                round, () => shop.OrderAsync(id, newer), () => second.Mirror(shop).OrderAsync(id, older));

            await shop.HasAsync(newer.member, 30);
            await shop.GetAsync("/reports/summary").Expect(200, $"outstanding={30 * (round + 1)}");
        });

    /// <summary>The second finds no order, waits for the ledger, and by then sees the first one's earn.</summary>
    [Theory]
    [InlineData("ann")]
    [InlineData("bob")]
    public async Task An_order_that_is_made_between_two_reads_of_another_version_is_not_another_purchase(string member)
    {
        var shop = await fixture.OpenAsync();
        var waiting = "pg_locks where relation = 'ledger'::regclass and not granted";
        await shop.GiveAsync("bob", 1, "gift");
        Task<Reply> newer, older;
        Task gate;
        await using (var holder = await shop.HoldOpenAsync("lock table audit in exclusive mode"))
        {
            newer = shop.OrderAsync("o1", new { member = "cy", amount = 30, updatedAt = shop.Now });
            await shop.BlocksSomeoneAsync(holder);
            gate = shop.SqlAsync("begin; lock table ledger; commit");
            await Eventually.Passes(async () => Assert.Equal(1, await shop.CountAsync(waiting)));
            var version = new { member, amount = 80, updatedAt = shop.Now.AddHours(-1) };
            older = second.Mirror(shop).OrderAsync("o1", version);
            await Eventually.Passes(async () => Assert.True(await shop.CountAsync(waiting) > 1));
        }

        await Task.WhenAll(newer, gate, older);

        await shop.HasAsync("cy", 30);
        await shop.GetAsync("/reports/summary").Expect(200, "outstanding=31");
    }

    [Theory]
    [InlineData("paid", 30)]
    [InlineData("cancelled", 0)]
    public Task A_racing_earn_is_refused_or_taken_over_at_the_latest_by_a_repeat(string status, int points) =>
        InRoundsAsync(async (shop, round) =>
        {
            var (id, member) = ($"o{round}", $"ann{round}");

            var replies = await shop.RaceAsync(
                round,
                () => shop.DoAsync("earn", member, new { amount = 80, reference = id }),
                () => second.Mirror(shop).OrderAsync(id, new { member, status, amount = 30 }));

            Assert.Contains(replies[0].Status, (int[])[201, 409]);
            await (status == "paid" ? Task.CompletedTask : shop.OrderAsync(id, new { member, status, amount = 30 }));
            await shop.GetAsync("/reports/summary").Expect(200, $"outstanding={points * (round + 1)}");
        });

    /// <summary>The redeem has found that no order waits for it, and is held just short of its commit.</summary>
    [Fact]
    public async Task A_redeem_that_races_a_guests_cancelled_order_comes_back()
    {
        var shop = await fixture.OpenAsync();
        await shop.GiveAsync("ann", 100, "gift");
        Task<Reply> redeem, order;
        await using (var holder = await shop.HoldOpenAsync("select 1 from lots for update"))
        {
            redeem = shop.SpendAsync("ann", 80, "cart");
            await shop.BlocksSomeoneAsync(holder);
            order = second.Mirror(shop).OrderAsync("o1", """{"status":"cancelled","redemptions":["cart"]}""");
            await Eventually.Passes(async () => Assert.True(order.IsCompleted || await shop.CountAsync(Waiting) > 0));
        }

        await Task.WhenAll(redeem, order);

        await shop.HasAsync("ann", 100);
    }

    private async Task InRoundsAsync(Func<Shop, int, Task> race)
    {
        var shop = await fixture.OpenAsync();
        for (var round = 0; round < 4; round++)
        {
            await race(shop, round);
        }

        await shop.AssertLedgerAgreesAsync();
    }
}
