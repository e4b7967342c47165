using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Browser.Tests;

/// <summary>A customer joins by themselves, in their own language.</summary>
public sealed class JoinTests(BrowserFixture fixture)
{
    private const string Program = """
        {"currency": "EUR", "region": "DE", "timeZone": "Europe/Berlin", "earn": {"points": 10},
         "expiry": {"kind": "rolling", "days": 60},
         "bonuses": {"signup": 100, "birthday": 200, "referral": {"referrer": 500, "friend": 200}},
         "tiers": {"levels": [{"name": "Gold", "threshold": 2000, "multiplier": 1.5}]}}
        """;

    [Theory]
    [InlineData("en-GB", "120.50", "1,305 points", "Give €5.00 off")]
    [InlineData("de-DE", "120,50", "1.305 Bohnen", "Gewähren Sie 5,00 € Rabatt")]
    public async Task From_the_poster_to_a_used_voucher(string locale, string amount, string balance, string discount)
    {
        await using var smtp = new TestSmtp();
        await smtp.StartAsync();
        var database = await fixture.Postgres.CreateDatabaseAsync();
        await using var service = await TestService.StartAsync(database, true, smtp.Settings);
        var shop = await OpenAsync(service);
        var phone = new BrowserNewContextOptions(BrowserFixture.Screen(375)) { Locale = locale };
        var texts = (await shop.HandleAsync(new GetLocalizer(new(shop.Address, [locale])))).Value;
        await using var customer = await fixture.OpenSessionAsync(shop, phone);
        await using var till = await fixture.OpenSessionAsync(shop, phone);
        var (page, shown) = (customer.Page, 0);
        List<string> complaints = [];
        page.Console += (_, message) => complaints.AddRange(message.Type == "error" ? [message.Text] : []);

        await page.GotoAsync(customer.Address("").Replace("/console", "/join/poster"));
        await LookAsync(customer);
        await page.GotoAsync(await page.Locator(".poster code").InnerTextAsync());
        await LookAsync(customer);
        await customer.SubmitAsync(texts["Join.Title"], (texts["Profile.Email"], "zoe@shop.test"));
        await customer.ShowsAsync(texts["Join.Sent"]);
        var mail = (await smtp.WaitAsync("zoe@shop.test")).HtmlBody!;
        await page.GotoAsync("about:blank");
        await page.SetContentAsync(mail);
        await LookAsync(customer);
        await customer.Link(texts["Mail.Continue"]).ClickAsync();
        await customer.Field(texts["Profile.Day"]).SelectOptionAsync("23");
        await customer.Field(texts["Profile.Month"]).SelectOptionAsync("04");
        await customer.Field(texts["Consent.Yes"]).CheckAsync();
        await LookAsync(customer);
        await customer.SubmitAsync(texts["Join.Title"], (texts["Profile.Name"], "Zoë Brandt"));
        var card = await page.Locator(".till code").InnerTextAsync();

        await till.OpenAsync("");
        await till.SubmitAsync(texts["Console.SignIn"], (texts["Console.Key"], (await shop.NewKeyAsync("till")).Key!));
        await till.EnterAsync(card);
        await till.EnterAsync("1.000x");
        await till.ShowsAsync(texts.Translate(Domain.Common.Refusal.Invalid("amount", "")).Detail);
        await till.SubmitAsync(texts["Till.Earn"], (texts["Till.Amount", "EUR"], amount));
        await LookAsync(till);

        await page.ReloadAsync();
        await customer.ShowsAsync(balance);
        await page.Locator("summary").ClickAsync();
        await Expect(page.Locator("details .alert")).ToBeVisibleAsync();
        await LookAsync(customer);
        await page.Locator("details button.primary").ClickAsync();
        await till.EnterAsync(await page.Locator("#vouchers code").InnerTextAsync());
        await till.ShowsAsync(texts.Language == "de" ? "Kaffee aufs Haus" : "Coffee on us");
        await till.EnterAsync();
        await till.ShowsAsync(discount);

        await shop.GetAsync($"/members/{card}").Expect(
            200, "balance.available=805", "profile.birthday=04-23", $"profile.language={texts.Language}");
        var voucher = await smtp.WaitAsync("zoe@shop.test", 2);
        Assert.Contains(texts.Language == "de" ? "Kaffee aufs Haus" : "Coffee on us", voucher.Subject);
        Assert.Empty(complaints);

        async Task LookAsync(ConsoleSession session)
        {
            await session.Page.WaitForLoadStateAsync();
            await Expect(session.Page.Locator("html")).ToHaveAttributeAsync("lang", texts.Language);
            await session.InspectAsync($"join-{texts.Language}-{shown++}");
        }
    }

