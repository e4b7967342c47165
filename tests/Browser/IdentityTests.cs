namespace LoyaltyPoints.Browser.Tests;

public sealed class IdentityTests(BrowserFixture fixture)
{
    [Theory]
    [InlineData(1280)]
    [InlineData(375)]
    public async Task Staff_confirm_a_customer_and_an_email_and_remove_what_a_merge_brought(int width)
    {
        var shop = await fixture.Service.NewShopAsync();
        await shop.PutAsync("/connectors/shop", new { platform = "woocommerce", secret = FakeShop.SigningSecret });
        await shop.PutAsync("/members/ann", new { name = "Ann Lee", phone = "+12025550101" }).Expect(200);
        await shop.PutAsync("/members/old", new { phone = "+12025550102" }).Expect(200);
        await shop.DoAsync("merge", "ann", new { from = "old", reference = "m" }).Expect(201);
        await (await shop.NewKeyAsync("till")).PutAsync("/members/ann", new { email = "buyer1@example.com" });
        await new FakeWooCommerce().SendAsync(shop, new Sale(1001, 1, new SaleLine(40))).Expect(200);
        await using var session = await fixture.SignInAsync(shop, BrowserFixture.Screen(width));
        await session.OpenAsync("/member?id=ann");
        await session.InspectAsync("identifiers");

        await ActAsync("woocommerce:shop:1", "confirm");
        await ActAsync("buyer1@example.com", "confirm");
        await ActAsync("+12025550102", "remove");

        await session.ShowsAsync("Staff confirmed them.");
        await shop.PostAsync("/members/woocommerce:shop:1/link").Expect(200);
        await shop.GetAsync("/members/ann").Expect(200, "profile.unconfirmed.count=0");
        await shop.GetAsync("/members/+12025550102").Expect(404);

        async Task ActAsync(string identifier, string action)
        {
            var row = session.Page.Locator("#identifiers li", new() { HasText = identifier });
            await row.Locator("summary", new() { HasText = action }).ClickAsync();
            await session.SubmitAsync($"Yes, {action}");
            await Expect(session.Page.GetByRole(AriaRole.Status)).ToHaveTextAsync(
                action == "remove" ? "Removed." : "Confirmed.");
        }
    }

    [Fact]
    public async Task Confirming_a_phone_from_a_shop_pays_no_sign_up_bonus()
    {
        var shop = await fixture.Service.NewShopAsync("""{"bonuses":{"signup":10}}""");
        await shop.PutAsync("/members/ann", "{}").Expect(200);
        await shop.SqlAsync("update profiles set phone = '+12025550143', is_phone_unconfirmed = true");
        await using var session = await fixture.SignInAsync(shop);

        await session.PostAsync("/member/identifier?handler=Confirm&id=ann&value=%2B12025550143", "");

        await shop.GetAsync("/members/ann").Expect(200, "profile.unconfirmed.count=0", "balance.available=0");
    }

    [Fact]
    public async Task The_console_lists_a_card_that_a_new_region_makes_another_members_phone()
    {
        var shop = await fixture.Service.NewShopAsync();
        await shop.PutAsync("/members/ann", new { phone = "+12025550143" }).Expect(200);
        await shop.PutAsync("/members/bob", new { cards = (string[])["202-555-0143"] }).Expect(200);
        await using var session = await fixture.SignInAsync(shop);
        await session.OpenAsync("/members");
        await session.Link("Shared identifiers").ClickAsync();
        await session.ShowsAsync("No two members share");

        await shop.PutAsync("/program", new { region = "US" }).Expect(200);
        await session.Page.ReloadAsync();

        await session.ShowsAsync("Card: 202-555-0143");
        await session.InspectAsync("clashes");
    }

    [Theory]
    [InlineData("US", "202555014", "a digit too few or too many")]
    [InlineData("US", "202-555-01433", "a digit too few or too many")]
    [InlineData(null, "2025550143", "needs + and its country code")]
    public async Task The_till_does_not_take_a_phone_that_it_cannot_read_for_a_card(
        string? region, string typed, string cause)
    {
        var shop = await fixture.Service.NewShopAsync();
        await shop.PutAsync("/program", new { region }).Expect(200);
        await using var till = await fixture.SignInAsync(await shop.NewKeyAsync("till"), landsOn: "Till");

        await till.EnterAsync(typed);
        await till.ShowsAsync(cause);
        await till.InspectAsync("till-mistyped");
        await till.SubmitAsync("Enrol");
        await till.ShowsAsync("Enter a whole phone number");
        await shop.GetAsync("/reports/summary").Expect(200, "members=0");

        await till.OpenAsync($"/till?find={typed}");
        await till.Link("Take it as a card").ClickAsync();
        await till.SubmitAsync("Enrol");
        await till.ShowsAsync("Enrolled");
        await shop.GetAsync($"/members/{typed}").Expect(200, $"profile.cards.0={typed}");
    }
}
