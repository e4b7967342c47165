using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Auditing;

namespace LoyaltyPoints.Integration.Tests.Tenancy;

/// <summary>Two instances with their background work, on a database and a data folder of their own.</summary>
public sealed class ResetFixture(ServiceFixture fixture) : IAsyncLifetime
{
    public ScratchFolder Folder { get; } = new();

    public TestService First { get; private set; } = null!;

    public TestService Second { get; private set; } = null!;

    public Dictionary<string, string> Settings { get; } = new() { ["LOYALTY_WEBHOOK_NETWORKS"] = "127.0.0.0/8" };

    public static async Task<string> ResetAsync(Shop shop) =>
        (await shop.HandleAsync(new ResetTenant(Actor.CommandLine))).Value.Backup;

    public async ValueTask InitializeAsync()
    {
        var address = await fixture.Postgres.CreateDatabaseAsync();
        (Settings["LOYALTY_DATABASE"], Settings["LOYALTY_DATA_DIR"]) = (address, Folder.Path);
        First = await TestService.StartAsync(address, background: true, Settings);
        Second = await TestService.StartAsync(address, background: true, Settings);
    }

    public Task<LoyaltyProcess> RunAsync(params string[] arguments) => LoyaltyProcess.RunAsync(Settings, arguments);

    public string BackupsOf(Shop shop) => Path.Combine(Folder.Path, "backups", shop.Id.Value);

    public async ValueTask DisposeAsync()
    {
        await First.DisposeAsync();
        await Second.DisposeAsync();
        Folder.Dispose();
    }
}
