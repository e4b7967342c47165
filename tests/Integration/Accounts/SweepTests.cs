using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Integration.Tests.Accounts;

public sealed class SweepTests(ServiceFixture fixture)
{
    private const int Members = SweepAccounts.BatchSize + 20;
    private const string Expiries = "ledger where type = 'expire'";

    [Fact]
    public async Task Sweeping_once_settles_a_bounded_batch_of_the_accounts_that_are_due()
    {
        var shop = await fixture.OpenAsync();
        await FillAsync(shop);
        Assert.Equal(0, (await shop.HandleAsync(new SweepAccounts())).Value);

        shop.Now = shop.Now.AddDays(1);
        await shop.HandleAsync(new SweepAccounts());

        Assert.Equal(SweepAccounts.BatchSize, await shop.CountAsync(Expiries));
    }

    [Fact]
    public async Task Two_services_left_alone_write_each_due_entry_of_every_tenant_once()
    {
        var database = await fixture.Postgres.CreateDatabaseAsync();
        await using var one = await TestService.StartAsync(database, background: true);
        await using var other = await TestService.StartAsync(database, background: true);
        List<Shop> shops = [];
        foreach (var service in (TestService[])[one, other, one])
        {
            // Far ahead, so that nothing is due for the service whose clock is not set yet.
            shops.Add(await service.NewShopAsync(now: "2200-01-01"));
            await FillAsync(shops[^1]);
        }

        shops.ForEach(shop => one.Clocks[shop.Id] = other.Clocks[shop.Id] = shop.Now.AddDays(1));

        foreach (var shop in shops)
        {
            await Eventually.Passes(async () => Assert.Equal(Members, await shop.CountAsync(Expiries)));
            Assert.Equal(1, await shop.CountAsync("ledger where type = 'lapse'"));
            Assert.Equal(0, await shop.CountAsync("accounts where next_due_at is not null"));
            await shop.AssertSoundAsync();
        }

        Assert.DoesNotContain(one.Log.Concat(other.Log), line => line.StartsWith("Error", StringComparison.Ordinal));
    }

    private static async Task FillAsync(Shop shop)
    {
        var operations = Enumerable.Range(0, Members).Select(number => new
        {
            operation = "earn",
            member = $"member{number}",
            points = 10,
            reference = $"sale{number}",
            expiresAt = shop.Now.AddDays(1),
        });
        await shop.PostAsync("/batch", new { atomic = true, operations }).Expect(200);
        await shop.ApplyAsync("hold", "member0", new { points = 4, reference = "cart" });
    }
}
