using System.Text.Json;
using System.Text.Json.Nodes;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Infrastructure.Connectors;
using LoyaltyPoints.Infrastructure.Connectors.Shopify;
using static LoyaltyPoints.Integration.Tests.Support.ConnectorSteps;

namespace LoyaltyPoints.Integration.Tests.Connectors;

/// <summary>A member's language and consent to mail, as shops tell them.</summary>
public sealed class ConsentTests(ServiceFixture fixture)
{
    private static readonly Sale First = new(1001, 1, new SaleLine(100));

    private Shop shop = null!;
    private FakeShop store = null!;

    [Fact]
    public async Task A_Shopify_order_fills_the_profile_of_the_member_whom_it_creates()
    {
        await ConnectAsync("shopify");
        (string? State, bool IsTicked, string Answer)[] cases =
        [
            ("subscribed", false, "true"), ("unsubscribed", true, "false"), ("not_subscribed", false, "null"),
            ("pending", true, "null"), (null, true, "true"), (null, false, "null"),
        ];
        foreach (var (index, (state, isTicked, answer)) in cases.Index())
        {
            var sale = new Sale(1001 + index, 1 + index, new SaleLine(10));
            await store.SendAsync(shop, Order(sale, state, -1)
                .With(JsonSerializer.Serialize(new { buyer_accepts_marketing = isTicked, customer_locale = "de-DE" })));

            await shop.HasPointsAsync(10, sale.Email!)
                .Expect(200, $"profile.marketing={answer}", "profile.language=de-DE");
        }
    }

    [Theory]
    [InlineData(-1, 120)]
    [InlineData(-1000, 100)]
    public async Task A_customers_consent_pays_its_action_once_unless_it_is_old(int age, int points)
    {
        await ConnectAsync("shopify");
        shop.Now = Sale.Start.AddDays(1);
        await shop.PutAsync("/actions/news", """{"points":20,"trigger":"marketing"}""").Expect(200);

        await store.SendAsync(shop, Order(First, "subscribed", age));
        await store.SendAsync(shop, Order(First, "subscribed", age));

        await shop.HasPointsAsync(points).Expect(200, "profile.marketing=true");
        await shop.VerifyAsync();
    }

    /// <param name="turns">The order that enrols has the oldest answer, and 3 is the newest.</param>
    [Theory]
    [InlineData("0123", "unsubscribed", "subscribed")]
    [InlineData("01320", "unsubscribed", "subscribed")]
    [InlineData("3210", "unsubscribed", "subscribed")]
    [InlineData("01320", "subscribed", "unsubscribed")]
    [InlineData("2310", "subscribed", "unsubscribed")]
    public async Task The_newest_answer_wins_in_any_order(string turns, string odd, string even)
    {
        await ConnectAsync("shopify");
        (string, JsonObject)[] webhooks = [Order(First, even, 0), Consent(odd, 1), Consent(even, 2), Consent(odd, 3)];

        foreach (var turn in turns)
        {
            await store.SendAsync(shop, webhooks[turn - '0']).Expect(200);
        }

        await HasAsync(odd == "subscribed", "profile.marketingSource=shop");
    }

    [Fact]
    public async Task A_late_consent_undoes_no_unsubscribe_even_of_a_member_who_had_refused_before()
    {
        await ConnectAsync("shopify");
        await store.SendAsync(shop, Order(First, "unsubscribed", 0));
        var code = Guid.NewGuid();
        await shop.SqlAsync(
            $"insert into mailboxes (account_id, unsubscribe_code, reminders) select id, '{code}', '[]' from accounts");

        Assert.False((await shop.HandleAsync(new Unsubscribe(code), TestContext.Current.CancellationToken)).IsRefused);
        await store.SendAsync(shop, Consent("subscribed", 1));
        await store.SendAsync(shop, Consent("subscribed", 24 * 365));

        await HasAsync(false, "profile.marketingSource=unsubscribe");
    }

    [Fact]
    public async Task An_outdated_change_still_brings_its_answer_but_not_its_email()
    {
        await ConnectAsync("shopify");
        await store.SendAsync(shop, Order(First, "subscribed", 0));
        await store.SendAsync(shop, store.TellOfCustomer(1, "new@example.com", Sale.Start.AddHours(5)));

        await store.SendAsync(shop, Consent("subscribed", 1));
        await store.SendAsync(shop, store.TellOfCustomer(1, Buyer, Sale.Start.AddHours(2))
            .With(JsonSerializer.Serialize(new { email_marketing_consent = State("unsubscribed", 2) })));

        await HasAsync(false, "profile.email=new@example.com");
    }

