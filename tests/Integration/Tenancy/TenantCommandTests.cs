using System.Runtime.InteropServices;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Infrastructure;

namespace LoyaltyPoints.Integration.Tests.Tenancy;

/// <summary>The commands that reset, delete and restore a tenant, beside running instances.</summary>
public sealed class TenantCommandTests(ServiceFixture fixture, ResetFixture rig) : IClassFixture<ResetFixture>
{
    [Fact]
    public async Task At_a_terminal_the_id_must_be_typed_and_a_script_must_say_yes()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The terminal comes from util-linux's script.");
        var shop = await ShopWithAnnAsync();
        var command = $"dotnet '{LoyaltyProcess.Program[1]}' tenant reset {shop.Id}";

        (await ShellAsync($"echo {shop.Id} | {command}")).Expect(2);
        (await ShellAsync($"echo yes | script -qec \"{command}\" /dev/null")).Expect(2);
        await shop.HasPointsAsync(5, "ann");
        var shown = (await ShellAsync($"echo {shop.Id} | script -qec \"{command}\" /dev/null")).Expect(0);

        Assert.Contains("has 1 member.", shown);
        Assert.Contains(Assert.Single(Directory.GetFiles(rig.BackupsOf(shop))), shown);
        await shop.GetAsync("/members/ann").Expect(404);

