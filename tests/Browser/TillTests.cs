using System.Text.RegularExpressions;

namespace LoyaltyPoints.Browser.Tests;

public sealed class TillTests(BrowserFixture fixture)
{
    private const string Find = "Phone, email, card or voucher", Amount = "Amount in USD", Card = "6012345678901";

    [Theory]
    [InlineData(1280)]
    [InlineData(375)]
    public async Task A_stranger_enrols_earns_and_redeems_and_uses_a_voucher_by_the_keyboard_alone(int width)
    {
        var shop = await NewShopAsync();
        await using var till = await OpenAsync(shop, width);

        await till.EnterAsync("(202) 555-0143");
        await Expect(till.Field("Phone")).ToHaveValueAsync("(202) 555-0143");
        await till.InspectAsync("till-enrol");
        await till.Page.Keyboard.PressAsync("Tab");
        await till.EnterAsync("Bea Ortiz");
        await Expect(till.Field(Amount)).ToBeFocusedAsync();
        await till.EnterAsync("120.50");
        await till.ShowsAsync("Bea Ortiz earned 120 points on $120.50.");
        await Expect(till.Field(Find)).ToBeFocusedAsync();
        await TabToAsync(till, "Redeem Five off");
        await till.EnterAsync();
        var code = await till.Page.Locator("#secret").InnerTextAsync();
        await Expect(till.Field(Amount)).ToBeFocusedAsync();
        await till.InspectAsync("till-redeemed");
        await till.EnterAsync(code.ToLowerInvariant());
        await till.ShowsAsync("$5.00 off");
        await till.InspectAsync("till-voucher");

        // A second scan must not press the button that has the focus.
        await till.EnterAsync(code);
        await shop.GetAsync($"/vouchers/{code}").Expect(200, "status=issued");
        await till.EnterAsync();
        await till.ShowsAsync("The voucher is used. Give $5.00 off.");
        await till.EnterAsync(code);
        await till.ShowsAsync("this voucher was already used");
        await till.ShowsAsync("Voucher used");

        var member = await shop.GetAsync("/members/2025550143").Expect(200, "balance.available=30");
        Assert.Matches("^m-[0-9a-f]{16}$", member.Text("id"));
        await shop.PutAsync("/members/2025550143", new { phone = "202 555 0199" }).Expect(200);
        await till.EnterAsync(member.Text("id"));
        await till.ShowsAsync("+12025550199");
    }

    [Theory]
    [InlineData(1280)]
    [InlineData(375)]
    public async Task One_person_enrols_at_the_till_gets_a_voucher_on_their_own_page_and_uses_it(int width)
    {
        var shop = await NewShopAsync();
        await using var till = await OpenAsync(shop, width);
        await using var own = await fixture.OpenSessionAsync(shop, BrowserFixture.Screen(width));
        await till.EnterAsync("bea@example.com");
        await till.Page.Keyboard.PressAsync("Tab");
        await till.EnterAsync("Bea Ortiz");
        await till.EnterAsync("120");
        await till.InspectAsync("till-enrolled");

        await own.Page.GotoAsync((await till.Page.Locator(".qr").GetAttributeAsync("data-link"))!);
        await own.ShowsAsync("130 points");
        await own.Page.GetByText("Get for 100 points").ClickAsync();
        await own.SubmitAsync("Spend 100 points");
        var code = await own.Page.Locator("#vouchers code").InnerTextAsync();
        await own.InspectAsync("me-with-voucher");

        await till.EnterAsync(code);
        await till.EnterAsync();
        await till.ShowsAsync("The voucher is used. Give $5.00 off.");
        await own.Page.ReloadAsync();
        await Expect(own.Main).Not.ToContainTextAsync(code);
        await shop.GetAsync("/members/bea@example.com").Expect(200, "balance.available=30");
    }

    [Theory]
    [InlineData("Cy@Example.com", "Email")]
    [InlineData("+44 20 7946 0958", "Phone")]
    [InlineData("7012345678901", "Card")]
    [InlineData("Cy Young", "Name")]
    public async Task An_unknown_text_is_offered_in_its_field_and_a_second_scan_enrols_nobody(string text, string field)
    {
        var shop = await NewShopAsync();
        await using var till = await OpenAsync(shop);

        await till.EnterAsync(text);
        await till.EnterAsync(text);
        await till.EnterAsync();

        await Expect(till.Field(field)).ToHaveValueAsync(text);
        Assert.Equal(404, await till.PostAsync("/till?handler=Earn&id=nobody&once=0123456789abcdef", "amount=5"));
        await shop.GetAsync("/members").Expect(200, "items.count=1");
    }

    [Fact]
    public async Task An_enrolment_that_is_sent_twice_makes_one_member_and_never_replaces_another()
    {
        var shop = await NewShopAsync();
        await using var till = await OpenAsync(shop);

        const string Cy = "salt=a&name=Cy&cards=c1&email=cy%40example.com";
        var twice = await Task.WhenAll(Enumerable.Range(0, 2).Select(_ => till.PostAsync("/till?handler=Enrol", Cy)));
        Assert.Equal((int[])[302, 302], twice);
        Assert.Equal(302, await till.PostAsync("/till?handler=Enrol", "salt=a&name=Di&cards=d1"));
        Assert.Equal(409, await till.PostAsync("/till?handler=Enrol", "salt=b&name=Ed&cards=d1"));
        Assert.Equal(400, await till.PostAsync("/till?handler=Enrol", "salt=c&name=Flo"));

        await shop.GetAsync("/members").Expect(200, "items.count=3");
        await shop.GetAsync("/members/c1").Expect(200, "profile.name=Cy", "balance.available=10");
    }