    [Fact]
    public async Task An_owner_gives_the_shop_its_words_a_logo_and_a_mail_of_its_own()
    {
        var shop = await fixture.Service.NewShopAsync();
        await using var session = await fixture.SignInAsync(shop);
        var preview = session.Page.FrameLocator("iframe").Locator("body");

        await session.ChooseInMenuAsync("Mails");
        await session.SubmitAsync("Turn on: Welcome");
        await session.SubmitAsync("Preview", ("Text", "Ahoy {name}!\nYou have {balance}."));
        await Expect(preview).ToContainTextAsync("Ahoy Alex!");
        await session.SubmitAsync("Save", ("Subject", "Hi {nmae}"));
        await session.ShowsAsync("may have only the placeholders");
        await session.SubmitAsync("Save", ("Subject", ""));
        await session.ChooseInMenuAsync("Member page");
        await session.Field("Image").SetInputFilesAsync(Checkout.File("docs/guide/console.png"));
        await session.SubmitAsync("Upload");
        await session.SubmitAsync(
            "Save", ("One point, in English", "bean"), ("Several, in English", "beans"),
            ("Imprint", "https://shop.test/imprint"), ("Sites that may show points", "https://a.test\nhttps://b.test"));
        await session.InspectAsync("member-page");
        await session.ChooseInMenuAsync("Rewards");
        await session.Page.GetByText("in other languages").ClickAsync();
        await session.SubmitAsync("Save", ("Id", "mug"), ("Points", "5"), ("In German", "Tasse"));
        await session.ChooseInMenuAsync("Mails");

        await Expect(preview).ToContainTextAsync("Welcome to Loyalty points");
        await Expect(preview).ToContainTextAsync("Ahoy Alex!You have 1,250 beans.");
        await shop.GetAsync("/member-page")
            .Expect(200, "mails.0=welcome", "origins.count=2", "mailTexts.0.subject=null");
        await shop.GetAsync("/storefront?language=de").Expect(200, "rewards.0.name=Tasse", "texts.points=beans");
        Assert.Contains("/me/logo?v=", (await shop.GetAsync("/storefront")).Text("logo"));
    }

    private static async Task<Shop> OpenAsync(TestService service)
    {
        var shop = await service.NewShopAsync(Program);
        await shop.PutAsync("/member-page", """
            {"name": "Rösterei Nord", "colour": "#7c2d12", "language": "de",
             "links": {"terms": "https://shop.test/agb", "privacy": "https://shop.test/privacy"},
             "texts": {"de": {"point": "Bohne", "points": "Bohnen", "mailFooter": "Rösterei Nord GmbH, Hamburg"},
                       "en": {"point": "point", "points": "points"}}}
            """).Expect(200);
        await shop.PutAsync("/rewards/five", """
            {"name": "Coffee on us", "names": {"de": "Kaffee aufs Haus"}, "points": 500, "voucher": {"amountOff": 5}}
            """).Expect(200);
        await shop.PutAsync("/rewards/mug", """{"name": "Mug", "names": {"de": "Tasse"}, "points": 1500}""")
            .Expect(200);
        return shop;
    }
}
