namespace LoyaltyPoints.Browser.Tests;

public sealed class FormTests(BrowserFixture fixture)
{
    private const string Preview = "Preview the change", Save = "Save as a new version";

    [Fact]
    public async Task A_German_shop_types_numbers_its_own_way_and_is_asked_where_they_have_two_meanings()
    {
        var shop = await NewGermanShopAsync("""{"currency":"EUR","region":"DE"}""");
        await using var session = await fixture.SignInAsync(shop, English(1280));

        await session.OpenAsync("/rewards");
        await session.SubmitAsync("Save", ("Id", "five"), ("Points", "1,000"), ("Amount off", "fünf"));
        await session.ShowsAsync("“1,000” could be read in two ways. Write “1000” or “1”.");
        await session.ShowsAsync("Enter an amount, such as 4,20.");
        await session.SubmitAsync("Save", ("Points", "1.000"), ("Amount off", "4,20 €"));
        await session.Link("Edit").ClickAsync();
        await Expect(session.Field("Amount off")).ToHaveValueAsync("4,20");
        await shop.GetAsync("/rewards/five").Expect(200, "points=1000", "voucher.amountOff=4.20");

        await session.OpenAsync("/member-page");
        await session.SubmitAsync("Save", ("Reminders", "7; 30"));
        await Expect(session.Field("Reminders")).ToHaveValueAsync("30, 7");

        await session.OpenAsync("/till?id=ann");
        await session.SubmitAsync("Earn", ("Amount in EUR", "4.200"));
        await session.ShowsAsync("Write “4200” or “4.2”.");
        await session.SubmitAsync("Earn", ("Amount in EUR", "612 345 678"));
        await session.ShowsAsync("looks like a card");
        await session.SubmitAsync("Earn", ("Amount in EUR", "4,20"));
        await Expect(session.Page.Locator("#available")).ToHaveTextAsync("5");
    }

    [Fact]
    public async Task Rows_are_added_and_removed_and_what_was_stored_is_saved_unchanged()
    {
        var shop = await NewGermanShopAsync("""
            {"currency": "XTS", "timeZone": "Etc/GMT-3", "pointValue": "1.125",
             "earn": {"items": [{"skus": ["TEA"], "multiplier": "1.125"}]},
             "tiers": {"levels": [{"name": "Tin", "threshold": 5}, {"name": "Silver", "multiplier": "1.125"}]}}
            """);
        await using var session = await fixture.SignInAsync(shop, English(390));
        await session.OpenAsync("/program/edit");
        await Expect(session.Field("What a point costs you")).ToHaveValueAsync("1,1250");
        await Expect(session.Field("Multiplier")).ToHaveValueAsync("1,125");

        await session.Field("Country").SelectOptionAsync(new SelectOptionValue { Label = "Germany" });
        await session.SubmitAsync("Add a tier");
        await Expect(session.Field("Name").Nth(2)).ToBeFocusedAsync();
        await session.Field("Name").Last.FillAsync("Gold");
        await session.Field("Reached at").Last.FillAsync("2.500");
        await session.SubmitAsync("Add an item rule");
        await session.Field("SKUs").Last.FillAsync("MUG");
        await session.Field("Multiplier").Last.FillAsync("2");
        await session.Field("Move to place").Last.FillAsync("top");
        await session.Page.Locator("fieldset.row:has([value=Tin]) button").ClickAsync();
        await Expect(session.Field("Name")).ToHaveCountAsync(2);
        await session.Field("Points").FocusAsync();
        await session.EnterAsync();
        await Expect(session.Field("Move to place").Last)
            .ToHaveAccessibleDescriptionAsync("Enter a whole number, such as 12.");
        await session.InspectAsync("program-rows");
        await session.Field("Move to place").Last.FillAsync("1");
        await session.SubmitAsync(Preview);
        await session.SubmitAsync(Save);

        await session.ShowsAsync("Of Germany");
        await shop.GetAsync("/program").Expect(
            200, "currency=XTS", "timeZone=Etc/GMT-3", "region=DE", "pointValue=1.125", "earn.items.1.multiplier=1.125",
            "tiers.levels.count=2", "tiers.levels.0.multiplier=1.125", "tiers.levels.1.threshold=2500");
    }

    [Fact]
    public async Task An_earn_with_a_SKU_follows_the_item_rules_acts_once_and_changes_no_other_purchase()
    {
        const string Path = "/member/operation?id=ann&do=earn", Line = "lines[0].sku=TEA&once=sale";
        var shop = await NewGermanShopAsync("""{"earn":{"items":[{"skus":["TEA"],"multiplier":3}]}}""");
        await shop.PutAsync("/orders/1001", new { member = "ann", amount = 100 }).Expect(200);
        await using var session = await fixture.SignInAsync(shop, English(390));
        await session.OpenAsync(Path);

        foreach (var taken in (string[])["1001", "first"])
        {
            await session.SubmitAsync("Earn", ("Amount", "10"), ("SKU", "TEA"), ("Order reference", taken));
            await session.ShowsAsync("Order reference has already earned points.");
        }

        await session.InspectAsync("earn-sku");
        await session.SubmitAsync("Earn", ("Order reference", ""));
        await session.ShowsAsync("× 3 by an item rule");
        foreach (var amount in (int[])[2, 2, 50])
        {
            Assert.Equal(302, await session.PostAsync(Path, $"amount={amount}&{Line}"));
        }

        await shop.GetAsync("/members/ann").Expect(200, $"balance.available={1 + 100 + 30 + 6}");
    }

    [Fact]
    public async Task Sentences_use_labels_and_names_in_place_of_fields_and_ids()
    {
        var shop = await fixture.Service.NewShopAsync();
        await using var session = await fixture.SignInAsync(shop);

        await session.OpenAsync("/promotions");
        await session.SubmitAsync(
            "Save", ("Name", "x"), ("Each day from", "09:00"), ("Each day until", "09:00"),
            ("Starts", "2030-02-01T00:00"), ("Ends", "2030-01-01T00:00"), ("Most uses per member", "0"));
        await session.ShowsAsync("Most uses per member must be at least 1.");
        await session.ShowsAsync("The hours of each day must have a start and an end that differ.");
        await session.ShowsAsync("Ends must be later than the start.");
        await session.ShowsAsync("Multiplier or bonus points must be given");
        await session.OpenAsync("/member?id=nobody");
        await session.ShowsAsync("There is no such member.");

        await shop.PutAsync("/rewards/r-17", new { name = "A mug", points = 5 }).Expect(200);
        await shop.DoAsync("earn", "ann", new { points = 5, reference = "a" }).Expect(201);
        await shop.DoAsync("redeem", "ann", new { reward = "r-17", reference = "b" }).Expect(201);
        await session.OpenAsync("/member?id=ann");
        await session.ShowsAsync("Redeemed 5 points for A mug.");
    }

    private static BrowserNewContextOptions English(int width) =>
        new(BrowserFixture.Screen(width)) { Locale = "en-GB" };

    private async Task<Shop> NewGermanShopAsync(string program)
    {
        var shop = await fixture.Service.NewShopAsync(program);
        await shop.PutAsync("/member-page", new { language = "de" }).Expect(200);
        await shop.DoAsync("earn", "ann", new { points = 1, reference = "first" }).Expect(201);
        return shop;
    }
}
