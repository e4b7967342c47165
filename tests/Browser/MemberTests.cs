using System.Text.RegularExpressions;

namespace LoyaltyPoints.Browser.Tests;

public sealed class MemberTests(BrowserFixture fixture)
{
    [Fact]
    public async Task Staff_find_a_member_by_an_order_and_adjust_with_errors_beside_their_field()
    {
        var shop = await NewShopAsync();
        await using var session = await fixture.SignInAsync(shop);

        await session.ChooseInMenuAsync("Members");
        await session.SubmitAsync("Search", (OrderTests.Search, "order-7"));
        await session.ShowsAsync("Earned 42 points on 42.50 USD");
        await session.Link("Adjust").ClickAsync();
        await session.SubmitAsync("Adjust", ("Points", "many"), ("Reason", "Late parcel"));

        await Expect(session.Field("Points")).ToHaveAccessibleDescriptionAsync(new Regex("Enter a whole number"));
        await Expect(session.Field("Reason")).ToHaveValueAsync("Late parcel");
        await session.SubmitAsync("Adjust", ("Points", "-2"));
        await Expect(session.Page.Locator("#available")).ToHaveTextAsync("40");
        var record = (await shop.GetAsync("/audit?action=adjust").Expect(200, "items.0.reason=Late parcel")).Items()[0];
        Assert.StartsWith("console:key:", record.Text("actor"));
    }

    [Fact]
    public async Task A_form_that_is_sent_twice_acts_once()
    {
        const string Path = "/member/operation?id=ann&do=redeem";
        var shop = await NewShopAsync();
        await using var session = await fixture.SignInAsync(shop);
        await session.OpenAsync(Path);
        var fields = $"points=10&once={await session.Page.Locator("[name=once]").InputValueAsync()}";

        Assert.Equal(
            (int[])[302, 302], await Task.WhenAll(session.PostAsync(Path, fields), session.PostAsync(Path, fields)));

        await shop.GetAsync("/members/ann").Expect(200, "balance.available=32");
    }

    [Fact]
    public async Task Refunding_takes_one_step_and_merging_and_erasing_ask_first()
    {
        var shop = await NewShopAsync();
        await using var session = await fixture.SignInAsync(shop);
        await shop.PutAsync("/members/bob", "{}").Expect(200);
        await session.OpenAsync("/member/operation?id=bob&do=earn");

        await session.SubmitAsync("Earn", ("Amount", "10"), ("Order reference", "order-8"));
        await session.Link("Refund order-8").ClickAsync();
        await session.SubmitAsync("Refund", ("Amount", "4"));

        await session.Link("Merge").ClickAsync();
        await session.SubmitAsync("Continue", ("Member to merge in", "ann"));
        await session.ShowsAsync("Merge ann into bob?");
        await shop.GetAsync("/members/bob").Expect(200, "balance.available=6");
        await session.SubmitAsync("Yes, merge");
        await Expect(session.Page.Locator("#available")).ToHaveTextAsync("48");

        await session.Link("Erase").ClickAsync();
        await shop.DoAsync("earn", "bob", new { points = 900, reference = "meanwhile" }).Expect(201);
        await session.SubmitAsync("Yes, erase");
        await session.ShowsAsync("Their balance of 948 points");
        await session.SubmitAsync("Yes, erase");
        await session.ShowsAsync("The member is erased");
        await shop.GetAsync("/members/bob").Expect(404);
    }

