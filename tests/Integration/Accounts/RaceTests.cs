using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Integration.Tests.Accounts;

public sealed class RaceTests(ServiceFixture fixture, SecondService second) : IClassFixture<SecondService>
{
    private const int Rounds = 6;

    [Fact]
    public Task Sweeping_against_a_redeem_expires_the_points_once_and_spends_none_of_them() =>
        InRoundsAsync(async (shop, round, member) =>
        {
            await shop.ApplyAsync(
                "earn", member, new { points = 30, reference = $"{member}-old", expiresAt = shop.Now.AddHours(1) });
            await shop.GiveAsync(member, 20, $"{member}-new");
            shop.Now = shop.Now.AddHours(1);

            var refusals = await shop.RaceAsync(
                round,
                async () => (await second.Mirror(shop).HandleAsync(new SweepAccounts())).Refusal?.Detail,
                async () => (string?)(await shop.SpendAsync(member, 15, member)).Json!["detail"]);

            Assert.All(refusals, Assert.Null);
            await shop.GetAsync($"/members/{member}/ledger").Expect(
                200, "items.count=4", "items.2.type=expire", "items.2.points=-30", "items.3.balance.available=5");
        });

    [Fact]
    public Task Capturing_against_a_release_closes_the_hold_once() => InRoundsAsync(async (shop, round, member) =>
    {
        await shop.GiveAsync(member, 50, member);
        await shop.ApplyAsync("hold", member, new { points = 35, reference = member });
        var body = new { hold = member, reference = member };

        var replies = await shop.RaceAsync(
            round,
            () => shop.DoAsync("capture", member, body),
            () => second.Mirror(shop).DoAsync("release", member, body));

        AssertOneWins(replies, "hold_closed");
        var available = replies[0].Status == 201 ? 15 : 50;
        await shop.GetAsync($"/members/{member}").Expect(200, $"balance.available={available}", "balance.held=0");
    });

    [Fact]
    public Task Two_refunds_of_most_of_one_purchase_succeed_only_once() => InRoundsAsync(async (shop, round, member) =>
    {
        await shop.BuyAsync(member, 80, member);

        var replies = await shop.RaceAsync(
            round, () => RefundAsync(shop, "a"), () => RefundAsync(second.Mirror(shop), "b"));

        AssertOneWins(replies, "refund_exceeds_purchase");
        await shop.GetAsync($"/members/{member}").Expect(200, "balance.available=30");

        Task<Reply> RefundAsync(Shop at, string name) =>
            at.DoAsync("refund", member, new { purchase = member, amount = 50, reference = member + name });
    });

    [Fact]
    public Task Transferring_in_both_directions_at_once_applies_both() => InRoundsAsync(async (shop, round, member) =>
    {
        var friend = await OpenPairAsync(shop, member);

        await shop.RaceAsync(
            round, () => SendAsync(shop, member, friend, 30), () => SendAsync(second.Mirror(shop), friend, member, 7));

        await shop.GetAsync($"/members/{member}").Expect(200, "balance.available=27");
        await shop.GetAsync($"/members/{friend}").Expect(200, "balance.available=73");

        static Task<Reply> SendAsync(Shop at, string from, string to, int points) =>
            at.ApplyAsync("transfer", from, new { to, points, reference = from });
    });

    [Fact]
    public Task Merging_against_an_earn_on_the_old_id_strands_nothing() => InRoundsAsync(async (shop, round, member) =>
    {
        var old = await OpenPairAsync(shop, member);

        await shop.RaceAsync(
            round,
            () => shop.ApplyAsync("merge", member, new { from = old, reference = member }),
            () => second.Mirror(shop).GiveAsync(old, 9, $"{member}-late"));

        await shop.GetAsync($"/members/{old}").Expect(200, $"id={member}", "balance.available=109", "tierCredit=109");
    });

    [Fact]
    public Task Redeeming_the_last_reward_twice_at_once_gives_it_once() => InRoundsAsync(async (shop, round, member) =>
    {
        var rival = await OpenPairAsync(shop, member);
        await shop.PutAsync("/rewards/kite", new { points = 20, stock = 1 }).Expect(200);

        var replies = await shop.RaceAsync(
            round, () => ClaimAsync(shop, member), () => ClaimAsync(second.Mirror(shop), rival), table: "rewards");

        AssertOneWins(replies, "reward_unavailable");
        await shop.GetAsync("/rewards/kite").Expect(200, "stock=0");
        Assert.Equal(round + 1, await shop.CountAsync("reward_claims"));

        static Task<Reply> ClaimAsync(Shop at, string who) =>
            at.DoAsync("redeem", who, new { reward = "kite", reference = who });
    });

    private static void AssertOneWins(Reply[] replies, string refusal)
    {
        Assert.Equal([201, 422], replies.Select(reply => reply.Status).Order());
        Assert.Equal(refusal, replies.Single(reply => reply.Status == 422).Text("code"));
    }

    /// <summary>Gives 50 points each to the member and to another, whose id it returns.</summary>
    private static async Task<string> OpenPairAsync(Shop shop, string member)
    {
        var other = $"{member}-other";
        await shop.GiveAsync(member, 50, member, "2026-01-01T00:00:00Z");
        await shop.GiveAsync(other, 50, other, "2027-01-01T00:00:00Z");
        return other;
    }

    private async Task InRoundsAsync(Func<Shop, int, string, Task> race)
    {
        var shop = await fixture.OpenAsync();
        for (var round = 0; round < Rounds; round++)
        {
            await race(shop, round, $"member{round}");
        }

        await shop.AssertSoundAsync();
    }
}
