namespace LoyaltyPoints.Integration.Tests.Members;

public sealed class ErasureTests(ServiceFixture fixture)
{
    private const string Member = "secret.person@example.org";
    private const string Former = "secret-card";
    private const string Oldest = "secret-phone";

    [Fact]
    public async Task Erasing_leaves_no_id_or_free_text_in_any_table_and_the_ledger_sound()
    {
        var shop = await ShopWithHistoryAsync();
        Assert.Equal(["accounts", "aliases", "notes"], await TablesHoldingAsync(shop, "secret"));

        await shop.DeleteAsync($"/members/{Former}").Expect(204);

        Assert.Empty(await TablesHoldingAsync(shop, "secret"));
        Assert.Equal(["notes"], await TablesHoldingAsync(shop, "Lee's own"));
        Assert.DoesNotContain(fixture.Service.Log, line => line.Contains(Member, StringComparison.Ordinal));
        await shop.AssertSoundAsync();
    }

    [Fact]
    public async Task Erasing_forfeits_the_balance_as_an_adjustment_and_every_id_is_unknown()
    {
        var shop = await ShopWithHistoryAsync();

        await shop.DeleteAsync($"/members/{Member}").Expect(204);

        await shop.GetAsync("/reports/summary")
            .Expect(200, "members=1", "earned=140", "adjusted=-116", "outstanding=24");
        foreach (var id in (string[])[Member, Former, Oldest])
        {
            await shop.GetAsync($"/members/{id}").Expect(404, "code=member_not_found");
            await shop.DeleteAsync($"/members/{id}").Expect(404, "code=member_not_found");
        }
    }

    [Fact]
    public async Task Earning_after_erasure_opens_a_new_account_but_a_repeat_does_not()
    {
        var shop = await fixture.OpenAsync();
        var earn = new { points = 40, reference = "coat" };
        await shop.ApplyAsync("earn", "kim", earn);
        await shop.DeleteAsync("/members/kim").Expect(204);

        await shop.DoAsync("earn", "kim", earn).Expect(200, "balance.available=0");
        await shop.GetAsync("/members/kim").Expect(404);

        await shop.BuyAsync("kim", 3, "hat", "balance.available=3");
        await shop.GetAsync("/members/kim/ledger").Expect(200, "items.count=1");
    }

    [Fact]
    public async Task The_audit_log_and_its_export_tell_of_a_debt_that_erasing_wrote_off()
    {
        var shop = await fixture.OpenAsync();
        await shop.BuyAsync("bob", 20, "coat");
        await shop.SpendAsync("bob", 20, "spent");
        await shop.ApplyAsync("refund", "bob", new { purchase = "coat", reference = "back" }, "balance.available=-20");
        await shop.BuyAsync("kim", 5, "hat");

        await shop.DeleteAsync("/members/bob").Expect(204);
        await shop.DeleteAsync("/members/kim").Expect(204);

        Assert.Equal(
            ["Debt written off, in points: 20", "null"],
            (await shop.ListAsync("/audit")).Where(record => record.Text("action") == "erase")
                .Select(record => record.Text("reason")));
        Assert.Contains("Debt written off, in points: 20", (await shop.GetAsync("/exports/audit").Expect(200)).Body);
        await shop.VerifyAsync();
    }

    private static async Task<List<string>> TablesHoldingAsync(Shop shop, string text)
    {
        var tables = await shop.SqlAsync("select tablename from pg_tables where schemaname = current_schema()");
        var searches = tables.Select(table =>
            $"select '{table}' from \"{table}\" as stored where stored::text ilike $text$%{text}%$text$");
        return await shop.SqlAsync($"{string.Join(" union ", searches)} order by 1");
    }

    private async Task<Shop> ShopWithHistoryAsync()
    {
        var shop = await fixture.OpenAsync();
        await shop.ApplyAsync("earn", "lee", new { points = 20, reference = "own", description = "Lee's own" });
        foreach (var (index, id) in new[] { Member, Former, Oldest }.Index())
        {
            await shop.ApplyAsync("earn", id, $$"""
                {"amount":40,"reference":"sale-{{index}}","description":"secret note","source":"secret till",
                 "tags":["secret tag"],"metadata":{"secret key":"secret value"} }
                """);
        }

        const string description = "A secret";
        await shop.ApplyAsync("adjust", Former, new { points = 2, reason = "A secret reason", reference = "a" });
        await shop.ApplyAsync("hold", Member, new { points = 3, reference = "b", description });
        await shop.ApplyAsync("transfer", Oldest, new { to = "lee", points = 5, reference = "c", description });
        await shop.ApplyAsync("transfer", "lee", new { to = Member, points = 1, reference = "d", description });
        await shop.ApplyAsync("merge", Former, new { from = Oldest, reference = "e", description });
        await shop.ApplyAsync("merge", Member, new { from = Former, reference = "f", description });
        return shop;
    }
}
