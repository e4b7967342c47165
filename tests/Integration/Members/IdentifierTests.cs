namespace LoyaltyPoints.Integration.Tests.Members;

/// <summary>An identifier never comes to lead to another member, unless it is given up.</summary>
public sealed class IdentifierTests(ServiceFixture fixture)
{
    private const string InTheUs = """{"region":"US"}""";

    [Theory]
    [InlineData("ann@example.com", """{"email":"Ann@Example.com"}""", 409)]
    [InlineData("ann@example.com", """{"cards":["ann@example.com"]}""", 409)]
    [InlineData("202-555-0143", """{"phone":"+1 202 555 0143"}""", 409)]
    [InlineData("202-555-0143", """{"cards":["2025550143"]}""", 409)]
    [InlineData("2025550143", """{"phone":"2025550143"}""", 409)]
    [InlineData("77", """{"cards":["77"]}""", 409)]
    [InlineData("ab77", """{"cards":["AB 77"]}""", 409)]
    [InlineData("ann", """{"cards":["WooCommerce:web:77"]}""", 400)]
    [InlineData("ann", """{"cards":["zed@example.com"]}""", 400)]
    [InlineData("ann", """{"cards":["urn:card:77"]}""", 200)]
    public async Task What_leads_to_another_member_in_any_kind_is_taken(string id, string body, int status)
    {
        var shop = await fixture.OpenAsync(InTheUs);
        await shop.GiveAsync(id, 5, "own");

        await shop.PutAsync("/members/bob", body).Expect(status);
    }

