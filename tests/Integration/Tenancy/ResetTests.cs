using System.Collections.Concurrent;
using System.Text;
using LoyaltyPoints.Application.Common;
using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Transactions;
using LoyaltyPoints.Infrastructure.Persistence.Tenancy;
using LoyaltyPoints.Infrastructure.Persistence.Transactions;
using Npgsql;
using static LoyaltyPoints.Integration.Tests.Tenancy.ResetFixture;

namespace LoyaltyPoints.Integration.Tests.Tenancy;

public sealed class ResetTests(ResetFixture rig) : IClassFixture<ResetFixture>
{
    private const string History =
        "email,date,total,order\nann@a.bc,2025-01-13,50,1\nbob@a.bc,2025-02-01,7,2\nann@a.bc,2025-03-01,20,3";

    private const string Balances = "email,balance\ncat@a.bc,300";

    private static readonly string[] Emptied =
    [
        "accounts", "activity", "address_requests", "aliases", "bonus_claims", "buyer_marks", "connector_log",
        "action_uses", "audit_spans", "deliveries", "errands", "findings",
        "events", "expiry_totals", "ledger", "lots", "mailboxes", "notes", "open_holds", "order_links",
        "order_redemptions", "orders", "outbox", "passes", "profiles", "reward_claims", "search_terms", "upload_parts",
        "uploads", "vouchers", "stamp_entries",
    ];

    /// <summary>A new table goes in <see cref="TableReset.Kept"/> if it is a setting, or else above.</summary>
    [Fact]
    public async Task Every_table_is_known_to_be_kept_or_emptied()
    {
        var shop = await rig.First.NewShopAsync();

        Assert.Equal(
            Emptied.Concat(TableReset.Kept.Select(kept => kept.Table)).Order(),
            (await shop.SqlAsync("select tablename from pg_tables where schemaname = current_schema")).Order());
    }

    [Fact]
    public async Task Members_and_books_go_and_settings_stay_and_no_other_tenant_is_touched()
    {
        var (shop, other) = (await rig.First.NewShopAsync("""{"earn":{"points":2}}"""), await rig.First.NewShopAsync());
        await other.GiveAsync("ann", 9, "a");
        await shop.PutAsync("/promotions/double", """{"multiplier":2}""").Expect(200);
        await shop.PutAsync("/rewards/mug", new { points = 5, stock = 9 }).Expect(200);
        await shop.PutAsync("/rewards/pen", new { points = 5 }).Expect(200);
        await shop.PutAsync("/members/ann", new { name = "Ann Example", email = "ann@a.bc" });
        await shop.PutAsync("/orders/1", new { member = "ann", amount = 50 }).Expect(200);
        await shop.ApplyAsync("redeem", "ann", new { reward = "mug", reference = "m1" });
        await shop.PutAsync("/rewards/mug", new { points = 5, stock = 3 }).Expect(200);
        await shop.ApplyAsync("redeem", "ann", new { reward = "mug", reference = "m2" });
        await shop.ApplyAsync("hold", "ann", new { points = 1, reference = "h" });
        Assert.Equal(new TenantContents(1, 4, 0, 0), (await shop.HandleAsync(new GetTenantContents())).Value);

        var backup = await ResetAsync(shop);

        foreach (var table in Emptied)
        {
            Assert.Equal((table, 0), (table, await shop.CountAsync(table)));
        }

        Assert.Empty(await shop.TablesWithAsync("ann@"));
        await shop.GetAsync("/program").Expect(200, "earn.points=2");
        await shop.GetAsync("/promotions/double").Expect(200);
        await shop.GetAsync("/rewards/mug").Expect(200, "stock=3");
        await shop.GetAsync("/rewards/pen").Expect(200, "stock=null");
        var audit = await shop.ListAsync("/audit");
        audit.Single(record => record.Text("action") == "tenant.reset")
            .Has("actor=command-line", $"after.backup={backup}");
        Assert.Contains(audit, record => record.Text("action") == "key.create");
        await shop.At(rig.Second.Address).PutAsync("/orders/1", new { member = "ann", amount = 50 }).Expect(200);
        await shop.HasPointsAsync(200, "ann");
        await shop.VerifyAsync();
        await other.HasPointsAsync(9, "ann");
        foreach (var change in (string[])["delete from ledger", "truncate audit", "delete from accounts"])
        {
            var refusal = await Assert.ThrowsAsync<PostgresException>(() => shop.SqlAsync(change));
            Assert.Contains("append-only", refusal.Message);
        }
    }

