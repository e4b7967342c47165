using LoyaltyPoints.Application.Common;
using LoyaltyPoints.Domain.Transactions;
using LoyaltyPoints.Infrastructure.Persistence.Transactions;
using Microsoft.EntityFrameworkCore;

namespace LoyaltyPoints.Integration.Tests.Transactions;

public sealed class OutageTests(ServiceFixture fixture) : IAsyncLifetime
{
    private FaultyProxy proxy = null!;
    private TestService service = null!;
    private Shop direct = null!;
    private ApiClient shop = null!;

    public async ValueTask InitializeAsync()
    {
        proxy = new FaultyProxy(fixture.Service.DatabaseAddress);
        service = await TestService.StartAsync(proxy.Address);
        direct = await fixture.NewShopAsync();
        shop = direct.At(service.Address);
        await shop.DoAsync("earn", "ann", new { points = 10, reference = "opening" }).Expect(201);
    }

    public async ValueTask DisposeAsync()
    {
        await service.DisposeAsync();
        await proxy.DisposeAsync();
    }

    [Fact]
    public async Task While_the_database_is_down_every_route_gives_503_and_then_recovers()
    {
        proxy.IsDown = true;

        var earn = await shop.DoAsync("earn", "ann", new { points = 1, reference = "a" })
            .Expect(503, "code=unavailable");
        Assert.Equal("1", earn.Headers["Retry-After"]);
        await shop.GetAsync("/members/ann").Expect(503, "code=unavailable");
        await shop.GetAsync("/audit").Expect(503);
        await shop.PutAsync("/program", "{}").Expect(503);
        await shop.OnHost("unseen.test").GetAsync("/members").Expect(503);
        await shop.WithKey("unseen").GetAsync("/members").Expect(503);
        await shop.SendAsync(HttpMethod.Get, "/health/ready").Expect(503);
        await shop.SendAsync(HttpMethod.Get, "/health/live").Expect(200);

        proxy.IsDown = false;

        await shop.DoAsync("earn", "ann", new { points = 1, reference = "a" }).Expect(201, "balance.available=11");
        await shop.SendAsync(HttpMethod.Get, "/health/ready").Expect(200);
    }

    [Fact]
    public async Task Pooled_connections_that_died_cost_the_caller_nothing()
    {
        await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => shop.GetAsync("/audit").Expect(200)));
        proxy.CutAll();

        await shop.DoAsync("earn", "ann", new { points = 1, reference = "a" }).Expect(201, "balance.available=11");
    }

    /// <summary>A query is prepared at its second use on a connection.</summary>
    [Fact]
    public async Task A_connection_that_dies_as_a_query_is_being_prepared_costs_the_caller_nothing()
    {
        using var inTenant = CurrentTenant.Enter(direct.Id);
        var attempts = 0;

        await service.Get<ITransactionManager>().InTransactionAsync(async transaction =>
        {
            var database = await EfTransactionContext.From(transaction).DatabaseAsync(default);
            await database.Database.ExecuteSqlRawAsync("select 7");
            if (++attempts == 1)
            {
                proxy.CutAll();
                await Task.Delay(200);
                await database.Database.ExecuteSqlRawAsync("select 7");
            }
        });

        Assert.InRange(attempts, 2, EfTransactionManager.MaxAttempts);
    }

    [Fact]
    public async Task A_commit_whose_reply_is_lost_gives_503_and_the_same_request_again_gives_the_truth()
    {
        proxy.CutAfterNextCommit();

        await shop.DoAsync("redeem", "ann", new { points = 10, reference = "a" }).Expect(503, "code=unavailable");

        await shop.DoAsync("redeem", "ann", new { points = 10, reference = "a" }).Expect(200, "balance.available=0");
        Assert.Equal(2, await direct.CountAsync("ledger"));
    }
}
