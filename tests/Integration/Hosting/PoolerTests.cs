using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Integration.Tests.Tenancy;
using Npgsql;

namespace LoyaltyPoints.Integration.Tests.Hosting;

public sealed class PoolerTests(ServiceFixture fixture)
{
    [Fact]
    public async Task Two_instances_migrate_and_keep_tenants_apart_on_three_connections_of_PgBouncer()
    {
        using var folder = new ScratchFolder();
        await using var relay = new FaultyProxy(await fixture.Postgres.CreateDatabaseAsync());
        var (server, port) = (new NpgsqlConnectionStringBuilder(relay.Address), LoopbackRelay.FreePort());
        var login = $"user={server.Username} password={server.Password}";
        await File.WriteAllTextAsync(folder["pgbouncer.ini"], $"""
            [databases]
            pooled = host=127.0.0.1 port={server.Port} dbname={server.Database} {login}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {port}
            unix_socket_dir =
            auth_type = any
            pool_mode = transaction
            default_pool_size = 3
            {(Environment.IsPrivilegedProcess ? "user = nobody" : "")}
            """);
        var program = File.Exists("/usr/sbin/pgbouncer") ? "/usr/sbin/pgbouncer" : "pgbouncer";
        await using var pooler = new LoyaltyProcess(new Dictionary<string, string>(), program, folder["pgbouncer.ini"]);
        var address = $"Host=127.0.0.1;Port={port};Username=anyone;Database=pooled";
        Dictionary<string, string> settings = new() { ["LOYALTY_DATA_DIR"] = folder["data"] };
        var services = await Task.WhenAll(
            Enumerable.Range(0, 2).Select(_ => TestService.StartAsync(address, background: true, settings)));
        await using TestService first = services[0], second = services[1];
        Shop[] shops = [await first.NewShopAsync(), await second.NewShopAsync("""{"earn":{"points":3}}""")];

        await Parallel.ForAsync(0, 400, new ParallelOptions { MaxDegreeOfParallelism = 24 }, async (n, _) =>
        {
            var shop = shops[n % 2].At(services[n / 2 % 2].Address);
            await shop.DoAsync("earn", $"m{n / 4 % 5}", new { amount = 2, reference = $"r{n / 2}" }).Expect(201);
            await shop.DoAsync("redeem", $"m{n / 4 % 5}", new { points = 1, reference = $"r{n / 2}" }).Expect(201);
        });

        foreach (var (shop, outstanding) in shops.Zip([200, 1000]))
        {
            await shop.GetAsync("/reports/summary").Expect(200, "members=5", $"outstanding={outstanding}");
            await shop.VerifyAsync();
            Assert.Equal(400, (await shop.ListAsync("/events")).Count);
        }

        Assert.DoesNotContain("tenant_", (await TestPostgres.SqlAsync(address, "show search_path"))[0]);

        var backup = await ResetFixture.ResetAsync(shops[0]);
        await ResetFixture.ResetAsync(shops[0]);
        await shops[0].At(second.Address).GetAsync("/reports/summary").Expect(200, "members=0");
        await shops[0].HandleAsync(new RestoreTenant(backup, Actor.CommandLine));
        await shops[0].At(second.Address).GetAsync("/reports/summary").Expect(200, "outstanding=200");
    }
}
