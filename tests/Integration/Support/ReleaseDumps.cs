namespace LoyaltyPoints.Integration.Tests.Support;

/// <summary>Opens what a release stored.</summary>
internal static class ReleaseDumps
{
    public static readonly string Folder = Checkout.File("tests/Integration/Releases");

    /// <summary>The tenant of a dump, once the real program has verified it against its checkpoint.</summary>
    public static async Task<Shop> VerifiedShopAsync(this TestService service, string dump, string now)
    {
        var id = (await TestPostgres.SqlAsync(service.DatabaseAddress, "select id from loyalty.tenants"))
            .Single(tenant => tenant != "default");
        var settings = new Dictionary<string, string> { ["LOYALTY_DATABASE"] = service.DatabaseAddress };
        (await LoyaltyProcess.RunAsync(
            settings, "verify", "--tenant", id, "--checkpoint", Path.Combine(Folder, $"{dump}.checkpoint")))
            .Expect(0);
        return new Shop(service, service.Operator.OnHost($"{id}.test")) { Now = Times.At(now) };
    }

    /// <param name="change">SQL to run on the dump before it is migrated.</param>
    public static async Task<TestService> RestoreAsync(this ServiceFixture fixture, string dump, string change = "")
    {
        var address = await fixture.Postgres.CreateDatabaseAsync();
        await TestPostgres.SqlAsync(address, await File.ReadAllTextAsync(Path.Combine(Folder, $"{dump}.sql")) + change);
        return await TestService.StartAsync(address);
    }
}
