using LoyaltyPoints.Infrastructure;
using LoyaltyPoints.Infrastructure.Persistence.Common;
using Microsoft.EntityFrameworkCore;

namespace LoyaltyPoints.Integration.Tests.Tenancy;

public sealed class MigrationTests(ServiceFixture fixture)
{
    [Fact]
    public void The_migrations_match_the_model()
    {
        using var tenant = new LoyaltyDbContext.Offline().CreateDbContext([]);
        using var registry = new RegistryDbContext.Offline().CreateDbContext([]);

        Assert.False(tenant.Database.HasPendingModelChanges());
        Assert.False(registry.Database.HasPendingModelChanges());
    }

    [Fact]
    public async Task Instances_that_start_together_on_an_empty_database_all_come_up()
    {
        var database = await fixture.Postgres.CreateDatabaseAsync();

        var services = await Task.WhenAll(
            Enumerable.Range(0, 4).Select(_ => Task.Run(() => TestService.StartAsync(database))));

        foreach (var service in services)
        {
            await service.Operator.GetAsync("/tenants").Expect(200, "items.count=1", "items.0.id=default");
            await service.DisposeAsync();
        }
    }

    [Fact]
    public async Task The_first_sign_in_does_not_wait_for_a_tenant_that_is_being_created()
    {
        var address = await fixture.Postgres.CreateDatabaseAsync();
        await using var service = await TestService.StartAsync(address);
        await using var creator = await TestPostgres.ConnectAsync(address);
        await TestPostgres.SqlAsync(creator, "begin; select pg_advisory_xact_lock(x'6C6F79616C7479'::bigint)");
        Assert.Empty(await TestPostgres.SqlAsync(address, "select 1 from loyalty.key_ring"));

        using var browser = new HttpClient { DefaultRequestHeaders = { Host = "localhost" } };
        var page = await browser.GetStringAsync(new Uri(service.Address, "/console/sign-in"));

        Assert.Contains("__RequestVerificationToken", page);
        Assert.Single(await TestPostgres.SqlAsync(address, "select 1 from loyalty.key_ring"));
    }

    [Fact]
    public async Task A_tenant_whose_migration_fails_is_closed_and_the_others_are_migrated()
    {
        var address = await fixture.Postgres.CreateDatabaseAsync();
        await using var service = await TestService.StartAsync(address);
        var (blocked, other) = (await service.NewShopAsync(), await service.NewShopAsync());
        await TestPostgres.SqlAsync(address, $"""
            update loyalty.tenants set migration = '0' where id <> 'default';
            delete from {blocked.Schema}.migrations;
            drop schema {other.Schema} cascade
            """);

        var failures = await service.Services.MigrateAsync(default);

        service.Clocks.Skip(TimeSpan.FromMinutes(1));
        Assert.Contains($"'{blocked.Id}' could not be migrated", Assert.Single(failures));
        await blocked.GetAsync("/members").Expect(503);
        await other.WithKey(TestService.OperatorKey).GiveAsync("ann", 1, "a");
    }

    [Fact]
    public async Task A_migration_that_fails_midway_gives_the_databases_own_error_each_time_and_harms_no_connection()
    {
        var address = await fixture.Postgres.CreateDatabaseAsync();
        await using var service = await TestService.StartAsync($"{address};Maximum Pool Size=3;Max Auto Prepare=10");
        var (blocked, other) = (await service.NewShopAsync(), await service.NewShopAsync());
        await TestPostgres.SqlAsync(address, $"""
            update loyalty.tenants set migration = '0' where id = '{blocked.Id}';
            drop schema {blocked.Schema} cascade;
            create schema {blocked.Schema} create table vouchers ()
            """);

        for (var round = 0; round < 4; round++)
        {
            Assert.Contains(
                "42P07: relation \"vouchers\" already exists",
                Assert.Single(await service.Services.MigrateAsync(default)));
            await other.GiveAsync("ann", 1, $"{round}");
        }
    }

    [Theory]
    [InlineData("update loyalty.tenants set migration = '99990101000000_Future'")]
    [InlineData("insert into loyalty.migrations values ('99990101000000_Future', '99.0')")]
    public async Task A_database_newer_than_the_program_is_refused(string upgrade)
    {
        await using var service = await TestService.StartAsync(await fixture.Postgres.CreateDatabaseAsync());
        await TestPostgres.SqlAsync(service.DatabaseAddress, upgrade);

        var refusal = await Assert.ThrowsAsync<SetupException>(() => service.Services.MigrateAsync(default));

        Assert.Contains("newer than this program", refusal.Message);
        Assert.Contains("99990101000000_Future", refusal.Message);
    }
}