    [Theory]
    [InlineData(1280)]
    [InlineData(390)]
    public async Task Duplicates_are_told_apart_merged_and_erased_with_no_generated_id_in_sight(int width)
    {
        const string Kept = "m-00000000000000aa", Gone = "m-00000000000000bb";
        var shop = await fixture.Service.NewShopAsync("""{"tiers":{"levels":[{"name":"Gold","threshold":40}]}}""");
        await shop.PutAsync($"/members/{Kept}", new { name = "Ann McDonald", email = "ann.mcdonald@example.com" });
        await shop.PutAsync($"/members/{Gone}", """{"name":"Ann McDonald","phone":"+12025550143","cards":["0042"]}""");
        await shop.DoAsync("earn", Gone, new { amount = 47, reference = "a" }).Expect(201);
        await shop.PutAsync("/rewards/five", """{"name":"Five off","points":5,"voucher":{"amountOff":"5"}}""");
        var code = (await shop.DoAsync("redeem", Gone, new { reward = "five", reference = "r" })).Text("voucher.code");
        await using var session = await fixture.SignInAsync(shop, BrowserFixture.Screen(width));

        await session.OpenAsync($"/member/operation?id={Kept}&do=merge");
        await session.SubmitAsync("Continue", ("Member to merge in", "0042"));
        await Expect(session.Main).Not.ToContainTextAsync("blocked");
        await shop.PutAsync($"/members/{Gone}", new { blocked = true }).Expect(200);
        await session.SubmitAsync("Yes, merge");
        await session.ShowsAsync("The member who stays will be blocked");
        await Expect(session.Main.Locator(".pair dd")).ToHaveTextAsync(
        [
            "Ann McDonald", "ann.mcdonald@example.com", "None", "None", "0 points", "None",
            "Ann McDonald Blocked", "None", "+12025550143", "0042", "42 points", "Gold",
        ]);
        await session.InspectAsync("merge");

        await session.OpenAsync("/members?text=donald");
        await Expect(session.Main.Locator("td.text")).ToHaveTextAsync(
            ["Ann McDonald ann.mcdonald@example.com", "Ann McDonald Blocked +12025550143"]);
        await session.InspectAsync("duplicates");

        await session.OpenAsync($"/member/operation?id={Kept}&do=merge");
        await session.SubmitAsync("Continue", ("Member to merge in", "0042"));
        await session.SubmitAsync("Yes, merge");
        await session.ShowsAsync("Took over the account of another member");
        await session.Link("Erase").ClickAsync();
        await session.ShowsAsync($"are cancelled, and these codes stop working: Five off {code}");
        await session.InspectAsync("erase");
        await session.SubmitAsync("Yes, erase");
        await shop.GetAsync($"/vouchers/{code}").Expect(200, "status=cancelled");
    }

    [Fact]
    public async Task Erasing_a_member_in_debt_says_so_beforehand_and_in_the_audit_log()
    {
        var shop = await fixture.Service.NewShopAsync("""{"pendingDays":7}""");
        await shop.DoAsync("earn", "bob", new { amount = 5, reference = "a" }).Expect(201);
        await shop.DoAsync("refund", "bob", new { amount = 20, reference = "b" }).Expect(201, "balance.available=-20");
        await using var session = await fixture.SignInAsync(shop);

        await session.OpenAsync("/member/erase?id=bob");

        await session.ShowsAsync("Their debt of 20 points is written off");
        await session.ShowsAsync("Their balance of 5 points is forfeited");
        await session.SubmitAsync("Yes, erase");
        await session.OpenAsync("/audit");
        await session.ShowsAsync("Debt written off, in points: 20");
    }

    [Fact]
    public async Task Markup_in_an_id_or_a_description_stays_text()
    {
        const string Id = "\"><img src=x onerror=alert(1)>&#?%", Note = "<script>alert(2)</script><b>bold</b>";
        var shop = await fixture.Service.NewShopAsync();
        await shop.DoAsync("earn", Id, new { points = 1, reference = Note, description = Note }).Expect(201);
        await using var session = await fixture.SignInAsync(shop);

        await session.Link(Id).ClickAsync();
        await Expect(session.Heading).ToHaveTextAsync(Id);
        await Expect(session.Page.Locator("blockquote")).ToHaveTextAsync(Note);
        await session.Link("Who did what").ClickAsync();

        await Expect(session.Field("Member")).ToHaveValueAsync(Id);
        await session.ShowsAsync(Note);
        await Expect(session.Main.Locator("img, script")).ToHaveCountAsync(0);
    }

    private async Task<Shop> NewShopAsync()
    {
        var shop = await fixture.Service.NewShopAsync();
        await shop.DoAsync("earn", "ann", new { amount = "42.50", reference = "order-7" }).Expect(201);
        return shop;
    }
}