    [Fact]
    public async Task A_later_order_gives_no_consent_and_withdraws_only_a_shops()
    {
        await ConnectAsync("woocommerce");
        await shop.EnrolAsync(Buyer, new { name = "Pat" });
        await store.SendAsync(shop, Meta(store.Tell(First), ("loyalty_marketing", "yes"), ("loyalty_language", "de")));
        await store.SendAsync(shop, Customer("yes", 1));
        await HasAsync(null, "profile.language=null");

        shop.Now = Sale.Start;
        await shop.PutAsync($"/members/{Buyer}", new { marketing = true }).Expect(200);
        shop.Now = DateTimeOffset.UtcNow;
        await store.SendAsync(shop, Meta(store.Tell(Later(1002)), ("loyalty_marketing", "no")));
        await HasAsync(true);
    }

    [Fact]
    public async Task A_guest_withdraws_the_consent_of_their_own_address_alone()
    {
        await ConnectAsync("woocommerce");
        await store.SendAsync(
            shop, Meta(store.Tell(First), ("mailchimp_woocommerce_is_subscribed", "1"), ("wpml_language", "fr")));
        await store.SendAsync(shop, Meta(store.Tell(Later(1002)), ("mailchimp_woocommerce_is_subscribed", "0")));
        await store.SendAsync(
            shop, Meta(store.Tell(Later(1003) with { Email = "other@example.com" }), ("loyalty_marketing", "no")));
        await HasAsync(true, "profile.language=fr");

        await store.SendAsync(
            shop, Meta(store.Tell(Later(1004) with { Customer = 0, Email = Buyer }), ("loyalty_marketing", "no")));

        await HasAsync(false);
    }

    [Fact]
    public async Task An_undated_answer_counts_when_it_changes_and_a_language_fills_only_a_blank()
    {
        await ConnectAsync("woocommerce");
        await store.SendAsync(shop, First);
        await store.SendAsync(shop, Customer("yes", 1));
        await HasAsync(true, "profile.language=de-DE");

        await store.SendAsync(shop, Meta(store.Tell(Later(1002)), ("loyalty_marketing", "no")));
        await store.SendAsync(shop, Customer("yes", 3, "fr"));
        await HasAsync(false, "profile.language=de-DE");

        await store.SendAsync(shop, Customer("no", 4));
        await store.SendAsync(shop, Customer("yes", 5));
        await HasAsync(true);
    }

    [Fact]
    public async Task A_shops_refusal_replaces_an_imported_consent_of_any_age()
    {
        await ConnectAsync("shopify");
        await shop.ImportAsync($"Email,Points Balance,Newsletter\n{Buyer},5,yes");

        await store.SendAsync(shop, Consent("unsubscribed", 1));

        await HasAsync(false);
    }

    [Fact]
    public void A_fetched_order_has_the_customers_answer_and_locale()
    {
        var node = JsonSerializer.SerializeToElement(new
        {
            id = "gid://shopify/Order/1",
            lineItems = new { nodes = Array.Empty<int>() },
            customerLocale = "fr-CA",
            customer = new { emailMarketingConsent = new { state = "UNSUBSCRIBED", consentUpdatedAt = Sale.Start } },
        });

        var rest = Array.Empty<ShopJson>().ToLookup(item => item.Id);
        var buyer = ShopifyTranslator.Order(WebhookShape.Of(new(node), rest)).Buyer;

        Assert.Equal(("fr-CA", new(false, Sale.Start)), (buyer.Language, buyer.Marketing));
    }

    private static Sale Later(int number) =>
        First with { Number = number, PlacedAt = Sale.Start.AddHours(2), UpdatedAt = Sale.Start.AddHours(2) };

    private static object? State(string? state, int hour) =>
        state is null ? null : new { state, consent_updated_at = Sale.Start.AddHours(hour) };

    private static (string, JsonObject) Consent(string state, int hour) =>
        ("customers_email_marketing_consent/update", new JsonObject()).With(JsonSerializer.Serialize(
            new { customer_id = 1, email_address = Buyer, email_marketing_consent = State(state, hour) }));

    private static (string, JsonObject) Meta((string, JsonObject) webhook, params (string Key, string Value)[] meta) =>
        webhook.With(JsonSerializer.Serialize(
            new { meta_data = meta.Select(one => new { key = one.Key, value = one.Value }) }));

    private (string, JsonObject) Order(Sale sale, string? state, int hour) =>
        store.Tell(sale).With(JsonSerializer.Serialize(new
        {
            customer = new { id = sale.Customer, email = sale.Email, email_marketing_consent = State(state, hour) },
        }));

    private (string, JsonObject) Customer(string answer, int hour, string language = "de_DE") => Meta(
        store.TellOfCustomer(1, Buyer, Sale.Start.AddHours(hour)),
        ("loyalty_marketing", answer),
        ("loyalty_language", language));

    private async Task ConnectAsync(string platform)
    {
        shop = await fixture.NewShopAsync();
        store = await shop.ConnectAsync(platform);
    }

    private Task<Reply> HasAsync(bool? answer, params string[] more) => shop.GetAsync($"/members/{Buyer}")
        .Expect(200, [$"profile.marketing={JsonSerializer.Serialize(answer)}", .. more]);
}