    [Fact]
    public async Task The_same_files_then_give_what_a_new_tenant_gets_under_the_corrected_program()
    {
        const string Corrected = """{"earn":{"points":3}}""";
        var shop = await rig.First.NewShopAsync("{}", "2025-11-01T12:00:00Z");
        var fresh = await rig.First.NewShopAsync(Corrected, ImportSteps.Today);
        await shop.ImportAsync(History).Counts("3 0 0 0");
        await shop.ImportAsync(Balances).Counts("1 0 0 0");
        await shop.DeleteAsync("/members/bob@a.bc").Expect(204);
        await shop.PutAsync("/program", """{"effectiveFrom":"2025-02-15T00:00:00Z"}""").Expect(200);
        await shop.PutAsync("/program", Corrected).Expect(200);
        await shop.At(rig.Second.Address).GetAsync("/program").Expect(200);
        shop.Now = fresh.Now;

        await ResetAsync(shop);

        foreach (var tenant in (Shop[])[new(rig.Second, shop.At(rig.Second.Address)) { Now = shop.Now }, fresh])
        {
            await tenant.ImportAsync(History).Counts("3 0 0 0");
            await tenant.ImportAsync(Balances).Counts("1 0 0 0");
        }

        Assert.Equal(await fresh.EntriesAsync(), await shop.EntriesAsync());
        Assert.Equal(0, await shop.CountAsync("programs where rules like '%backdatedAt%'"));
        await shop.HasPointsAsync(210, "ann@a.bc");
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task A_version_that_is_scheduled_still_starts()
    {
        var shop = await rig.First.NewShopAsync("{}", ImportSteps.Today);
        await shop.GiveAsync("ann", 1, "a");
        await shop.PutAsync("/program", """{"earn":{"points":5},"effectiveFrom":"2026-01-01T00:00:00Z"}""").Expect(200);
        await shop.PutAsync("/program", """{"earn":{"points":2}}""").Expect(200);

        await ResetAsync(shop);

        await shop.GetAsync("/program").Expect(200, "earn.points=2");
        shop.Now = Times.At("2026-01-02");
        await shop.GetAsync("/program").Expect(200, "earn.points=5");
    }

    [Fact]
    public async Task An_earlier_cursor_has_expired_and_a_webhook_gets_new_events_under_new_ids()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        var shop = await rig.First.NewShopAsync();
        await shop.PutAsync("/webhooks/crm", new { url = receiver.Url, types = (string[])["loyalty.entry.*"] });
        await shop.GiveAsync("ann", 1, "a");
        await receiver.WaitForAsync(1);
        var cursor = (await shop.GetAsync("/events")).Text("next");

        await ResetAsync(shop);
        await shop.GiveAsync("ann", 1, "a");

        await shop.GetAsync($"/events?after={cursor}").Expect(410);
        Assert.Single(await shop.ListAsync("/events"), sent => sent.Text("type") == "loyalty.entry.earn");
        await Eventually.IsTrue(() => receiver.Calls.DistinctBy(call => call.Event.Text("id")).Count() == 2);
        Assert.Equal(2, receiver.Calls.DistinctBy(call => call.Event.Text("account")).Count());
        Assert.Equal(0, await shop.CountAsync("relay, feed where confirmed_through <> pruned_through"));
    }

    [Fact]
    public async Task A_message_can_be_sent_again_but_an_ended_session_stays_ended()
    {
        var shop = await rig.First.NewShopAsync();
        var sessions = rig.First.Get<IEndedSessions>();
        await InTenantAsync(() => sessions.AddAsync("ended", CancellationToken.None));
        await shop.SqlAsync("insert into inbox values (sha256('a message'), now())");

        await ResetAsync(shop);

        Assert.Equal(1, await shop.CountAsync("inbox"));
        await InTenantAsync(async () => Assert.True(await sessions.ContainsAsync("ended", CancellationToken.None)));

        async Task InTenantAsync(Func<Task> work)
        {
            using var inTenant = CurrentTenant.Enter(shop.Id);
            await work();
        }
    }

