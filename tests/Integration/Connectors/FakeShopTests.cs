using LoyaltyPoints.Infrastructure.Persistence.Transactions;
using static LoyaltyPoints.Integration.Tests.Support.ConnectorSteps;

namespace LoyaltyPoints.Integration.Tests.Connectors;

/// <summary>Gives each test a service with its background work, and a stand-in shop that it calls over HTTP.</summary>
public abstract class FakeShopTests(ServiceFixture fixture) : IAsyncLifetime
{
    private const string SaleEarnsNothing =
        """{"earn":{"on":["item"],"items":[{"categories":["sale"],"multiplier":0}]}}""";

    private protected static readonly Dictionary<string, string> Loopback =
        new() { ["LOYALTY_WEBHOOK_NETWORKS"] = "127.0.0.0/8" };
    private protected static readonly Sale Paid =
        new(1001, 1, new SaleLine(60), new SaleLine(40, Product: 2)) { Shipping = 25 };

    private protected TestService service = null!;
    private protected Shop shop = null!;
    private protected FakeShop store = null!;

    private protected ServiceFixture Fixture => fixture;

    public async ValueTask InitializeAsync()
    {
        service = await TestService.StartAsync(
            await fixture.Postgres.CreateDatabaseAsync(), background: true, Loopback);
        shop = await service.NewShopAsync(SaleEarnsNothing);
    }

    public async ValueTask DisposeAsync()
    {
        Assert.DoesNotContain(service.Log, line => line.Contains("the-api-") || line.Contains("failed unexpectedly"));
        await service.DisposeAsync();
        await store.DisposeAsync();
        GC.SuppressFinalize(this);
    }

    private protected Task ConnectAsync(string platform, Func<string, ShopFault>? fault = null)
    {
        store = FakeShop.Of(platform);
        store.Fault = fault ?? store.Fault;
        return store.ConnectAsync(shop);
    }

    private protected async Task<string> RedeemAsync(string reference = "r1")
    {
        var voucher = new { percentOff = 12.5, minimumAmount = 20, connector = "shop" };
        await shop.PutAsync("/rewards/off", new { points = 50, voucher }).Expect(200);
        await shop.DoAsync("earn", Buyer, new { points = 50, reference }).Expect(201);
        return (await shop.DoAsync("redeem", Buyer, new { reward = "off", reference })
            .Expect(201, "voucher.status=preparing")).Text("voucher.code");
    }

    private protected async Task HurryAsync(string which)
    {
        await shop.SqlAsync($"update errands set due_at = now() where claim is null and due_at > now() and ({which})");
        service.Get<TenantSignals>().Wake(shop.Id);
    }

    /// <summary>Cuts every backoff short, until only the jobs that recur are left.</summary>
    private protected Task SettleAsync() => Eventually.Passes(
        async () =>
        {
            await HurryAsync("failures > 0 or data = 'again'");
            Assert.Empty(await shop.SqlAsync("""
                select concat_ws(' ', kind, error) from errands
                where kind not in ('watch', 'poll', 'webhooks', 'check', 'deletions')
                    or kind = 'webhooks' and data is not null or kind = 'check' and data is null
                """));
        },
        seconds: 90);
}
