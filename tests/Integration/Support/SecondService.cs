namespace LoyaltyPoints.Integration.Tests.Support;

/// <summary>Another instance on the shared database. It has no lock or queue in common with the first.</summary>
public sealed class SecondService(ServiceFixture fixture) : IAsyncLifetime
{
    private TestService service = null!;

    public async ValueTask InitializeAsync() => service = await TestService.StartAsync(fixture.Service.DatabaseAddress);

    /// <summary>The same tenant on this instance, with its clock set to the same time.</summary>
    public Shop Mirror(Shop shop) => new(service, shop.At(service.Address)) { Now = shop.Now };

    public ValueTask DisposeAsync() => service.DisposeAsync();
}