    [Theory]
    [MemberData(nameof(ConnectorSteps.Platforms), MemberType = typeof(ConnectorSteps))]
    public async Task A_shop_stays_connected_and_its_past_orders_return_only_when_they_are_fetched(string platform)
    {
        var shop = await rig.First.NewShopAsync();
        await using var store = FakeShop.Of(platform);
        await store.ConnectAsync(shop);
        store.Orders[1] = new Sale(1, 1, new SaleLine(60)) { UpdatedAt = DateTimeOffset.UtcNow.AddSeconds(2) };
        await FetchAsync();
        var voucher = new { percentOff = 10, connector = "shop" };
        await shop.PutAsync("/rewards/off", new { points = 50, voucher }).Expect(200);
        await shop.ApplyAsync("redeem", ConnectorSteps.Buyer, new { reward = "off", reference = "r" });
        Assert.Equal(1, (await shop.HandleAsync(new GetTenantContents())).Value.ShopCodes);
        shop.Now = DateTimeOffset.UtcNow.AddHours(1);

        await ResetAsync(shop);

        await shop.GetAsync("/connectors/shop").Expect(200, "sync=null");
        Assert.Equal(
            ["check", "deletions", "poll", "watch", "webhooks"],
            await shop.SqlAsync("select kind from errands order by 1"));
        await shop.SqlAsync("update errands set due_at = 'epoch' where kind = 'poll'");
        rig.First.Get<TenantSignals>().Wake(shop.Id);
        await Eventually.Passes(async () => Assert.Equal(
            1, await shop.CountAsync("errands where kind = 'poll' and claim is null and due_at > now()")));
        Assert.Equal(0, await shop.CountAsync("orders"));
        await FetchAsync();
        await shop.VerifyAsync();

        async Task FetchAsync()
        {
            await shop.PostAsync("/connectors/shop/sync").Expect(202);
            await Eventually.Passes(() => shop.HasPointsAsync(60));
        }
    }

    [Fact]
    public async Task Under_load_each_acknowledged_operation_is_in_the_backup_or_in_the_new_books()
    {
        var shop = await rig.First.NewShopAsync();
        ConcurrentQueue<(string Reference, int Status)> replies = [];
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        var tills = Task.WhenAll(Enumerable.Range(0, 8).Select(WorkAsync));
        await Eventually.IsTrue(() => replies.Count > 50);

        var backup = await ResetAsync(shop);
        var soFar = replies.Count;
        await Eventually.IsTrue(() => replies.Count > soFar + 50);
        await stop.CancelAsync();
        await tills;

        await shop.VerifyAsync();
        var after = await shop.SqlAsync("select reference from ledger");
        await shop.HandleAsync(new RestoreTenant(backup, Actor.CommandLine));
        await shop.VerifyAsync();
        var before = await shop.SqlAsync("select reference from ledger");
        Assert.Equal([201, 503], replies.Select(reply => reply.Status).Distinct().Order());
        Assert.Equal(
            replies.Where(reply => reply.Status == 201).Select(reply => reply.Reference).Order(),
            before.Concat(after).Order());
        Assert.NotEmpty(before);
        Assert.NotEmpty(after);

        async Task WorkAsync(int till)
        {
            var client = shop.At((till % 2 == 0 ? rig.First : rig.Second).Address);
            for (var n = 0; !stop.IsCancellationRequested; n++)
            {
                var reference = $"{till}-{n}";
                var reply = await client.DoAsync("earn", $"m{n % 5}", new { points = 1, reference });
                replies.Enqueue((reference, reply.Status));
                Assert.Contains((await client.GetAsync("/reports/summary")).Status, (int[])[200, 503]);
            }
        }
    }

    [Fact]
    public async Task An_import_that_began_before_writes_nothing_afterwards()
    {
        var shop = await rig.First.NewShopAsync();
        var file = new MemoryStream(Encoding.UTF8.GetBytes(History));
        using var paused = new SemaphoreSlim(0);
        using var resumed = new SemaphoreSlim(0);
        var import = Task.Run(() => shop.HandleAsync(new ImportFile(file, new(), Actor.CommandLine, (done, _) =>
        {
            if (done == 0)
            {
                paused.Release();
                resumed.Wait(TimeSpan.FromMinutes(1));
            }
        })));
        await paused.WaitAsync(TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken);

        await ResetAsync(new Shop(rig.Second, shop));
        resumed.Release();

        Assert.Contains("was reset", (await Assert.ThrowsAsync<UnavailableException>(() => import)).Message);
        Assert.Equal(0, await shop.CountAsync("accounts"));
    }

    [Fact]
    public async Task Only_the_command_line_can_add_to_twenty_backups()
    {
        var shop = await rig.First.NewShopAsync();
        await shop.GiveAsync("ann", 1, "a");
        Directory.CreateDirectory(rig.BackupsOf(shop));
        for (var n = 0; n < ResetTenant.MaxBackups; n++)
        {
            File.Create(Path.Combine(rig.BackupsOf(shop), $"{n}.dump")).Dispose();
        }

        Assert.Contains("20 backups", (await shop.HandleAsync(new ResetTenant(Actor.Operator))).Refusal!.Detail);
        await shop.HasPointsAsync(1, "ann");
        await ResetAsync(shop);
        Assert.Equal(21, Directory.GetFiles(rig.BackupsOf(shop)).Length);
    }
}
