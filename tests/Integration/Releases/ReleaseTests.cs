using System.Text.Json.Nodes;
using LoyaltyPoints.Application.Common;
using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Application.Imports.Uploads;
using LoyaltyPoints.Domain.Transactions;
using LoyaltyPoints.Infrastructure.Persistence.Connections;
using LoyaltyPoints.Infrastructure.Persistence.PrivateDatabase;
using LoyaltyPoints.Infrastructure.Persistence.Webhooks;
using Npgsql;
using static LoyaltyPoints.Integration.Tests.Support.ReleaseDumps;

namespace LoyaltyPoints.Integration.Tests.Releases;

/// <summary>Each release leaves a dump and a checkpoint beside this file. They are never edited.</summary>
public sealed class ReleaseTests(ServiceFixture fixture)
{
    private const string Orders = """
        email,date,total,expires
        pat@example.com,2025-01-05,20.50,
        pat@example.com,2025-01-05,20.50,2030-01-01
        pat@example.com,2025-01-06,-3,
        """;

    private const string Message = """
        {"specversion":"1.0","id":"1","source":"/till","type":"loyalty.earn","subject":"sam",
         "data":{"amount":90,"reference":"sent","source":"till 3","description":"Boots","metadata":{"size":39}}}
        """;

    public static TheoryData<string> Versions =>
        [.. Directory.GetFiles(Folder, "*.sql").Select(path => Path.GetFileName(path)[..^4])];

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task What_a_release_stored_opens_whole_and_can_be_carried_on(string version)
    {
        await using var service = await fixture.RestoreAsync(version);
        var shop = await service.VerifiedShopAsync(version, "2025-03-01");

        await (version == "0.1.0"
            ? shop.GetAsync("/reports/summary").Expect(200, "members=4", "earned=304", "outstanding=157")
            : CarryOnWithZoeAsync(shop));
        await shop.GetAsync("/members/sam/ledger").Expect(200, "items.0.metadata.size=39", "items.0.source=till 3");
        await shop.GetAsync("/rewards/kite").Expect(200, "stock=2");
        await shop.GetAsync("/webhooks/crm/deliveries").Expect(200, "items.0.status=pending");
        await shop.GetAsync("/imports").Expect(200, "items.0.report.applied=3");
        await shop.GetAsync("/keys").Expect(200, "items.0.scopes.0=admin");
        await shop.GetAsync("/promotions/books").Expect(200, "bonus=5");
        Assert.Contains(await shop.ListAsync("/events"), sent => sent.Text("type") == "loyalty.tier.changed");
        await shop.ImportAsync(Orders).Counts("0 3 0 0");
        await shop.DoAsync("earn", "sam", JsonNode.Parse(Message)!["data"]!.ToJsonString()).Expect(200);
        await shop.ApplyAsync("capture", "sam", new { hold = "open", reference = "now" });
        await shop.ApplyAsync(
            "refund", "sam", new { purchase = "sent", amount = 10, reference = "now" }, "entry.points=-10");
        await shop.OrderAsync("sent", new { member = "sam", amount = 90 }, "change=0", "order.refunded=10");
        await shop.OrderAsync("sent", new { member = "sam", amount = 90, refunded = 25 }, "change=-15");
        await shop.DoAsync("earn", "sam", JsonNode.Parse(Message)!["data"]!.ToJsonString()).Expect(200);
        await shop.AssertReplayAgreesAsync();
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task What_the_first_release_made_of_late_and_returned_points_stands_and_its_requests_repeat()
    {
        await using var service = await fixture.RestoreAsync("Timing/0.1.0");
        var shop = await service.VerifiedShopAsync("Timing/0.1.0", "2025-06-15T12:00:00Z");
        var entries = await shop.EntriesAsync();

        foreach (var step in await File.ReadAllLinesAsync(Path.Combine(Folder, "Timing/0.1.0.steps")))
        {
            await (step.Split(' ') switch
            {
                ["" or "#" or "clock" or "program", ..] => Task.CompletedTask,
                ["import", var rows] =>
                    shop.ImportAsync(rows.Replace('|', '\n')).Counts($"0 {rows.Count('|')} 0 0"),
                ["balance", var member, .. var expectations] =>
                    shop.GetAsync($"/members/{member}").Expect(200, expectations),
                ["summary", .. var expectations] => shop.GetAsync("/reports/summary").Expect(200, expectations),
                var request => shop.DoAsync(request[0], request[1], request[2]).Expect(200),
            });
        }

        Assert.Equal(entries, await shop.EntriesAsync());
        await shop.GetAsync("/program/versions").Expect(
            200, "items.2.backdatedAt=null", "items.3.backdatedAt=2025-06-12T12:00:00Z", "items.3.supersededBy=2");
        var may = await shop.GetAsync("/reports/roll-forward?from=2025-05-01").Expect(200);
        may.Expect(200, FormattableString.Invariant($"items.0.value.closing={may.Number("items.0.closing") * 0.01m}"));
        await shop.SweepAsync();
        await shop.VerifyAsync();
    }

    /// <summary>0.1.0 imported the files in that folder, and then Ed redeemed 5.</summary>
    [Fact]
    public async Task Files_that_the_first_release_imported_double_nothing()
    {
        await using var service = await fixture.RestoreAsync("Importing/0.1.0");
        var shop = await service.VerifiedShopAsync("Importing/0.1.0", "2027-01-01");

        await ImportAsync("orders").Counts("2 2 0 0");
        await ImportAsync("refunds", new() { Conflicts = ConflictChoice.Skip });
        var named = new ImportOptions { Columns = ["balance=Reward Points"] };
        var (unnumbered, balances) = (await ImportAsync("unnumbered"), await ImportAsync("balances", named));
        Assert.Equal((FileOption.Conflicts, FileOption.AsOf), (unnumbered.Needs, balances.Needs));
        var listed = await ImportAsync("balances", named with { AsOf = balances.Error!.Split(' ')[^1].TrimEnd('.') });

        Assert.Equal(302, listed.Points);
        await shop.GetAsync("/reports/summary").Expect(200, "outstanding=418");
        await shop.VerifyAsync();

        async Task<ImportReport> ImportAsync(string name, ImportOptions? options = null) => await shop.ImportAsync(
            await File.ReadAllBytesAsync(Path.Combine(Folder, $"Importing/{name}.csv")), options);
    }

    [Fact]
    public async Task What_the_first_release_left_half_done_ends_by_todays_rules()
    {
        await using var service = await fixture.RestoreAsync("Timing/0.1.0");
        var shop = await service.VerifiedShopAsync("Timing/0.1.0", "2025-06-15T12:00:00Z");
        string[] nothing = ["balance.available=0", "balance.held=0"];

        await shop.ApplyAsync("release", "released-half", new { hold = "released-half-h", reference = "a" }, nothing);
        await shop.ApplyAsync(
            "reverse", "reversed-half", new { redemption = "reversed-half-r", reference = "b" }, nothing);
        await shop.ApplyAsync("reverse", "lapsed-half", new { redemption = "lapsed-half-r", reference = "c" }, nothing);
        var late = new { points = 40, reference = "d", occurredAt = "2025-05-30T12:00:00Z" };
        await shop.ApplyAsync("earn", "late-half", late, "balance.available=540");
        shop.Now = Times.At("2025-07-02");

        await shop.GetAsync("/members/lapsed-held").Expect(200, nothing);
        await shop.SweepAsync();
        await shop.VerifyAsync();
    }

    /// <summary>A tool, and no check: see docs/contributing/releasing.md.</summary>
    [Fact(Explicit = true)]
    public async Task Write_the_dump_of_this_release()
    {
        var path = Path.Combine(Folder, typeof(Database).Assembly.GetName().Version!.ToString(3));
        Assert.False(File.Exists($"{path}.sql"), "This version has its dump.");
        await File.WriteAllLinesAsync($"{path}.openapi.txt", OpenApiPromises.Of(OpenApiPromises.Document()));
        var everyEntry = new SharedShop(fixture);
        await everyEntry.InitializeAsync();
        var shop = everyEntry.Shop;
        await shop.PutAsync("/webhooks/crm", new { url = "https://crm.example/hook" }).Expect(200);
        await shop.PostAsync("/imports", Orders).Expect(202);
        await shop.HandleAsync(new RunDueUpload());
        await shop.PutAsync(
            "/program",
            """{"currency":"EUR","timeZone":"Europe/Paris","expiry":{"kind":"inactivity","months":6}}""").Expect(200);
        await shop.PostAsync("/messages", Message).Expect(200);
        await AddZoeAsync(shop);
        await shop.GetAsync("/events").Expect(200);
        using (CurrentTenant.Enter(shop.Id))
        {
            await new DeliveryQueue(fixture.Service.Get<ITransactionManager>(), fixture.Service.Clocks)
                .FillAsync(default);
        }

        await shop.ApplyAsync("hold", "sam", new { points = 5, reference = "open" });
        await shop.SqlAsync(
            $"delete from loyalty.hosts where tenant_id <> '{shop.Id}'; "
            + $"delete from loyalty.tenants where id <> '{shop.Id}'");
        (await fixture.RunAsync(shop, "verify", "--save-checkpoint", $"{path}.checkpoint")).Expect(0);
        await shop.SqlAsync(
            "delete from loyalty.hosts where tenant_id = 'default'; delete from loyalty.tenants where id = 'default'");

        var server = new NpgsqlConnectionStringBuilder(fixture.Service.DatabaseAddress);
        var (exitCode, dump) = await ChildProcess.RunAsync(
            PostgresPrograms.FindClient("pg_dump", 15),
            [
                "--rows-per-insert=100", "--no-owner", "--no-privileges",
                "--exclude-table-data=loyalty.key_ring", "-n", "loyalty",
                "-n", shop.Schema, "-h", server.Host!, "-p", $"{server.Port}", "-U", server.Username!, server.Database!,
            ],
            new Dictionary<string, string> { ["PGPASSWORD"] = server.Password! });
        Assert.True(exitCode == 0, dump);
        await File.WriteAllLinesAsync(
            $"{path}.sql", dump.Split('\n').Where(line => line is not ("" or ['\\', ..] or ['-', '-', ..])));
    }

    /// <summary>What 0.1.0 did not have: a profile, an order, a voucher, a connector and the member's page.</summary>
    private static async Task AddZoeAsync(Shop shop)
    {
        await shop.PutAsync("/members/zoe", """{"name":"Zoë","phone":"+12025550143","cards":["0042"]}""").Expect(200);
        await shop.OrderAsync("z1", ZoesOrder(refunded: 0), "change=40");
        await shop.PutAsync("/rewards/five", """{"points":10,"voucher":{"amountOff":"5"}}""").Expect(200);
        await shop.ApplyAsync("redeem", "zoe", new { reward = "five", reference = "z2" });
        await shop.PutAsync("/connectors/web", new { platform = "shopify", secret = "abcdefgh12345678" }).Expect(200);
        await shop.PutAsync("/member-page", new { name = "Corner Coffee" }).Expect(200);
    }

    private static async Task CarryOnWithZoeAsync(Shop shop)
    {
        await shop.GetAsync("/reports/summary").Expect(200, "members=5", "earned=344", "outstanding=187");
        await shop.GetAsync("/members/+1-202-555-0143").Expect(200, "profile.name=Zoë");
        await shop.GetAsync("/connectors/web").Expect(200, "problems.count=0");
        await shop.GetAsync("/member-page").Expect(200, "name=Corner Coffee");
        await shop.OrderAsync("z1", ZoesOrder(refunded: 0), "change=0");
        await shop.OrderAsync("z1", ZoesOrder(refunded: 15), "change=-15");
        var code = (await shop.GetAsync("/members/zoe/vouchers")).Text("items.0.code");
        await shop.PostAsync($"/vouchers/{code}/use", new { reference = "z3" }).Expect(200, "status=used");
    }

    private static object ZoesOrder(int refunded) =>
        new { member = "0042", lines = new[] { new { sku = "TEA", amount = 40, refunded } } };
}
