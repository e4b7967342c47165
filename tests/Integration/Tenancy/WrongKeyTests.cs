namespace LoyaltyPoints.Integration.Tests.Tenancy;

public sealed class WrongKeyTests(ServiceFixture fixture)
{
    [Fact]
    public async Task After_twenty_wrong_keys_only_keys_in_use_work_for_a_minute_and_a_right_guess_looks_wrong()
    {
        await using var service = await TestService.StartAsync(fixture.Service.DatabaseAddress);
        var (shop, other) = (await service.NewShopAsync(), await service.NewShopAsync());
        var (working, unused) = (await shop.NewKeyAsync("till"), await shop.NewKeyAsync("till"));
        await working.GetAsync("/rewards").Expect(200);

        var guesses = await Task.WhenAll(
            Enumerable.Range(0, 50).Select(n => shop.WithKey($"{n}").GetAsync("/rewards")));

        Assert.Equal((20, 30), (guesses.Count(got => got.Status == 401), guesses.Count(got => got.Status == 429)));
        var right = await unused.GetAsync("/rewards").Expect(429, "code=rate_limited");
        Assert.Equal(guesses.First(got => got.Status == 429).Body, right.Body);
        await shop.WithKey(TestService.OperatorKey).GetAsync("/tenants").Expect(429);
        await working.GetAsync("/rewards").Expect(200);
        await other.GetAsync("/rewards").Expect(200);

        service.Clocks.Skip(TimeSpan.FromMinutes(1));
        await unused.GetAsync("/rewards").Expect(200);
    }

    [Theory]
    [InlineData("127.0.0.1", "192.0.2.1", "192.0.2.2", 200)]
    [InlineData("127.0.0.1", "192.0.2.1", "::ffff:192.0.2.1", 429)]
    [InlineData("127.0.0.1", "2001:db8::1", "2001:db8::2", 429)]
    [InlineData("127.0.0.1", "2001:db8::1", "2001:db8:0:1::1", 200)]
    [InlineData("", "192.0.2.1", "192.0.2.2", 429)]
    public async Task Addresses_are_told_apart_by_a_trusted_proxy_alone_and_a_key_is_in_use_only_where_it_was_used(
        string trusted, string guesser, string caller, int status)
    {
        await using var service = await TestService.StartAsync(
            fixture.Service.DatabaseAddress, settings: new() { ["LOYALTY_TRUSTED_PROXIES"] = trusted });
        var shop = await service.NewShopAsync();
        for (var guess = 0; guess < 20; guess++)
        {
            await FromAsync(guesser, "wrong").Expect(401);
        }

        await FromAsync(caller, shop.Key).Expect(status);
        await FromAsync(guesser, shop.Key).Expect(429);

        Task<Reply> FromAsync(string address, string? key) =>
            shop.WithKey(key).SendAsync(HttpMethod.Get, "/v1/rewards", null, ("X-Forwarded-For", address));
    }
}
