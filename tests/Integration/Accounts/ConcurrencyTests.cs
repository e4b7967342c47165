namespace LoyaltyPoints.Integration.Tests.Accounts;

/// <summary>
/// Requests alternate between two instances, so that the database decides each race and not one queue.
/// </summary>
public sealed class ConcurrencyTests(ServiceFixture fixture) : IAsyncLifetime
{
    private TestService second = null!;
    private Shop shop = null!;

    public async ValueTask InitializeAsync()
    {
        second = await TestService.StartAsync(fixture.Service.DatabaseAddress);
        shop = await fixture.NewShopAsync();
        await shop.At(second.Address).GetAsync("/members").Expect(200);
    }

    public ValueTask DisposeAsync() => second.DisposeAsync();

    [Fact]
    public async Task Of_200_redeems_of_10_from_100_exactly_10_succeed()
    {
        await shop.DoAsync("earn", "ann", new { points = 100, reference = "opening" }).Expect(201);

        var statuses = await RaceAsync(
            200, (client, n) => client.DoAsync("redeem", "ann", new { points = 10, reference = $"r{n}" }));

        Assert.Equal(new() { [201] = 10, [422] = 190 }, statuses);
        await shop.GetAsync("/members/ann").Expect(200, "balance.available=0");
        Assert.Equal(11, await shop.CountAsync("audit where account_id is not null"));
    }

    [Fact]
    public async Task Of_64_copies_of_an_earn_for_a_new_member_one_is_applied()
    {
        foreach (var member in Enumerable.Range(0, 5).Select(round => $"new{round}"))
        {
            var statuses = await RaceAsync(
                64, (client, _) => client.DoAsync("earn", member, new { points = 7, reference = member }));

            Assert.Equal(new() { [201] = 1, [200] = 63 }, statuses);
            await shop.GetAsync($"/members/{member}").Expect(200, "balance.available=7");
        }
    }

    [Fact]
    public async Task Of_64_members_who_claim_one_reference_one_wins()
    {
        var statuses = await RaceAsync(
            64, (client, n) => client.DoAsync("earn", $"m{n}", new { points = 7, reference = "one" }));

        Assert.Equal(new() { [201] = 1, [409] = 63 }, statuses);
        Assert.Equal(1, await shop.CountAsync("accounts"));
    }

    [Fact]
    public async Task Different_earns_for_a_new_member_all_land_on_one_account()
    {
        var statuses = await RaceAsync(
            64, (client, n) => client.DoAsync("earn", "ann", new { points = 1, reference = $"r{n}" }));

        Assert.Equal(new() { [201] = 64 }, statuses);
        await shop.GetAsync("/members/ann").Expect(200, "balance.available=64");
    }

    [Fact]
    public async Task Copies_of_a_redeem_through_a_merged_id_are_repeats_and_not_refusals()
    {
        await shop.DoAsync("earn", "old", new { points = 1, reference = "old" }).Expect(201);
        await shop.DoAsync("earn", "ann", new { points = 1, reference = "ann" }).Expect(201);
        await shop.DoAsync("merge", "ann", new { from = "old", reference = "m" }).Expect(201);
        await shop.DoAsync("merge", "ann", new { from = "old", reference = "m" }).Expect(200);

        var statuses = await RaceAsync(
            32, (client, _) => client.DoAsync("redeem", "old", new { points = 2, reference = "r" }));

        Assert.Equal(new() { [201] = 1, [200] = 31 }, statuses);
    }

    private async Task<Dictionary<int, int>> RaceAsync(int count, Func<ApiClient, int, Task<Reply>> send)
    {
        var replies = await Task.WhenAll(
            Enumerable.Range(0, count).Select(n => send(n % 2 == 0 ? shop : shop.At(second.Address), n)));
        return replies.CountBy(reply => reply.Status).ToDictionary();
    }
}