    [Fact]
    public async Task A_referral_code_is_no_card_and_no_member_and_comes_first_for_a_referrer()
    {
        var shop = await fixture.OpenAsync();
        var code = (await shop.EnrolAsync("ann", new { })).Text("profile.referralCode");

        await shop.PutAsync("/members/bob", new { cards = new[] { code.ToLowerInvariant() } }).Expect(409);
        await shop.GetAsync($"/members/{code}").Expect(404);
        await shop.GiveAsync(code, 1, "squatter");

        await shop.EnrolAsync("cy", new { referredBy = code }, "profile.referredBy=ann");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task An_email_that_is_earned_by_and_enrolled_at_once_leads_to_one_member(int round)
    {
        var shop = await fixture.OpenAsync();

        var replies = await shop.RaceAsync(
            round,
            () => shop.DoAsync("earn", "ann@example.com", new { points = 5, reference = "a" }),
            () => shop.PutAsync("/members/ann", new { email = "ann@example.com" }));

        Assert.Equal(201, replies[0].Status);
        await shop.GetAsync("/reports/summary").Expect(200, "members=1");
    }

    [Theory]
    [InlineData("at once")]
    [InlineData("batch")]
    [InlineData("atomic batch")]
    [InlineData("import")]
    public async Task Spellings_of_one_new_phone_open_one_account(string how)
    {
        var shop = await fixture.OpenAsync(InTheUs);
        string[] spellings = ["202-555-0143", "+12025550143", "(202) 555.0143", "1 202 555 0143"];
        var earns = spellings.Select(member => new { operation = "earn", member, points = 10, reference = member });
        var redeem = new { operation = "redeem", member = "202.555.0143", points = 39, reference = "r" };
        object[] operations = [.. earns, redeem];

        await (how switch
        {
            "at once" => Task.WhenAll(spellings.Select(member => shop.GiveAsync(member, 10, member))),
            "import" => shop.ImportAsync($"member,balance\n{string.Join('\n', spellings.Select(one => $"{one},10"))}"),
            _ => (Task)shop.PostAsync("/batch", new { atomic = how != "batch", operations }).Expect(200),
        });

        await shop.GetAsync("/reports/summary").Expect(200, "members=1");
        await shop.HasAsync("2025550143", how.EndsWith("batch", StringComparison.Ordinal) ? 1 : 40);
    }

    [Fact]
    public async Task Bare_digits_stay_an_id_and_a_phone_from_before_the_region_becomes_its_members()
    {
        var shop = await fixture.OpenAsync();
        await shop.GiveAsync("020 7946 0958", 1, "a");
        await shop.GiveAsync("0207-946-0958", 2, "b");
        await shop.GiveAsync("02079460959", 4, "c");

        await shop.PutAsync("/program", """{"region":"GB"}""").Expect(200);

        await shop.HasAsync("+442079460958", 1);
        await shop.HasAsync("0207-946-0958", 2);
        await shop.GetAsync("/members/+442079460959").Expect(404);
        await shop.PutAsync("/members/bob", new { phone = "+44 20 7946 0958" }).Expect(409);
    }

    [Theory]
    [InlineData("ann", "202 555 0143")]
    [InlineData("202 555 0143", "ann")]
    [InlineData("202.555.0143", "ab-42")]
    [InlineData("old", "ann@example.com")]
    public async Task A_retry_may_name_its_members_by_other_identifiers(string first, string second)
    {
        var shop = await fixture.OpenAsync(InTheUs);
        await shop.EnrolAsync("ann", """{"email":"ann@example.com","phone":"2025550143","cards":["AB42"]}""");
        await shop.EnrolAsync("old", new { });
        await shop.ApplyAsync("merge", "ann", new { from = "old", reference = "m" });
        await shop.GiveAsync("bob", 5, "b");
        await shop.GiveAsync(first, 10, "e");
        await shop.ApplyAsync("transfer", "bob", new { to = first, points = 1, reference = "t" });

        await shop.DoAsync("earn", second, new { points = 10, reference = "e" }).Expect(200, "balance.available=11");
        await shop.DoAsync("transfer", "bob", new { to = second, points = 1, reference = "t" }).Expect(200);
        await shop.DoAsync("earn", second, new { points = 11, reference = "e" }).Expect(409);
        await shop.DoAsync("earn", "bob", new { points = 10, reference = "e" }).Expect(409);
        await shop.DeleteAsync("/members/ann").Expect(204);
        await shop.DoAsync("earn", first, new { points = 10, reference = "e" }).Expect(200);
    }

    [Fact]
    public async Task After_a_merge_the_profile_shows_every_identifier_and_each_can_be_removed()
    {
        var shop = await fixture.OpenAsync(InTheUs);
        await shop.EnrolAsync("ann", new { email = "ann@example.com", phone = "202 555 0101" });
        var other = await shop.EnrolAsync("202-555-0103", new { email = "a2@example.com", phone = "202 555 0102" });
        await shop.OrderAsync("o", new { member = "a2@example.com", amount = 20 });
        await shop.ApplyAsync("merge", "ann", new { from = "a2@example.com", reference = "m" });
        string[] hidden = ["a2@example.com", "+12025550102", "202-555-0103", other.Text("profile.referralCode")];

        var shown = (await shop.GetAsync("/members/ann")).Items("profile.otherIdentifiers");
        Assert.Equal(hidden, shown.Select(one => one.Text("value")));
        foreach (var value in hidden)
        {
            await shop.DeleteAsync($"/members/ann/identifiers/{value}").Expect(204);
            await shop.DeleteAsync($"/members/ann/identifiers/{value}").Expect(404);
        }

        await shop.DeleteAsync("/members/ann/identifiers/ann").Expect(404);
        await shop.GetAsync("/members/ann")
            .Expect(200, "profile.otherIdentifiers.count=0", "profile.phone=+12025550101");
        await shop.EnrolAsync("+12025550103", new { email = hidden[0], phone = hidden[1] }, "balance.available=0");
        await shop.OrderAsync("o", new { member = hidden[0], amount = 15 }, "order.member=ann", "change=-5");
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task Clearing_a_phone_also_frees_the_one_that_a_merge_brought()
    {
        var shop = await fixture.OpenAsync(InTheUs);
        await shop.EnrolAsync("ann", new { phone = "202 555 0101" });
        await shop.EnrolAsync("a2@example.com", new { phone = "202 555 0102" });
        await shop.ApplyAsync("merge", "ann", new { from = "a2@example.com", reference = "m" });

        await shop.EnrolAsync("ann", """{"phone":null}""", "profile.email=a2@example.com");

        await shop.EnrolAsync("bob", new { phone = "202 555 0102" });
    }

    [Fact]
    public async Task A_files_customer_number_is_not_taken_for_a_card()
    {
        var shop = await fixture.OpenAsync();
        await shop.EnrolAsync("ann", new { cards = (string[])["1042"] });

        var report = await shop.ImportAsync("Customer ID,Name,Balance\n1042,Zed,30\n7,Cy,5").Counts("1 0 0 1");

        Assert.Contains("card", report.RejectedRows[0].Cause);
        await shop.GetAsync("/members/ann").Expect(200, "balance.available=0", "profile.name=null");
        await shop.ImportAsync("Card number,Order,Total\n1042,a,30").Counts("1 0 0 0");
        await shop.ImportAsync("Member,Order,Total\n1042,b,30").Counts("1 0 0 0");
        await shop.HasAsync("ann", 60);
    }
}
