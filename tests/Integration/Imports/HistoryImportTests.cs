using System.Text;
using LoyaltyPoints.Application.Common;
using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Common;

namespace LoyaltyPoints.Integration.Tests.Imports;

public sealed class HistoryImportTests(ServiceFixture fixture)
{
    private const string Mixed = """
        member,reference,date,type,amount,points,purchase,expires
        ann,late,2025-03-01,redeem,,60,,
        ann,o1,2025-01-01,,100,,,
        ann,s1,2025-01-20,redeem,,30,,
        ann,o2,2025-02-25,earn,50,,,
        ann,o3,2025-11-20,earn,500,,,
        ann,s2,2025-11-21,redeem,,100,,
        ann,back,2025-11-22,reverse,,40,s2,
        bob,early,2025-01-01,refund,5,,b1,
        bob,b1,2025-01-02,opening balance,,70,,2026-01-31
        bob,tie,2025-01-03,redeem,,80,,
        bob,b2,2025-01-03,earn,,20,,2026-01-31
        cy,c1,2025-01-01,,(12.00),,,
        ,guest,2025-01-01,,9,,,
        """;

    private const string ThirtyDays = """{"expiry":{"kind":"rolling","days":30}}""";

    [Fact]
    public async Task A_history_gives_the_balances_it_would_have_given_live_and_again_changes_nothing()
    {
        var shop = await fixture.NewShopAsync(ThirtyDays, ImportSteps.Today);

        var first = await shop.ImportAsync(Mixed).Counts("9 0 1 3");
        var entries = await shop.EntriesAsync();
        var second = await shop.ImportAsync(Mixed).Counts("0 9 1 3");

        Assert.Equal(
            [
                "ann earn 100 o1 2025-01-01 00:00",
                "ann redeem -30 s1 2025-01-20 00:00", "ann expire -70 2025-02-01 00:00",
                "ann earn 50 o2 2025-02-25 00:00",
                "ann expire -50 2025-03-28 00:00", "ann earn 500 o3 2025-11-20 00:00",
                "ann redeem -100 s2 2025-11-21 00:00", "ann reverse 40 back 2025-11-22 00:00",
                "bob earn 70 b1 2025-01-02 00:00", "bob earn 20 b2 2025-01-03 00:00",
                "cy refund -12 c1 2025-01-01 00:00",
            ],
            entries);
        Assert.Equal(entries, await shop.EntriesAsync());
        Assert.All([first, second], report => Assert.Equal([2, 9, 11], report.RejectedRows.Select(row => row.Line)));
        await shop.GetAsync("/members/bob").Expect(200, "expiring.0.expiresAt=2026-02-01T00:00:00Z");
        await shop.GetAsync("/members/ann/ledger").Expect(200, $"items.0.recordedAt={ImportSteps.Today}");
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task A_dry_run_reports_what_the_real_run_does_and_keeps_nothing()
    {
        var shop = await fixture.NewShopAsync(ThirtyDays, ImportSteps.Today);

        var dry = await shop.ImportAsync(Mixed, new() { DryRun = true });
        Assert.Equal(
            0, await shop.CountAsync("accounts") + await shop.CountAsync("ledger") + await shop.CountAsync("outbox"));

        Assert.Equal(ApiJson.Write(dry with { DryRun = false }), ApiJson.Write(await shop.ImportAsync(Mixed)));
    }

    [Fact]
    public async Task Pending_points_tiers_and_local_times_are_judged_at_each_row()
    {
        var shop = await fixture.NewShopAsync(
            """
            {"timeZone":"Europe/Paris","pendingDays":2,
             "tiers":{"windowMonths":1,"levels":[{"name":"Gold","threshold":100,"multiplier":2}]}}
            """,
            ImportSteps.Today);

        await shop.ImportAsync("""
            member,ref,date,type,amount,points
            ann,a,2025-03-30 02:30,,100,
            ann,b,2025-03-31 12:00,redeem,,10
            ann,c,2025-03-31 23:30,,10,
            ann,d,2025-10-26 02:30,,10,
            """).Counts("3 0 0 1");

        Assert.Equal(
            ["ann earn 100 a 2025-03-30 01:30", "ann earn 20 c 2025-03-31 21:30", "ann earn 10 d 2025-10-26 00:30"],
            await shop.EntriesAsync());
        await shop.GetAsync("/members/ann").Expect(200, "balance.available=130", "tier=null");
    }

    [Fact]
    public async Task Item_lines_are_one_purchase_and_a_bad_line_rejects_its_whole_order()
    {
        const string Lines = """
            InvoiceNo,Quantity,UnitPrice,InvoiceDate,CustomerID
            1,3,0.50,2025-01-02 10:01,17850.0
            2,1,5,2025-01-02 10:00,
            1,1,0.50,2025-01-02 10:00,17850.0
            2,1,5,2025-01-02 10:00,
            C3,-1,7,2025-01-03 10:00,42.0
            4,1,10,2025-01-04 10:00,42.0
            4,two,10,2025-01-04 10:00,42.0
            """;
        var shop = await fixture.NewShopAsync();

        var report = await shop.ImportAsync(Lines, new() { SkipInvalid = true }).Counts("2 0 1 1");

        Assert.Equal(8, report.RejectedRows[0].Line);
        Assert.Equal(
            ["17850 earn 2 1 2025-01-02 10:00", "42 refund -7 C3 2025-01-03 10:00"], await shop.EntriesAsync());
    }

    [Fact]
    public async Task A_later_export_with_a_higher_refunded_total_refunds_the_difference()
    {
        var shop = await fixture.NewShopAsync();

        await shop.ImportAsync(Export(20)).Counts("2 0 0 0");
        await shop.ImportAsync(Export(50)).Counts("1 1 0 0");
        await shop.ImportAsync(Export(30)).Counts("0 2 0 0");

        await shop.GetAsync("/members/ann@example.com").Expect(200, "balance.available=50");

        static string Export(int refunded) => $"""
            Name,Email,Created at,Total,Refunded Amount,Lineitem name
            #1,Ann@Example.com,2025-01-05 10:00:00 -0500,100.00,{refunded}.00,Mug
            #1,ann@example.com,2025-01-05 10:00:00 -0500,,,Cap
            """;
    }

    [Fact]
    public async Task With_no_references_identical_rows_are_separate_purchases_and_a_longer_file_adds_the_rest()
    {
        const string Row = "ann,2025-01-01,10\n";
        var shop = await fixture.NewShopAsync();

        await shop.ImportAsync($"member,date,amount\n{Row}{Row}").Counts("2 0 0 0");
        await shop.ImportAsync($"member,date,amount\nann,1 Jan 2025,10.00\n{Row}{Row}").Counts("1 2 0 0");
        await shop.PutAsync("/program", """{"timeZone":"Asia/Tokyo"}""").Expect(200);
        await shop.ImportAsync($"member,date,amount\n{Row}").Counts("0 0 0 1");

        await shop.GetAsync("/members/ann").Expect(200, "balance.available=30");
    }

    [Fact]
    public async Task A_reference_twice_with_other_values_is_malformed_and_another_currency_is_refused()
    {
        const string Rows = "member,ref,amount,currency\nann,a,5,\nann,a,5,\nann,a,6,\nann,b,5,EUR\nann,c,-5,EUR";
        var shop = await fixture.NewShopAsync();

        var report = await shop.ImportAsync(Rows, new() { SkipInvalid = true }).Counts("1 1 0 3");

        Assert.Equal(
            [RefusalCode.InvalidRequest, RefusalCode.CurrencyMismatch, RefusalCode.CurrencyMismatch],
            report.RejectedRows.Select(row => row.Code));
    }

    [Fact]
    public async Task Rows_under_a_merged_id_take_their_turn_among_the_survivors()
    {
        var shop = await fixture.NewShopAsync(null, ImportSteps.Today);
        await shop.GiveAsync("ann", 1, "x");
        await shop.GiveAsync("zed", 1, "y");
        await shop.ApplyAsync("merge", "ann", new { from = "zed", reference = "m" });

        await shop.ImportAsync("member,ref,date,type,points\nann,s,2025-02-01,redeem,9\nzed,e,2025-01-01,,10")
            .Counts("2 0 0 0");

        await shop.GetAsync("/members/ann").Expect(200, "balance.available=3");
    }

    [Fact]
    public async Task A_member_with_a_very_long_history_is_judged_row_by_row_throughout()
    {
        var shop = await fixture.NewShopAsync(ThirtyDays, ImportSteps.Today);
        var start = new DateTime(2010, 1, 1);
        var rows = Enumerable.Range(0, 4500)
            .Select(n => $"ann,r{n},{start.AddDays(n):s},{(n % 3 == 2 ? "redeem,15" : "earn,10")}");

        await shop.ImportAsync($"member,ref,date,type,points\n{string.Join('\n', rows)}").Counts("4500 0 0 0");

        await shop.GetAsync("/reports/summary").Expect(200, "earned=30000", "redeemed=22500", "expired=7500");
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task An_interrupted_import_is_finished_by_running_it_again()
    {
        var shop = await fixture.NewShopAsync();
        var rows = Enumerable.Range(0, 6000).Select(n => $"m{n % 600},r{n},2025-01-01,3");
        var file = Encoding.UTF8.GetBytes($"member,ref,date,amount\n{string.Join('\n', rows)}");
        using var interrupt = new CancellationTokenSource();
        var import = new ImportFile(new MemoryStream(file), new(), Actor.CommandLine, (done, _) =>
            interrupt.CancelAfter(done > 0 ? 0 : Timeout.Infinite));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => shop.HandleAsync(import, interrupt.Token));
        var stored = await shop.CountAsync("ledger");

        Assert.InRange(stored, 1000, 5000);
        await shop.ImportAsync(file).Counts($"{6000 - stored} {stored} 0 0");
        await shop.GetAsync("/reports/summary").Expect(200, "members=600", "outstanding=18000");
    }
}
