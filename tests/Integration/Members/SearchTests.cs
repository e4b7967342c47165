using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Common;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Reporting;

namespace LoyaltyPoints.Integration.Tests.Members;

public sealed class SearchTests(ServiceFixture fixture)
{
    private const string Zoe = """
        {"name":"Zoë Marie O'Brien-Lee","email":"z.ob@example.com","phone":"020 7946 0958","cards":["ab-0042"]}
        """;

    [Fact]
    public async Task A_member_is_found_by_each_part_of_their_profile_and_by_their_codes()
    {
        var shop = await fixture.OpenAsync("""{"region":"GB"}""");
        var referral = (await shop.EnrolAsync("Cust-771", Zoe)).Text("profile.referralCode");
        await shop.GiveAsync("Cust-771", 10, "sale-1");
        await shop.PutAsync("/rewards/five", """{"points":5,"voucher":{"amountOff":"5"}}""").Expect(200);
        var redeemed = await shop.ApplyAsync("redeem", "Cust-771", new { reward = "five", reference = "r" });

        foreach (var text in (string[])
        [
            "ZOE", "mar", "o'bri", "lee", "lee zoë", "zo obr", "Z.OB@exa", "(020) 7946", "+44 20 79", "0958", "AB 00",
            "0044 20 7946 0958", "sale-1", "cust-7", "T-77", referral, redeemed.Text("voucher.code").ToLowerInvariant(),
        ])
        {
            Assert.Equal((text, "Cust-771"), (text, await FindAsync(shop, text)));
        }

        foreach (var text in (string[])["arie", "zoe smith", "%", "_", "\\", "a/b", "\uFFFE", new('ǆ', 200)])
        {
            Assert.Equal((text, ""), (text, await FindAsync(shop, text)));
        }
    }

    [Fact]
    public async Task Exact_matches_come_first_however_many_others_there_are()
    {
        var shop = await fixture.OpenAsync();
        foreach (var number in Enumerable.Range(0, FindMembers.MaxResults))
        {
            await shop.EnrolAsync($"a{number}", new { name = "Lee Ann" });
        }

        await shop.EnrolAsync("w", new { name = "Ann Lee" });
        await shop.GiveAsync("ann lee", 1, "e");
        await shop.GiveAsync("x", 1, "ann lee");
        await shop.EnrolAsync("y", """{"cards":["ANN-LEE"]}""");

        Assert.StartsWith("ann lee,y,x,w,a", await FindAsync(shop, "ann lee"));
    }

    [Fact]
    public async Task Search_follows_a_change_and_a_merge_and_keeps_nothing_after_an_erasure()
    {
        var shop = await fixture.OpenAsync("""{"region":"GB"}""");
        await shop.EnrolAsync("a", Zoe);
        await shop.GiveAsync("b", 1, "e");

        await shop.EnrolAsync("a", new { name = "Zoë Hart" });
        Assert.Equal(("", "a"), (await FindAsync(shop, "marie"), await FindAsync(shop, "hart")));
        await shop.ApplyAsync("merge", "b", new { from = "a", reference = "m" });
        Assert.Equal("b", await FindAsync(shop, "hart"));
        await shop.DeleteAsync("/members/b").Expect(204);

        Assert.Equal(0, await shop.CountAsync("search_terms"));
    }

    [Fact]
    public async Task The_middle_of_an_old_members_id_is_found_only_by_reading_every_id()
    {
        var shop = await fixture.OpenAsync();
        await shop.GiveAsync("old-timer", 1, "e");
        await shop.SqlAsync($$"""
            insert into accounts (id, member, sequence, hash, tier_credit, clocks, absorbed, available, held, pending)
            select gen_random_uuid(), n, 0, '', '', '[]', '{}', 0, 0, 0
            from generate_series(1, {{FindMembers.NewestIds}}) as n
            """);

        Assert.Equal(("old-timer", ""), (await FindAsync(shop, "OLD-T"), await FindAsync(shop, "timer")));
        Assert.Equal("old-timer", await FindAsync(shop, "timer", readsEveryId: true));
    }

    [Fact]
    public async Task Sorting_by_balance_counts_an_expiry_that_no_sweep_has_written()
    {
        var shop = await fixture.OpenAsync();
        await shop.ApplyAsync("earn", "ann", new { points = 9, reference = "a", expiresAt = "2025-02-01T00:00:00Z" });
        await shop.GiveAsync("bob", 5, "b");
        shop.Now = Times.At("2025-03-01");

        var page = await shop.HandleAsync(new SortMembers(new(MemberColumn.Balance, true), new PageRequest()));

        Assert.Equal(["bob", "ann"], page.Value.Items.Select(member => member.Id.Value));
    }

    [Theory]
    [InlineData(".", ".")]
    [InlineData("..", "..")]
    [InlineData("..", "%2E%2e")]
    [InlineData(".", ".%20")]
    public async Task An_id_of_dots_works_in_a_path_and_never_reaches_another_member(string id, string inPath)
    {
        var shop = await fixture.OpenAsync();
        await shop.GiveAsync("ledger", 7, "l");
        object[] operations = [new { operation = "earn", member = id, points = 1, reference = "a" }];
        await shop.PostAsync("/batch", new { operations }).Expect(200, "results.0.status=201");

        await shop.PostAsync($"/members/{inPath}/earn", new { points = 2, reference = "b" }).Expect(201);

        await shop.GetAsync($"/members/{inPath}").Expect(200, $"id={id}", "balance.available=3");
        await shop.GetAsync($"/members/{inPath}/ledger?limit=1").Expect(200, "items.count=1");
        Assert.StartsWith(id, await FindAsync(shop, id));
        await shop.DeleteAsync($"/members/{inPath}").Expect(204);
        await shop.GetAsync("/members").Expect(200, "items.count=1", "items.0.id=ledger");
    }

    private static async Task<string> FindAsync(Shop shop, string text, bool readsEveryId = false) => string.Join(
        ',',
        (await shop.HandleAsync(new FindMembers(text) { ReadsEveryId = readsEveryId })).Value.Select(one => one.Id));
}
