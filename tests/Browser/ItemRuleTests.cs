using System.Text.Json.Nodes;

namespace LoyaltyPoints.Browser.Tests;

public sealed class ItemRuleTests(Stage stage)
{
    private const string Preview = "Preview the change", Save = "Save as a new version";

    [Fact]
    public async Task Rules_for_lines_and_limits_are_edited_shown_on_a_cart_and_told_in_words()
    {
        var shop = await stage.Service.NewShopAsync("{}");
        await using var visit = await stage.SignInAsync(shop);
        await visit.OpenAsync("/program/edit");

        await visit.Field("Shipping").UncheckAsync();
        await visit.Field("In each calendar").SelectOptionAsync("week");
        await visit.SubmitAsync(
            Preview, ("SKUs", "TEA, green \n\nMUG"), ("Most a member earns", "500"), ("Smallest redemption", "100"));
        await Expect(visit.Field("Multiplier").First).ToHaveAccessibleDescriptionAsync("Multiplier is required.");
        await visit.Field("Multiplier").First.FillAsync("2");
        await visit.Field("Categories").Last.FillAsync("on sale");
        await visit.Field("Multiplier").Last.FillAsync("0");
        await visit.Field("Move to place").Last.FillAsync("1");
        await visit.SubmitAsync(Preview);
        await visit.ShowsAsync("This cart earns a new member 43 points");
        await visit.SubmitAsync(Save);

        await Expect(visit.Page.Locator(".rules li"))
            .ToHaveTextAsync(["Category “on sale” earns nothing", "SKU “TEA, green” or “MUG” earns × 2"]);
        await visit.ShowsAsync("Item, tax, fee, tip");
        await visit.ShowsAsync("500 points in a calendar week");
        await visit.ShowsAsync("At least 100 at a time");

        await visit.Link("Change the program").ClickAsync();
        await visit.Field("Categories").First.FillAsync("");
        await visit.Field("Multiplier").First.FillAsync("");
        await visit.SubmitAsync(Preview, ("Most a member earns", ""), ("Smallest redemption", ""));
        await visit.SubmitAsync(Save);
        var saved = await shop.GetAsync("/program").Expect(200, "earn.items.count=1", "earn.items.0.skus.0=TEA, green");
        Assert.DoesNotMatch("\"(cap|redeem)\"", saved.Body);
    }

    [Fact]
    public async Task Editing_one_of_the_most_rules_allowed_keeps_the_others_as_they_were_and_in_order()
    {
        var shop = await stage.Service.NewShopAsync();
        var items = Enumerable.Range(0, 200).Select(n => new { skus = new[] { $" {n}, é ", "b" }, multiplier = n % 5 });
        var levels = Enumerable.Range(1, 50).Select(n => new { name = $"tier {n}", threshold = n });
        await shop.PutAsync("/program", new { earn = new { items }, tiers = new { levels } }).Expect(200);
        var expected = (await shop.GetAsync("/program")).Json!["earn"]!;
        expected["items"]![0]!["skus"] = new JsonArray("new");
        await using var visit = await stage.SignInAsync(shop);
        await visit.OpenAsync("/program/edit");

        await visit.Page.Locator("textarea").First.FillAsync("new");
        await visit.SubmitAsync(Preview);
        await visit.SubmitAsync(Save);

        await visit.ShowsAsync("is saved");
        Assert.Equal(expected.ToJsonString(), (await shop.GetAsync("/program")).Json!["earn"]!.ToJsonString());
    }

    [Fact]
    public async Task A_form_is_refused_if_it_would_undo_rules_set_meanwhile_or_lets_no_line_earn()
    {
        var shop = await stage.Service.NewShopAsync("{}");
        await using var visit = await stage.SignInAsync(shop);
        await visit.OpenAsync("/program/edit");
        await visit.SubmitAsync(Preview, ("SKUs", "MUG"), ("Multiplier", "2"));

        await shop.PutAsync("/program", OrderTests.Program).Expect(200);
        await visit.SubmitAsync(Save);
        await visit.ShowsAsync("The item rules were changed elsewhere");
        await visit.OpenAsync("/program/edit");
        await visit.Field("Item").UncheckAsync();
        await visit.Field("Tax").UncheckAsync();
        await visit.SubmitAsync(Preview);

        await visit.ShowsAsync("Tick at least one kind of line");
        await shop.GetAsync("/program").Expect(200, "version=2", "earn.items.count=2");
    }

    [Fact]
    public async Task A_promotion_keeps_its_goods_and_limits_when_it_is_edited()
    {
        var shop = await stage.Service.NewShopAsync();
        await using var visit = await stage.SignInAsync(shop);
        await visit.OpenAsync("/promotions");

        await visit.Field("Only a member's first purchase").CheckAsync();
        await visit.SubmitAsync(
            "Save",
            ("Name", "tea"),
            ("Multiplier", "2"),
            ("Only these SKUs", "TEA, green\nMUG"),
            ("Or these categories", "Pots, pans"),
            ("Most uses per member", "3"));
        await visit.Link("Edit").ClickAsync();
        await visit.SubmitAsync("Save", ("Bonus points", "5"));

        await visit.ShowsAsync("for SKU “TEA, green” or “MUG”, or category “Pots, pans”, on a member's first purchase");
        await shop.GetAsync("/promotions/tea").Expect(
            200, "bonus=5", "skus.0=TEA, green", "categories.0=Pots, pans", "firstPurchase=true", "perMemberLimit=3");
    }
}