        Task<LoyaltyProcess> ShellAsync(string script) =>
            new LoyaltyProcess(rig.Settings, "sh", "-c", script).EndedAsync();
    }

    [Theory]
    [InlineData("reset")]
    [InlineData("delete")]
    public async Task Without_a_backup_nothing_is_removed(string command)
    {
        var shop = await ShopWithAnnAsync();
        var file = rig.Folder[$"{shop.Id}"];
        File.Create(file).Dispose();
        Dictionary<string, string> settings = new(rig.Settings) { ["LOYALTY_DATA_DIR"] = file };

        var run = await LoyaltyProcess.RunAsync(settings, "tenant", command, $"{shop.Id}", "--yes");

        run.Expect(1);
        Assert.Contains("nothing was changed", run.Errors);
        Assert.Contains(file, run.Errors);
        await shop.HasPointsAsync(5, "ann");
    }

    [Fact]
    public async Task Without_pg_dump_it_says_what_to_install()
    {
        var shop = await ShopWithAnnAsync();
        var dotnet = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../../dotnet"));
        Dictionary<string, string> settings = new(rig.Settings)
        {
            ["PATH"] = rig.Folder.Path,
            ["LOYALTY_POSTGRES_BIN"] = rig.Folder.Path,
        };

        var run = await new LoyaltyProcess(
            settings, dotnet, LoyaltyProcess.Program[1], "tenant", "reset", $"{shop.Id}", "--yes").EndedAsync();

        run.Expect(1);
        Assert.Contains("pg_dump is not installed. Install postgresql-client-", run.Errors);
        Assert.Empty(Directory.GetFiles(rig.BackupsOf(shop)));
        await shop.HasPointsAsync(5, "ann");
    }

    [Fact]
    public async Task A_private_backup_brings_one_tenant_back_and_the_others_keep_what_they_did_since()
    {
        var (shop, other) = (await ShopWithAnnAsync(), await ShopWithAnnAsync());
        var backup = await ResetFixture.ResetAsync(shop);
        await shop.GiveAsync("bob", 1, "b");
        await other.GiveAsync("ann", 2, "b");

        await Assert.ThrowsAsync<SetupException>(() => other.HandleAsync(new RestoreTenant(backup, Actor.CommandLine)));
        (await rig.RunAsync("tenant", "restore", $"{shop.Id}", backup, "--yes")).Expect(0);

        await shop.At(rig.Second.Address).GiveAsync("ann", 1, "c");
        await shop.HasPointsAsync(6, "ann");
        await shop.GetAsync("/members/bob").Expect(404);
        await shop.VerifyAsync();
        await other.HasPointsAsync(7, "ann");
        if (!OperatingSystem.IsWindows())
        {
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(backup));
        }
    }

    [Fact]
    public async Task A_tenants_backup_opens_by_itself_in_an_empty_database_and_has_no_other_tenant()
    {
        var shop = await ShopWithAnnAsync();
        var backup = await ResetFixture.ResetAsync(shop);
        Dictionary<string, string> copy = new() { ["LOYALTY_DATABASE"] = await fixture.Postgres.CreateDatabaseAsync() };

        (await LoyaltyProcess.RunAsync(copy, "restore", backup)).Expect(0);

        Assert.Contains(
            "Checked 1 account", (await LoyaltyProcess.RunAsync(copy, "verify", "--tenant", $"{shop.Id}")).Expect(0));
        Assert.Equal(
            ["default", $"{shop.Id}"],
            await TestPostgres.SqlAsync(copy["LOYALTY_DATABASE"], "select id from loyalty.tenants order by 1"));
        Assert.Empty(await TestPostgres.SqlAsync(copy["LOYALTY_DATABASE"], "select 1 from loyalty.key_ring"));
    }

    [Fact]
    public async Task A_tenant_is_restored_from_a_whole_backup_of_an_earlier_release_but_not_of_a_later_one()
    {
        Dictionary<string, string> old = new() { ["LOYALTY_DATABASE"] = await fixture.Postgres.CreateDatabaseAsync() };
        var dump = await File.ReadAllTextAsync(
            Path.Combine(ReleaseDumps.Folder, "0.1.0.sql"), TestContext.Current.CancellationToken);
        await TestPostgres.SqlAsync(old["LOYALTY_DATABASE"], dump);
        var id = (await TestPostgres.SqlAsync(old["LOYALTY_DATABASE"], "select max(id) from loyalty.tenants"))[0];
        (await LoyaltyProcess.RunAsync(old, "backup", rig.Folder["earlier"])).Expect(0);
        await TestPostgres.SqlAsync(old["LOYALTY_DATABASE"], $"insert into tenant_{id}.migrations values ('9', '9')");
        (await LoyaltyProcess.RunAsync(old, "backup", rig.Folder["later"])).Expect(0);
        await rig.First.Operator.PostAsync("/tenants", new { id, hosts = (string[])[$"{id}.test"] }).Expect(201);
        var shop = new Shop(rig.First, rig.First.Operator.OnHost($"{id}.test"));

        var refusal = await Assert.ThrowsAsync<SetupException>(
            () => shop.HandleAsync(new RestoreTenant(rig.Folder["later"], Actor.CommandLine)));
        Assert.Contains("later version", refusal.Message);
        Assert.Equal(0, await shop.CountAsync("ledger"));
        await shop.HandleAsync(new RestoreTenant(rig.Folder["earlier"], Actor.CommandLine));

        Assert.NotEqual(0, await shop.CountAsync("ledger"));
        await shop.VerifyAsync();
        await ResetFixture.ResetAsync(shop);
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task A_deleted_tenant_stops_at_once_and_one_of_the_same_id_starts_clean_and_can_be_restored()
    {
        var shop = await ShopWithAnnAsync();
        var elsewhere = shop.At(rig.Second.Address);
        var deleting = shop.HandleAsync(new DeleteTenant());
        while (!deleting.IsCompleted)
        {
            Assert.Contains((await elsewhere.GetAsync("/members/ann")).Status, (int[])[200, 404, 503]);
            await Task.Delay(20, TestContext.Current.CancellationToken);
        }

        Assert.Contains((await elsewhere.GetAsync("/members/ann")).Status, (int[])[404, 503]);
        var again = await rig.First.Operator
            .PostAsync("/tenants", new { id = $"{shop.Id}", hosts = (string[])[shop.Host] }).Expect(201);

        await elsewhere.GetAsync("/program").Expect(401);
        await elsewhere.WithKey(again.Text("apiKey")).GetAsync("/program").Expect(200, "earn.points=1");
        Assert.Equal(0, await shop.CountAsync("accounts"));
        await shop.HandleAsync(new RestoreTenant((await deleting).Value.Backup, Actor.CommandLine));
        await elsewhere.HasPointsAsync(5, "ann");
    }

    [Fact]
    public async Task A_deleted_tenants_host_is_soon_unknown_and_the_default_tenant_cannot_be_deleted()
    {
        var shop = await ShopWithAnnAsync();

        (await rig.RunAsync("tenant", "delete", $"{shop.Id}", "--yes")).Expect(0);
        var refused = await rig.RunAsync("tenant", "delete", "default", "--yes");

        refused.Expect(1);
        Assert.Contains("loyalty tenant reset default", refused.Errors);
        await Eventually.Passes(() => shop.GetAsync("/program").Expect(404, "code=tenant_not_found"), seconds: 5);
        Assert.Empty(await shop.SqlAsync($"select 1 from pg_namespace where nspname = '{shop.Schema}'"));
        Assert.DoesNotContain(rig.First.Log.Concat(rig.Second.Log), line => line.Contains("failed"));
    }

    private async Task<Shop> ShopWithAnnAsync()
    {
        var shop = await rig.First.NewShopAsync("""{"earn":{"points":2}}""");
        await shop.At(rig.Second.Address).GiveAsync("ann", 5, "a");
        return shop;
    }
}
