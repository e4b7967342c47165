namespace LoyaltyPoints.Integration.Tests.Members;

public sealed class ProfileTests(ServiceFixture fixture)
{
    private const string Ann = """
        {"name":"Ann Lee","email":"Ann@Example.com","phone":"020 7946 0958","cards":["ab-0042"],"birthday":"1990-04-23"}
        """;

    [Fact]
    public async Task One_enrolment_that_is_sent_several_times_at_once_succeeds_each_time()
    {
        var shop = await fixture.OpenAsync();

        foreach (var number in Enumerable.Range(0, 20))
        {
            var body = new { email = $"{number}@example.com" };
            await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => shop.EnrolAsync($"m{number}", body)));
        }

        Assert.Equal((20, 20), (await shop.CountAsync("profiles"), await shop.CountAsync("aliases")));
    }

    [Theory]
    [InlineData("+442079460958")]
    [InlineData("(020) 7946-0958")]
    [InlineData("0044 20 7946 0958")]
    [InlineData("+44 (0)20 7946 0958")]
    [InlineData("ANN@example.com")]
    [InlineData("AB 0042")]
    public async Task An_alias_leads_to_its_member_at_every_entry_point_and_after_a_merge(string alias)
    {
        var (shop, path) = (await OpenAsync(), $"/members/{Uri.EscapeDataString(alias)}");
        await shop.GiveAsync("bob", 5, "b");

        await shop.BuyAsync(alias, 10, "e", "balance.available=10");
        await shop.OrderAsync("o", new { member = alias, amount = 20 }, "order.member=ann", "balance.available=30");
        await shop.OrderAsync("o", new { member = "ann", amount = 20 }, "change=0");
        await shop.ApplyAsync("transfer", "bob", new { to = alias, points = 1, reference = "t" });
        await shop.ApplyAsync("merge", "bob", new { from = alias, reference = "m" }, "balance.available=35");
        object[] operations =
        [
            new { operation = "earn", member = "bob", points = 100, reference = "b1" },
            new { operation = "redeem", member = alias, points = 130, reference = "b2" },
            new { operation = "earn", member = "ann", points = 1, reference = "b3" },
        ];
        await shop.PostAsync("/batch", new { operations }).Expect(200, "results.2.balance.available=6");

        await shop.GetAsync(path).Expect(200, "id=bob", "profile.name=Ann Lee", "profile.phone=+442079460958");
        await shop.GetAsync($"{path}/orders").Expect(200, "items.0.id=o");
        await shop.GetAsync("/reports/summary").Expect(200, "members=1");
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task What_is_left_out_stays_and_null_clears_and_frees_an_alias()
    {
        var shop = await OpenAsync();

        await shop.EnrolAsync("ann@example.com", """{"email":null,"cards":["7","7 "],"birthday":"02-29"}""",
            "id=ann", "profile.name=Ann Lee", "profile.email=null", "profile.cards.count=1", "profile.birthday=02-29");

        await shop.GetAsync("/members/AB-0042").Expect(404);
        await shop.EnrolAsync("bob", new { email = "ann@example.com" });
        await shop.GetAsync("/members/ann@example.com").Expect(200, "id=bob");
        await shop.GetAsync("/audit?member=ann")
            .Expect(200, "items.1.action=member.update", "items.1.after.fields.0=cards");
        await shop.VerifyAsync();
    }

    [Theory]
    [InlineData("""{"email":"ann@EXAMPLE.com"}""", 409, "The email")]
    [InlineData("""{"phone":"+44 20 7946 0958"}""", 409, "The phone")]
    [InlineData("""{"cards":["AB0042"]}""", 409, "cards")]
    [InlineData("""{"cards":["02079460958"]}""", 409, "cards")]
    [InlineData("""{"phone":"7946"}""", 400, "'phone'")]
    [InlineData("""{"email":"a@b.c, d@e.f"}""", 400, "'email'")]
    [InlineData("""{"name":"Ann\nBcc: x"}""", 400, "'name'")]
    [InlineData("""{"cards":["--"]}""", 400, "'cards[0]'")]
    [InlineData("""{"birthday":"02-30"}""", 400, "'birthday'")]
    [InlineData("""{"birthday":"9999-12-31"}""", 400, "'birthday'")]
    [InlineData("""{"tier":{"name":"Gold"}}""", 400, "'tier.name'")]
    public async Task A_refusal_names_its_cause_and_enrols_nobody(string body, int status, string cause)
    {
        var shop = await OpenAsync();

        var reply = await shop.PutAsync("/members/bob", body).Expect(status);

        Assert.Contains(cause, reply.Text("detail"));
        await shop.GetAsync("/members/bob").Expect(404);
    }

    [Fact]
    public async Task An_order_stays_with_its_member_when_it_comes_again_by_an_email_that_they_gave_up()
    {
        var shop = await OpenAsync();
        await shop.OrderAsync("o", new { member = "ann@example.com", amount = 20 });
        await shop.EnrolAsync("ann", new { email = "new@example.com" });

        await shop.OrderAsync("o", new { member = "ann@example.com", amount = 15 }, "order.member=ann", "change=-5");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task Two_enrolments_with_one_phone_at_once_make_one_member_with_one_bonus(int round)
    {
        var shop = await fixture.OpenAsync("""{"region":"US","bonuses":{"signup":100}}""");

        var same = await shop.RaceAsync(round, () => PutAsync("2025550143"), () => PutAsync("(202) 555-0143"));
        var others = await shop.RaceAsync(
            round, () => PutAsync("2025550199", "cy"), () => PutAsync("202-555-0199", "di"));

        Assert.All(same, reply => reply.Expect(200, $"id={same[0].Text("id")}", "balance.available=100"));
        Assert.Equal([200, 409], others.Select(reply => reply.Status).Order());
        await shop.GetAsync("/reports/summary").Expect(200, "members=2", "outstanding=200");

        Task<Reply> PutAsync(string phone, string? id = null) =>
            shop.PutAsync($"/members/{id ?? Uri.EscapeDataString(phone)}", new { phone });
    }

    [Fact]
    public async Task Spends_under_several_spellings_at_once_never_overdraw_and_repeats_count_once()
    {
        var shop = await OpenAsync();
        await shop.GiveAsync("ann", 10, "start");
        string[] names = ["ann", "ann@example.com", "AB0042", "02079460958"];

        var replies = await Task.WhenAll(Enumerable.Range(0, 64).Select(number =>
            shop.DoAsync("redeem", names[number % 4], new { points = 1, reference = $"r{number % 32}" })));

        Assert.Equal([10, 10, 44], replies.CountBy(one => one.Status).OrderBy(one => one.Key).Select(one => one.Value));
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task A_till_enrols_but_neither_blocks_nor_sets_a_tier()
    {
        var till = await (await OpenAsync()).NewKeyAsync("till");

        await till.EnrolAsync("bob", new { name = "Bob" });
        await till.PutAsync("/members/bob", new { blocked = false }).Expect(403);
        await till.PutAsync("/members/bob", """{"tier":null}""").Expect(403);
    }

    [Fact]
    public async Task An_export_has_the_profile_and_after_an_erasure_no_table_has_any_of_it()
    {
        var shop = await fixture.OpenAsync("""{"region":"GB","bonuses":{"signup":5}}""");
        await shop.OrderAsync("unpaid", new { member = "ann@example.com", amount = 1, status = "pending" });
        await shop.OrderAsync("spelled", new { member = "(020) 7946 0958", amount = 1, status = "pending" });
        await shop.EnrolAsync("m1", Ann);
        await shop.OrderAsync("o", new { member = "020 7946 0958", amount = 20 });
        await shop.EnrolAsync("m2", new { name = "Ann Lee-Smith" });
        await shop.ApplyAsync("merge", "m2", new { from = "m1", reference = "m" });
        Assert.Contains("Ann Lee-Smith,ann@example.com", (await shop.GetAsync("/exports/members?format=csv")).Body);

        await shop.DeleteAsync("/members/AB0042").Expect(204);

        foreach (var table in await shop.SqlAsync("select tablename from pg_tables where schemaname = current_schema"))
        {
            const string Personal = "ann lee|ann@|7946 ?0958|ab-?0042|1990-04";
            Assert.Empty(
                await shop.SqlAsync($"select stored::text from {table} stored where stored::text ~* '{Personal}'"));
        }

        await shop.VerifyAsync();
    }

    private async Task<Shop> OpenAsync()
    {
        var shop = await fixture.OpenAsync("""{"region":"GB"}""");
        await shop.EnrolAsync("ann", Ann, "profile.email=ann@example.com");
        return shop;
    }
}
