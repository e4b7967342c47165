namespace LoyaltyPoints.Integration.Tests.Support;

/// <summary>A service with its background work, and a mail server that wants a password.</summary>
public sealed class MailFixture(ServiceFixture fixture) : IAsyncLifetime
{
    public TestSmtp Smtp { get; } = new("shop@mail.test:p@ss:w/rd");

    public TestService Service { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        await Smtp.StartAsync();
        Service = await TestService.StartAsync(await fixture.Postgres.CreateDatabaseAsync(), true, Smtp.Settings);
    }

    public static Task SentAllAsync(Shop shop) =>
        Eventually.Passes(async () => Assert.Equal(0, await shop.CountAsync("errands where door = 'mail'")));

    /// <summary>A shop whose member "ann" has an address that no other test uses.</summary>
    public async Task<(Shop Shop, string Ann)> OpenAsync(string? program = null)
    {
        var shop = await Service.NewShopAsync(program, ShopSteps.Start);
        await shop.PutAsync("/members/ann", new { email = $"ann@{shop.Host}" }).Expect(200);
        return (shop, $"ann@{shop.Host}");
    }

    public async ValueTask DisposeAsync()
    {
        await Service.DisposeAsync();
        await Smtp.DisposeAsync();
    }
}
