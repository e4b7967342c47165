using System.Text.RegularExpressions;

namespace LoyaltyPoints.Browser.Tests;

public sealed class ProfileTests(BrowserFixture fixture)
{
    private const string Program = """
        {"region":"US","bonuses":{"signup":10},
         "tiers":{"levels":[{"name":"Silver","threshold":100},{"name":"Gold","threshold":200}]}}
        """;

    [Theory]
    [InlineData(1280)]
    [InlineData(375)]
    public async Task Staff_edit_a_profile_set_a_tier_and_block_and_the_audit_log_says_so(int width)
    {
        var shop = await fixture.Service.NewShopAsync(Program, "2025-01-10T12:00:00Z");
        await shop.PutAsync("/members/ann", new { email = "ann@example.com" }).Expect(200);
        var code = (await shop.PutAsync("/members/bob", "{}").Expect(200)).Text("profile.referralCode");
        await using var session = await fixture.SignInAsync(shop, BrowserFixture.Screen(width));
        await session.OpenAsync("/member/profile?id=ann");
        await shop.PutAsync("/members/ann", new { birthday = "04-23" }).Expect(200);

        await session.Field("At least the tier").SelectOptionAsync("Gold");
        await session.SubmitAsync(
            "Save", ("Name", "Ann <b>Lee"), ("Email", ""), ("Phone", "555"), ("Cards", "a,1\nb2"),
            ("Referred by", code), ("Until", "2025-07-01T00:00"));
        await Expect(session.Field("Phone")).ToHaveAccessibleDescriptionAsync(new Regex("whole phone number of US"));
        await session.SubmitAsync("Save", ("Phone", "202 555 0143"));
        await session.Page.GetByText("Block…").ClickAsync();
        await session.SubmitAsync("Yes, block");

        await Expect(session.Heading).ToHaveTextAsync("Ann <b>Lee");
        await session.ShowsAsync("This member is blocked");
        await session.ShowsAsync("Gold through 30 Jun 2025");
        await session.ShowsAsync("Sign-up bonus");
        await session.InspectAsync("member-blocked");
        await shop.GetAsync("/members/ann").Expect(
            200, "profile.email=null", "profile.birthday=04-23", "profile.cards.0=a,1", "profile.referredBy=bob");
        await session.SubmitAsync("Unblock");
        await session.Link("Who did what").ClickAsync();
        await session.ShowsAsync("Unblocked.");
        await session.ShowsAsync("Added name, phone, cards. Removed email. At least Gold, through 30 Jun 2025.");
        await session.InspectAsync("audit-member");
    }

    [Theory]
    [InlineData(1280, "Save and pay the bonus", "10")]
    [InlineData(390, "Save without the bonus", "0")]
    public async Task A_new_member_is_a_person_and_saving_them_asks_about_the_bonus(int width, string say, string paid)
    {
        var shop = await fixture.Service.NewShopAsync(Program);
        await using var session = await fixture.SignInAsync(shop, BrowserFixture.Screen(width));
        await session.OpenAsync("/members");
        await session.Link("New member").ClickAsync();

        await session.SubmitAsync("Save");
        await session.ShowsAsync("Name is needed, or else an email");
        await session.SubmitAsync("Save", ("Email", "ann@example.com"));
        await session.ShowsAsync("pays the sign-up bonus of 10 points");
        await session.InspectAsync("new-member");
        await shop.GetAsync("/members").Expect(200, "items.count=0");
        await session.SubmitAsync(say);

        await Expect(session.Heading).ToHaveTextAsync("ann@example.com");
        await session.Link("Edit the profile").ClickAsync();
        await session.SubmitAsync("Save", ("Name", "Ann"));
        await Expect(session.Page.Locator("#available")).ToHaveTextAsync(paid);
    }

