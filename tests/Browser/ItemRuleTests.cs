using System.Text.Json.Nodes;

namespace LoyaltyPoints.Browser.Tests;

public sealed class ItemRuleTests(BrowserFixture fixture)
{
    private const string Preview = "Preview the change", Save = "Save as a new version";

    [Fact]
    public async Task Rules_for_lines_and_limits_are_edited_shown_on_a_cart_and_told_in_words()
    {
        var shop = await fixture.Service.NewShopAsync("{}");
        await using var session = await fixture.SignInAsync(shop);
        await session.OpenAsync("/program/edit");

        await session.Field("Shipping").UncheckAsync();
        await session.Field("In each calendar").SelectOptionAsync("week");
        await session.SubmitAsync("Add an item rule");
        await session.SubmitAsync(
            Preview, ("SKUs", "TEA, green \n\nMUG"), ("Most a member earns", "500"), ("Smallest redemption", "100"));
        await Expect(session.Field("Multiplier").First).ToHaveAccessibleDescriptionAsync("Multiplier is required.");
        await session.Field("Multiplier").First.FillAsync("2");
        await session.SubmitAsync("Add an item rule");
        await Expect(session.Field("SKUs").Nth(1)).ToBeFocusedAsync();
        await session.Field("Categories").Last.FillAsync("on sale");
        await session.Field("Multiplier").Last.FillAsync("0");
        await session.Field("Move to place").Last.FillAsync("1");
        await session.SubmitAsync(Preview);
        await session.ShowsAsync("This cart earns a new member 43 points");
        await session.SubmitAsync(Save);

        await Expect(session.Page.Locator(".rules li"))
            .ToHaveTextAsync(["Category “on sale” earns nothing", "SKU “TEA, green” or “MUG” earns × 2"]);
        await session.ShowsAsync("Item, tax, fee, tip");
        await session.ShowsAsync("500 points in a calendar week");
        await session.ShowsAsync("At least 100 at a time");

        await session.Link("Change the program").ClickAsync();
        await session.SubmitAsync("Remove rule 1");
        await session.SubmitAsync(Preview, ("Most a member earns", ""), ("Smallest redemption", ""));
        await session.SubmitAsync(Save);
        var saved = await shop.GetAsync("/program").Expect(200, "earn.items.count=1", "earn.items.0.skus.0=TEA, green");
        Assert.DoesNotMatch("\"(cap|redeem)\"", saved.Body);
    }

    [Fact]
    public async Task Editing_one_of_the_most_rules_allowed_keeps_the_others_as_they_were_and_in_order()
    {
        var shop = await fixture.Service.NewShopAsync();
        var items = Enumerable.Range(0, 200).Select(n => new { skus = new[] { $" {n}, é ", "b" }, multiplier = n % 5 });
        var levels = Enumerable.Range(1, 50).Select(n => new { name = $"tier {n}", threshold = n });
        await shop.PutAsync("/program", new { earn = new { items }, tiers = new { levels } }).Expect(200);
        var expected = (await shop.GetAsync("/program")).Json!["earn"]!;
        expected["items"]![0]!["skus"] = new JsonArray("new");
        await using var session = await fixture.SignInAsync(shop);
        await session.OpenAsync("/program/edit");

        await session.Page.Locator("textarea").First.FillAsync("new");
        await session.SubmitAsync(Preview);
        await session.SubmitAsync(Save);

        await session.ShowsAsync("is saved");
        Assert.Equal(expected.ToJsonString(), (await shop.GetAsync("/program")).Json!["earn"]!.ToJsonString());
    }

    [Fact]
    public async Task A_form_is_refused_if_it_would_undo_rules_set_meanwhile_or_lets_no_line_earn()
    {
        var shop = await fixture.Service.NewShopAsync("{}");
        await using var session = await fixture.SignInAsync(shop);
        await session.OpenAsync("/program/edit");
        await session.SubmitAsync("Add an item rule");
        await session.SubmitAsync(Preview, ("SKUs", "MUG"), ("Multiplier", "2"));

        await shop.PutAsync("/program", OrderTests.Program).Expect(200);
        await session.SubmitAsync(Save);
        await session.ShowsAsync("The item rules were changed elsewhere");
        await session.OpenAsync("/program/edit");
        await session.Field("Item").UncheckAsync();
        await session.Field("Tax").UncheckAsync();
        await session.SubmitAsync(Preview);

        await session.ShowsAsync("Tick at least one kind of line");
        await shop.GetAsync("/program").Expect(200, "version=2", "earn.items.count=2");
    }

    [Fact]
    public async Task A_promotion_keeps_its_goods_and_limits_when_it_is_edited()
    {
        var shop = await fixture.Service.NewShopAsync();
        await using var session = await fixture.SignInAsync(shop);
        await session.OpenAsync("/promotions");

        await session.Field("Only a member's first purchase").CheckAsync();
        await session.SubmitAsync(
            "Save",
            ("Name", "tea"),
            ("Multiplier", "2"),
            ("Only these SKUs", "TEA, green\nMUG"),
            ("Or these categories", "Pots, pans"),
            ("Most uses per member", "3"));
        await session.Link("Edit").ClickAsync();
        await session.SubmitAsync("Save", ("Bonus points", "5"));

        await session.ShowsAsync(
            "for SKU “TEA, green” or “MUG”, or category “Pots, pans”, on a member's first purchase");
        await shop.GetAsync("/promotions/tea").Expect(
            200, "bonus=5", "skus.0=TEA, green", "categories.0=Pots, pans", "firstPurchase=true", "perMemberLimit=3");
    }
}
