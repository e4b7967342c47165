namespace LoyaltyPoints.Integration.Tests.Transactions;

public sealed class AtomicityTests(ServiceFixture fixture)
{
    public static TheoryData<string, string, string> Faults => new MatrixTheoryData<string, string, string>(
        ["accounts", "lots", "ledger", "notes", "audit", "outbox"], ["the write", "the commit"], ["earn", "redeem"]);

    [Theory]
    [MemberData(nameof(Faults))]
    public async Task A_failure_at_any_write_or_at_the_commit_leaves_no_row_behind(
        string table, string when, string operation)
    {
        var shop = await fixture.NewShopAsync();
        await shop.DoAsync("earn", "ann", new { points = 50, reference = "opening" }).Expect(201);
        var before = await shop.DumpAsync();
        var (member, body) =
            (operation == "earn" ? "new" : "ann", new { points = 5, reference = "r", description = "text" });
        await shop.FailWritesAsync(table, atCommit: when == "the commit");

        await shop.DoAsync(operation, member, body).Expect(500, "code=internal_error");

        Assert.Equal(before, await shop.DumpAsync());
        await shop.SqlAsync("drop function fail cascade");
        await shop.DoAsync(operation, member, body).Expect(201);
    }

    [Fact]
    public async Task A_tenant_whose_creation_fails_leaves_no_schema_and_no_host()
    {
        await using var service = await TestService.StartAsync(await fixture.Postgres.CreateDatabaseAsync());
        await TestPostgres.SqlAsync(service.DatabaseAddress, "alter table loyalty.hosts add check (host <> 'b.test')");

        await service.Operator.PostAsync("/tenants", """{"id":"acme","hosts":["a.test","b.test"]}""").Expect(500);

        Assert.Empty(await TestPostgres.SqlAsync(
            service.DatabaseAddress, "select 1 from pg_namespace where nspname = 'tenant_acme'"));
        await service.Operator.PostAsync("/tenants", """{"id":"acme","hosts":["a.test"]}""").Expect(201);
    }
}
