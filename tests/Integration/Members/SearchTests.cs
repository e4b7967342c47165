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

        foreach (var text in (string[])
        [
            "ri", "zoe smith", "arie smith", "0958 7946", "%", "_", "\\", "%%%", "a/b", "\uFFFE", new('ǆ', 200),
        ])
        {
            Assert.Equal((text, ""), (text, await FindAsync(shop, text)));
        }
    }

    [Fact]
    public async Task A_member_is_found_by_the_middle_of_a_name_or_an_identifier_however_it_is_spelled()
    {
        var shop = await fixture.OpenAsync("""{"region":"US"}""");
        (string Id, object Profile, string[] Texts)[] members =
        [
            ("1", new { name = "Ronald McDonald" }, ["Donald", "mc donald", "donald ron", "mc do"]),
            ("2", new { name = "Seán O’Brien" }, ["Brien", "O Brien", "o`brien", "obrien sean"]),
            ("3", new { name = "Anne-Marie van der Berg" }, ["vanderberg", "der berg", "annemarie", "berg anne"]),
            ("4", new { name = "Piet Vandenbosch" }, ["van den bosch", "Bosch"]),
            ("5", new { name = "Søren Łukasz Strauß" }, ["soren", "LUKASZ", "strauss", "STRAUẞ", "øren"]),
            ("6", new { name = "Işıl Müller" }, ["isil", "muller", "Mueller"]),
            ("7", new { name = "Jörg Schroeder" }, ["Schröder", "joerg"]),
            ("8", new { name = "王小明" }, ["小明", "王"]),
            ("9", new { email = "the.hatter99@wonder.example" }, ["hatter", "ter99@won", "@wonder.example"]),
            ("a", new { cards = (string[])["XK-7731 2046"] }, ["7731", "312-046", "k77"]),
            ("b", new { phone = "+1 202 555 0143" }, ["555-0143", "5550143", "555 01 43", "555.0143", "55501"]),
            ("(303) 867-5309", new { }, ["8675309", "867 5309"]),
        ];
        foreach (var (id, profile, _) in members)
        {
            await shop.EnrolAsync(id, profile);
        }

        foreach (var (id, text) in members.SelectMany(member => member.Texts, (member, text) => (member.Id, text)))
        {
            Assert.Equal((text, id), (text, await FindAsync(shop, text)));
        }
    }

    [Fact]
    public async Task The_middle_of_a_phone_is_found_after_a_merge_and_while_it_is_unconfirmed()
    {
        var shop = await fixture.OpenAsync();
        await shop.EnrolAsync("a", new { phone = "+12025550143" });
        await shop.EnrolAsync("b", new { phone = "+13038675309" });
        await shop.EnrolAsync("c", new { name = "Cy" });
        await shop.ApplyAsync("merge", "a", new { from = "b", reference = "m" });
        await shop.SqlAsync(
            "update profiles set phone = '+14047362000', is_phone_unconfirmed = true where name = 'Cy'");

        Assert.Equal(("a", "c"), (await FindAsync(shop, "867-5309"), await FindAsync(shop, "736-2000")));
    }

    [Fact]
    public async Task The_start_of_a_word_comes_before_its_middle()
    {
        var shop = await fixture.OpenAsync();
        await shop.EnrolAsync("a", new { name = "Al McDonald" });
        await shop.EnrolAsync("b", new { name = "Zed Donaldson" });

        Assert.Equal("b,a", await FindAsync(shop, "donald"));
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
