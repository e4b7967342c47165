namespace LoyaltyPoints.Integration.Tests.Accounts;

public sealed class UpToTests(ServiceFixture fixture)
{
    [Theory]
    [InlineData("redeem")]
    [InlineData("hold")]
    public async Task It_takes_what_there_is_within_the_bounds_and_a_retry_takes_no_more(string operation)
    {
        var shop = await fixture.OpenAsync("""{"redeem":{"minimumPoints":10,"maximumPoints":100}}""");
        await shop.GiveAsync("ann", 130, "a");
        await SendAsync(500, "1").Expect(422, "code=redemption_out_of_range");
        await SendAsync(60, "1").Expect(201, "balance.available=70");

        var first = await SendAsync(500, "2").Expect(201, "balance.available=0");
        await SendAsync(50, "3").Expect(422, "code=insufficient_points");
        await shop.GiveAsync("ann", 9, "b");

        await SendAsync(500, "2").Expect(200, $"entry.id={first.Text("entry.id")}", "balance.available=9");
        await SendAsync(500, "2", upTo: false).Expect(409);
        await SendAsync(50, "3").Expect(422, "code=redemption_out_of_range");

        Task<Reply> SendAsync(int points, string reference, bool upTo = true) =>
            shop.DoAsync(operation, "ann", new { points, upTo, reference });
    }

    [Theory]
    [InlineData(0, 100)]
    [InlineData(50, 100)]
    [InlineData(120, 30)]
    public async Task A_backdated_one_takes_what_was_there_then_and_is_not_needed_since(int spentSince, int taken)
    {
        var shop = await fixture.OpenAsync();
        await shop.GiveAsync("ann", 100, "a");
        shop.Now = Times.At("2025-03-01");
        await shop.GiveAsync("ann", 50, "b");
        if (spentSince > 0)
        {
            await shop.SpendAsync("ann", spentSince, "since");
        }

        await shop.ApplyAsync(
            "redeem", "ann", new { points = 500, upTo = true, occurredAt = "2025-02-01T00:00:00Z", reference = "r" },
            $"entry.points=-{taken}", $"balance.available={150 - spentSince - taken}");
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task It_goes_with_neither_a_reward_nor_overdrawing()
    {
        var shop = await fixture.OpenAsync();

        await shop.DoAsync("redeem", "ann", new { reward = "mug", upTo = true, reference = "r" }).Expect(400);
        await shop.DoAsync("redeem", "ann", new { points = 5, upTo = true, overdraw = true, reference = "r" })
            .Expect(400);
    }
}
