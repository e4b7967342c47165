[assembly: AssemblyFixture(typeof(ServiceFixture))]

namespace LoyaltyPoints.Integration.Tests.Support;

/// <summary>
/// What all tests share: one PostgreSQL server, and one service with no background work. A test takes a tenant of its
/// own, or starts a service of its own where it needs other settings. Background work, as in <c>loyalty serve</c>,
/// needs a database of its own too: it would sweep every tenant here by the real clock.
/// </summary>
public sealed class ServiceFixture : IAsyncLifetime
{
    public TestPostgres Postgres { get; private set; } = null!;

    public TestService Service { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        Postgres = await TestPostgres.StartAsync();
        Service = await TestService.StartAsync(await Postgres.CreateDatabaseAsync());
    }

    /// <inheritdoc cref="TestService.NewShopAsync"/>
    public Task<Shop> NewShopAsync(string? program = null, string? now = null) => Service.NewShopAsync(program, now);

    /// <summary>Runs a command of the real program on a tenant.</summary>
    public Task<LoyaltyProcess> RunAsync(Shop shop, params string[] arguments) => LoyaltyProcess.RunAsync(
        new Dictionary<string, string> { ["LOYALTY_DATABASE"] = Service.DatabaseAddress },
        [.. arguments, "--tenant", shop.Id.Value]);

    public async ValueTask DisposeAsync()
    {
        await Service.DisposeAsync();
        await Postgres.DisposeAsync();
    }
}
