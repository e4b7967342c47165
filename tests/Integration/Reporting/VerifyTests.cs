using LoyaltyPoints.Application.Common;
using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Integration.Tests.Reporting;

public sealed class VerifyTests(ServiceFixture fixture)
{
    private const string Ann = "(select id from accounts where member = 'ann')";

    [Theory]
    [InlineData("update ledger set points = 11 where reference = 'b'", "Entry 2 does not match its hash")]
    [InlineData("update ledger set explanation = '{' where reference = 'b'", "Entry 2 does not match its hash")]
    [InlineData("delete from ledger where reference = 'b'", "Entry 2 is missing")]
    [InlineData("delete from ledger where reference = 'h'", "Entry 4 is missing")]
    [InlineData($"delete from ledger where account_id = {Ann}", "Entry 1 is missing")]
    [InlineData(
        "delete from ledger where reference = 'h'; update accounts set sequence = 3 where member = 'ann'",
        "Entry 4 is missing")]
    [InlineData("update accounts set available = available + 1 where member = 'ann'", "stored balance")]
    [InlineData("update accounts set available = available - 1, pending = 1 where member = 'ann'", "pending")]
    [InlineData("update accounts set tier_credit = '202501:900' where member = 'ann'", "tier credit")]
    [InlineData("update accounts set next_due_at = null where member = 'ann'", "times of expiry")]
    [InlineData("delete from accounts where member = 'ann'", "account is missing")]
    [InlineData("update lots set expires_at = null where reference = 'b'", "stored lots")]
    [InlineData("update lots set remaining = remaining - 1 where reference = 'b'", "stored lots")]
    [InlineData("delete from lots where reference = 'a'", "was not issued")]
    [InlineData("delete from open_holds", "open holds")]
    [InlineData("update open_holds set shares = replace(shares, '\"b\"', '\"a\"')", "open holds")]
    [InlineData("update open_holds set placed_at = '2030-01-01Z'", "open holds")]
    [InlineData("update lots set earned_at = '2020-01-01Z' where reference = 'a'", "was not issued")]
    [InlineData("update accounts set changed_at = '2020-01-01Z' where member = 'ann'", "late operations")]
    [InlineData($"update accounts set absorbed = array[{Ann}] where member = 'bob'", "merged into it")]
    [InlineData($"insert into reward_claims values (md5('')::uuid, {Ann}, 'kite')", "running totals")]
    [InlineData($"update expiry_totals set points = 1 where account_id = {Ann}", "times of expiry")]
    [InlineData("delete from audit where action = 'redeem'", "Entry 3 has no audit record")]
    [InlineData("update audit set after = '{}' where action = 'redeem'", "Entry 3 disagrees with its audit record")]
    [InlineData("delete from outbox", "running totals")]
    public async Task An_edit_behind_the_services_back_is_named(string edit, string problem)
    {
        var shop = await NewShopAsync();

        await shop.TamperAsync(edit);

        var found = await shop.GetAsync("/verification").Expect(200, "isSound=false", "faultCount=1");
        Assert.Contains(problem, found.Text("faults.0.problem"));
    }

    [Theory]
    [InlineData("update accounts set absorbed = trim_array(absorbed, 1) where member = 'cy'", "merged into it")]
    [InlineData("update open_holds set shares = replace(shares, '\"b\"', '\"a\"')", "open holds")]
    [InlineData("update accounts set closed_at = '2020-01-01Z' where member = 'ann'", "merged or erased")]
    public async Task An_edit_to_what_merges_took_along_is_named(string edit, string problem)
    {
        var shop = await NewShopAsync();
        await shop.GiveAsync("cy", 1, "d");
        await shop.ApplyAsync("merge", "bob", new { from = "ann", reference = "one" });
        await shop.ApplyAsync("merge", "cy", new { from = "bob", reference = "two" });
        await shop.VerifyAsync();

        await shop.TamperAsync(edit);

        var found = await shop.GetAsync("/verification").Expect(200, "faultCount=1");
        Assert.Contains(problem, found.Text("faults.0.problem"));
    }

    [Fact]
    public async Task A_rewrite_with_recomputed_hashes_is_caught_by_a_checkpoint_alone()
    {
        var shop = await NewShopAsync();
        using var folder = new ScratchFolder();
        await RunAsync(shop, 0, "--save-checkpoint", folder["saved"]);
        await shop.GiveAsync("ann", 1, "later");
        await RunAsync(shop, 0, "--checkpoint", folder["saved"]);

        using (CurrentTenant.Enter(shop.Id))
        {
            var books = await fixture.Service.Get<ISnapshotManager>().InSnapshotAsync(snapshot =>
                fixture.Service.Get<ILedgerScanQueries>().EntriesOfLoneAccounts(snapshot).ToListAsync().AsTask());
            var forged = books.Single(entry => entry.Reference?.Value == "c") with { Fingerprint = [] };
            var hash = $"'\\x{Convert.ToHexString(EntryHash.Of(forged, []))}'";
            await shop.TamperAsync($"""
                update ledger set fingerprint = '', hash = {hash} where reference = 'c';
                update accounts set hash = {hash} where member = 'bob'
                """);
        }

        await RunAsync(shop, 0);
        Assert.Contains(
            "Member bob: The history up to entry 1", await RunAsync(shop, 1, "--checkpoint", folder["saved"]));
        await File.WriteAllLinesAsync(folder["cut"], File.ReadLines(folder["saved"]).Take(2));
        Assert.Contains("cut short", await RunAsync(shop, 1, "--checkpoint", folder["cut"]));
    }

    private async Task<string> RunAsync(Shop shop, int exitCode, params string[] options)
    {
        var run = await fixture.RunAsync(shop, ["verify", .. options]);
        return run.Expect(exitCode) + run.Errors;
    }

    private async Task<Shop> NewShopAsync()
    {
        var shop = await fixture.OpenAsync("""{"expiry":{"kind":"rolling","days":30}}""");
        await shop.GiveAsync("ann", 5, "a");
        await shop.GiveAsync("ann", 10, "b");
        await shop.SpendAsync("ann", 6, "s");
        await shop.ApplyAsync("hold", "ann", new { points = 2, reference = "h" });
        await shop.GiveAsync("bob", 7, "c");
        await shop.VerifyAsync();
        return shop;
    }
}