    [Fact]
    public async Task The_form_for_a_new_member_enrols_each_person_once_however_often_it_is_sent()
    {
        var shop = await fixture.Service.NewShopAsync(Program);
        await using var session = await fixture.SignInAsync(shop);
        await session.OpenAsync("/member/profile");

        foreach (var name in (string[])["Ann", "Ann", "Bob"])
        {
            Assert.Equal(302, await session.PostAsync("/member/profile", $"salt=s&bonus=pay&name={name}"));
        }

        await shop.GetAsync("/reports/summary").Expect(200, "members=2", "outstanding=20");
    }

    [Fact]
    public async Task A_member_with_no_entry_can_be_erased()
    {
        var shop = await fixture.Service.NewShopAsync();
        await shop.PutAsync("/members/ann", new { name = "Ann" }).Expect(200);
        await using var session = await fixture.SignInAsync(shop);

        await session.OpenAsync("/member/erase?id=ann");
        await session.SubmitAsync("Yes, erase");

        await session.ShowsAsync("The member is erased");
        await shop.GetAsync("/members/ann").Expect(404);
    }

    [Theory]
    [InlineData(1280)]
    [InlineData(375)]
    public async Task The_list_sorts_all_members_both_ways_and_is_searched_by_name(int width)
    {
        var shop = await fixture.Service.NewShopAsync(Program);
        foreach (var number in Enumerable.Range(10, 30))
        {
            await shop.DoAsync("earn", $"n{number}", new { amount = number * 7, reference = $"r{number}" }).Expect(201);
        }

        await shop.PutAsync("/members/n20", new { name = "Zoë Adams" }).Expect(200);
        await using var session = await fixture.SignInAsync(shop, BrowserFixture.Screen(width));
        await session.ChooseInMenuAsync("Members");
        var names = session.Main.Locator("td a");

        foreach (var (column, first) in ((string, string)[])
        [
            ("Name", "n10"), ("Name", "Zoë Adams"), ("Tier", "n39"), ("Tier", "n10"), ("Last activity", "Zoë Adams"),
            ("Last activity", "n10"), ("Balance", "n39"), ("Balance", "n10"),
        ])
        {
            await session.Link(column).ClickAsync();
            await Expect(names.First).ToHaveTextAsync(first);
        }

        await session.Link("Show more").ClickAsync();
        await Expect(names).ToHaveTextAsync(["n35", "n36", "n37", "n38", "n39"]);
        await session.SubmitAsync("Search", (OrderTests.Search, "ada zoe"));
        await Expect(session.Heading).ToHaveTextAsync("Zoë Adams");
    }

    [Theory]
    [InlineData(1280)]
    [InlineData(375)]
    public async Task A_newcomer_is_led_to_the_rules_where_a_blank_is_an_error_or_says_its_default(int width)
    {
        var shop = await fixture.Service.NewShopAsync();
        await using var session = await fixture.SignInAsync(shop, BrowserFixture.Screen(width));
        await session.InspectAsync("newcomer");
        await Expect(session.Link("Connect a shop").Or(session.Link("Open the till"))).ToHaveCountAsync(2);
        await session.Link("Set the rules").ClickAsync();

        await session.SubmitAsync("Preview the change", ("Points", ""), ("For each amount of", " "));
        await session.ShowsAsync("Points is required");
        await session.ShowsAsync("For each amount of is required");
        await Expect(session.Field("Days of warning")).ToHaveAccessibleDescriptionAsync(new Regex("Blank for 14"));
        await session.SubmitAsync("Add a tier", ("For each amount of", "1"));
        await session.SubmitAsync(
            "Preview the change", ("Points", "2"), ("Currency", "GBP"), ("Country", "GB"),
            ("For signing up", "100"), ("For the friend", "50"), ("Once the friend spends", "20"),
            ("Months that count", "12"), ("Months of grace", "3"), ("Name", "Gold"));
        await session.SubmitAsync("Save as a new version");

        await session.ShowsAsync("50 points for a referred friend, at their first purchase of 20 GBP or more");
        await session.ShowsAsync("A lost tier is kept for 3 months");
        await shop.GetAsync("/program").Expect(200, "region=GB", "bonuses.signup=100", "tiers.graceMonths=3");
    }
}