    [Fact]
    public async Task A_double_click_a_reload_and_the_back_button_earn_once_and_a_new_sale_earns_again()
    {
        var shop = await NewShopAsync();
        await using var till = await OpenAsync(shop);
        await till.EnterAsync(Card);
        var action = await till.Page.Locator("form:has(#amount)").GetAttributeAsync("action");

        await till.Field(Amount).FillAsync("20");
        await till.Button("Earn").DblClickAsync();
        await till.ShowsAsync("earned 20 points");
        Assert.Equal(302, await till.PostAsync(action!["/console".Length..], "amount=20"));
        await till.Page.ReloadAsync();
        await till.Page.GoBackAsync();
        await till.SubmitAsync("Earn", (Amount, "20"));
        await till.ShowsAsync("Already recorded");
        await till.Page.GoBackAsync();
        await till.SubmitAsync("Earn", (Amount, "21"));
        await till.ShowsAsync("nothing was done");
        await shop.GetAsync("/members/ann").Expect(200, "balance.available=30");

        await till.EnterAsync("20");
        await Expect(till.Page.Locator("#available")).ToHaveTextAsync("50");
    }

    [Fact]
    public async Task Back_after_an_undo_shows_it_undone_and_gives_no_cancelled_code()
    {
        var shop = await NewShopAsync();
        await using var till = await OpenAsync(shop);
        await till.EnterAsync(Card);
        await till.EnterAsync("200");
        await till.SubmitAsync("Redeem Five off");
        await till.Button("Undo").First.ClickAsync();
        await till.ShowsAsync("Undone: +100 for Ann Lee.");
        await Expect(till.Field(Amount)).ToBeFocusedAsync();

        await till.Page.GoBackAsync();
        await Expect(till.Button("Undo")).ToHaveCountAsync(1);
        await till.Page.GoBackAsync();
        await till.SubmitAsync("Redeem Five off");

        await till.ShowsAsync("That was recorded and then undone");
        await Expect(till.Page.Locator("#secret")).ToHaveCountAsync(0);
        await shop.GetAsync("/members/ann").Expect(200, "balance.available=210");
    }

    [Fact]
    public async Task A_scanner_cannot_answer_the_question_about_a_large_amount()
    {
        var shop = await NewShopAsync();
        await using var till = await OpenAsync(shop, 375);
        await till.EnterAsync(Card);

        await till.EnterAsync("123456");
        await till.EnterAsync();
        await till.EnterAsync("123456");
        await till.InspectAsync("till-large");
        await TabToAsync(till, "Yes, $123,456.00 is right");
        await till.EnterAsync(Card);
        await Expect(till.Page.Locator("#available")).ToHaveTextAsync("10");

        await till.EnterAsync("4200");
        await TabToAsync(till, "Yes, $4,200.00 is right");
        await till.EnterAsync();
        await Expect(till.Page.Locator("#available")).ToHaveTextAsync("4,210");
    }

    [Fact]
    public async Task A_card_that_is_scanned_into_the_amount_earns_nothing()
    {
        var shop = await NewShopAsync();
        await using var till = await OpenAsync(shop);
        await till.EnterAsync(Card);

        await till.EnterAsync(Card);
        await till.ShowsAsync("That was read as a card");
        await till.EnterAsync("99887766");

        await Expect(till.Field(Amount)).ToHaveAccessibleDescriptionAsync(new Regex("looks like a card"));
        await till.InspectAsync("till-card");
        await till.EnterAsync("7");
        await Expect(till.Page.Locator("#available")).ToHaveTextAsync("17");
    }

    [Fact]
    public async Task A_blocked_member_is_said_to_be_and_a_key_that_only_writes_has_only_the_till()
    {
        var shop = await NewShopAsync();
        await using var till = await fixture.SignInAsync(await shop.NewKeyAsync("write"), landsOn: "Till");
        await till.SubmitAsync("Find", (Find, Card));
        await shop.PutAsync("/members/ann", new { blocked = true }).Expect(200);

        await till.SubmitAsync("Earn", (Amount, "5"));

        await till.ShowsAsync("This member is blocked");
        await Expect(till.Field(Find)).ToBeFocusedAsync();
        await till.InspectAsync("till-blocked");
        Assert.Equal(403, await till.OpenAsync("/member/profile?id=ann"));
        await shop.GetAsync("/members/ann").Expect(200, "balance.available=10");
    }

    private static async Task TabToAsync(ConsoleSession till, string button)
    {
        var focused = till.Button(button).And(till.Page.Locator(":focus"));
        for (var tabs = 0; tabs < 8 && await focused.CountAsync() == 0; tabs++)
        {
            await till.Page.Keyboard.PressAsync("Tab");
        }

        await Expect(till.Button(button)).ToBeFocusedAsync();
    }

    private async Task<ConsoleSession> OpenAsync(Shop shop, int width = 1280)
    {
        var till = await fixture.SignInAsync(await shop.NewKeyAsync("till"), BrowserFixture.Screen(width), "Till");
        await Expect(till.Field(Find)).ToBeFocusedAsync();
        return till;
    }

    private async Task<Shop> NewShopAsync()
    {
        var shop = await fixture.Service.NewShopAsync("""{"region":"US","bonuses":{"signup":10}}""");
        await shop.PutAsync("/members/ann", $$"""{"name":"Ann Lee","cards":["{{Card}}"]}""").Expect(200);
        await shop.PutAsync("/rewards/five", """{"name":"Five off","points":100,"voucher":{"amountOff":"5"}}""")
            .Expect(200);
        return shop;
    }
}
