using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Common;
using LoyaltyPoints.Domain.Members;
using static LoyaltyPoints.Integration.Tests.Support.ConnectorSteps;

namespace LoyaltyPoints.Integration.Tests.Connectors;

/// <summary>Anyone may give points to an address. Only proof lets a shop's customer control the account.</summary>
public sealed class ControlTests(ServiceFixture fixture, MailFixture mail) : IClassFixture<MailFixture>
{
    private const string Customer = "woocommerce:shop:1", Number = "+12025550143";

    private static readonly Sale First = new(1001, 1, new SaleLine(100));

    [Fact]
    public void Every_platforms_aliases_are_known_by_their_shape() => Assert.All(
        fixture.Service.Get<IEnumerable<Application.Connectors.IShopPlatform>>(),
        platform => Assert.True(ShopCustomer.IsAlias($"{platform.Guide.Name}:web:1")));

    [Fact]
    public async Task A_customer_who_buys_nothing_is_tied_to_nobody_whatever_email_they_type()
    {
        var (shop, store) = await OpenAsync();
        await shop.BuyAsync(Buyer, 900, "till");

        await ChangeEmailAsync(shop, store, Buyer, 1).Expect(200, "outcome=ignored");
        await ChangeEmailAsync(shop, store, "mal@example.com", 2).Expect(200, "outcome=ignored");

        await shop.GetAsync($"/members/{Customer}").Expect(404);
        await shop.GetAsync("/reports/summary").Expect(200, "members=1");
    }

    [Fact]
    public async Task Without_control_a_customers_orders_earn_and_nothing_else_of_theirs_counts()
    {
        var (shop, store) = await OpenAsync();
        await shop.BuyAsync(Buyer, 900, "till");

        await store.SendAsync(shop, Billed(store, First, Buyer));
        await ChangeEmailAsync(shop, store, "mal@example.com", 1);
        await store.SendAsync(shop, First with { Number = 1002, Email = "mal@example.com" });

        await shop.HasPointsAsync(1100).Expect(
            200, "profile.name=null", "profile.phone=null", "profile.otherIdentifiers.0.control=none");
        await shop.PostAsync($"/members/{Customer}/link").Expect(403, "code=proof_required");
        Assert.Empty(await shop.TablesWithAsync("mal@example.com"));
    }

    [Theory]
    [InlineData("earn")]
    [InlineData("order")]
    [InlineData("guest's order")]
    [InlineData("import")]
    [InlineData("adjust")]
    [InlineData("transfer")]
    [InlineData("merge")]
    [InlineData("profile")]
    public async Task Control_without_proof_and_its_sessions_end_when_anything_comes_from_elsewhere(string what)
    {
        var (shop, store) = await OpenAsync();
        await shop.GiveAsync("bob", 5, "b");
        await store.SendAsync(shop, First);
        var (portal, link) =
            (await PortalClient.SignInAsync(shop, Customer), await PortalClient.LinkAsync(shop, Customer));
        await store.SendAsync(shop, First.Returning(0));
        await store.SendAsync(shop, First with { Number = 1002 });
        await shop.SpendAsync(Buyer, 1, "spent");
        await shop.EnrolAsync(Buyer, new { });
        Assert.True(await portal.IsSignedInAsync());

        await (what switch
        {
            "earn" => shop.BuyAsync(Buyer, 1, "x"),
            "order" => shop.PutAsync("/orders/x", new { member = Customer, amount = 1 }),
            "guest's order" => store.SendAsync(shop, First with { Number = 1003, Customer = 0 }),
            "import" => shop.ImportAsync($"email,order,total\n{Buyer},x,1"),
            "adjust" => shop.ApplyAsync("adjust", Buyer, new { points = 1, reason = "Why", reference = "x" }),
            "transfer" => shop.ApplyAsync("transfer", "bob", new { to = Buyer, points = 1, reference = "x" }),
            "merge" => shop.ApplyAsync("merge", Buyer, new { from = "bob", reference = "x" }),
            _ => (Task)shop.EnrolAsync(Buyer, new { birthday = "04-23" }),
        });

        Assert.False(await portal.IsSignedInAsync());
        Assert.NotEqual("/me", (await new PortalClient(shop).OpenAsync(link)).Path);
        await shop.PostAsync($"/members/{Customer}/link").Expect(403);
        await ChangeEmailAsync(shop, store, "mal@example.com", 1).Expect(200, "outcome=ignored");
    }

    [Fact]
    public async Task The_real_owner_of_an_address_that_a_customer_leaves_starts_afresh()
    {
        var (shop, store) = await OpenAsync();
        var (own, guests) = (First with { Number = 1002, Status = "pending" }, First with { Number = 7, Customer = 0 });
        await store.SendAsync(shop, First);
        await store.SendAsync(shop, own);
        await store.SendAsync(shop, guests with { Status = "pending" });

        await ChangeEmailAsync(shop, store, "new@example.com", 1);

        await shop.GetAsync($"/members/{Buyer}").Expect(404);
        await store.SendAsync(shop, guests.Later());
        await store.SendAsync(shop, own.Later() with { Status = "paid" });
        await shop.HasPointsAsync(100);
        await shop.HasPointsAsync(200, "new@example.com");
        await shop.GetAsync($"/members/{Customer}/orders").Expect(200, "items.count=2");
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task A_guests_order_stays_with_its_member_after_they_give_the_address_up()
    {
        var (shop, store) = await OpenAsync();
        var sale = new Sale(1001, 0, new SaleLine(50, 2)) { Email = Buyer };
        await shop.EnrolAsync("ann", new { email = Buyer });
        await store.SendAsync(shop, sale);

        await shop.EnrolAsync("ann", new { email = "new@example.com" });
        await store.SendAsync(shop, sale.Returning(0));

        await shop.HasPointsAsync(50, "ann");
        await shop.GetAsync($"/members/{Buyer}").Expect(404);
    }

    [Fact]
    public async Task A_platforms_proven_email_gives_control_which_follows_it_until_it_is_another_members()
    {
        var shop = await fixture.NewShopAsync();
        var store = await shop.ConnectAsync("shopify");
        await shop.EnrolAsync("ann", new { email = Buyer });
        await shop.EnrolAsync("bob", new { email = "bob@example.com" });

        await ChangeEmailAsync(shop, store, Buyer, 1);
        await shop.BuyAsync("ann", 900, "till");
        await ChangeEmailAsync(shop, store, "new@example.com", 2);
        var portal = await PortalClient.SignInAsync(shop, "shopify:shop:1");
        await shop.HasPointsAsync(900, "new@example.com");

        await ChangeEmailAsync(shop, store, "bob@example.com", 3);

        Assert.False(await portal.IsSignedInAsync());
        await shop.GetAsync("/members/shopify:shop:1").Expect(200, "id=ann", "profile.email=new@example.com");
        await store.SendAsync(shop, "customers/redact", """{"customer":{"id":1}}""").Expect(200, "outcome=logged");
        await shop.HasPointsAsync(900, "ann");
    }

    [Fact]
    public async Task An_email_that_a_till_added_proves_nothing_to_a_platform()
    {
        var shop = await fixture.NewShopAsync();
        var store = await shop.ConnectAsync("shopify");
        await shop.BuyAsync("ann", 900, "web");
        await (await shop.NewKeyAsync("till")).EnrolAsync("ann", new { email = Buyer });

        await store.SendAsync(shop, First);

        await shop.PostAsync("/members/shopify:shop:1/link").Expect(403);
    }

    [Fact]
    public async Task An_orders_phone_leads_nowhere_until_the_member_confirms_it_with_proof()
    {
        var (shop, store) = await OpenAsync();
        await store.SendAsync(shop, Billed(store, First, Buyer));
        await shop.HasPointsAsync(100).Expect(200, $"profile.phone={Number}", "profile.unconfirmed.0=phone");
        var (unproven, member) =
            (await PortalClient.SignInAsync(shop, Customer), await PortalClient.SignInAsync(shop, Buyer));

        await unproven.PostAsync("/me?handler=Phone", new(unproven.Form("SignOut")) { ["phone"] = Number });
        await shop.GetAsync($"/members/{Number}").Expect(404);
        await member.PostAsync("/me?handler=Phone", member.Form("That is my number"));

        await shop.HasPointsAsync(100, Number).Expect(200, "profile.unconfirmed.count=0");
    }

    [Fact]
    public async Task A_customers_number_is_no_card_and_an_id_that_the_owner_gave_is_the_customers()
    {
        var (shop, store) = await OpenAsync("""{"memberBy":"id"}""");
        await store.SendAsync(shop, First with { Status = "pending" });
        await shop.EnrolAsync("ann", new { cards = (string[])["1"] });
        await shop.GiveAsync("2", 5, "imported");

        await store.SendAsync(shop, First.Later());
        await store.SendAsync(shop, new Sale(1002, 2, new SaleLine(20)));

        await shop.HasPointsAsync(0, "1");
        await shop.HasPointsAsync(100, Customer).Expect(200, $"id={Customer}");
        await shop.HasPointsAsync(25, "woocommerce:shop:2");
        await shop.PostAsync("/members/woocommerce:shop:2/link").Expect(403);
    }

    [Fact]
    public async Task Staff_can_confirm_a_customer_and_remove_one()
    {
        var (shop, store) = await OpenAsync();
        await shop.BuyAsync(Buyer, 900, "till");
        await store.SendAsync(shop, First);

        await shop.HandleAsync(new ConfirmCustomer(MemberId.Restore(Buyer), Customer, Actor.Operator));
        await shop.BuyAsync(Buyer, 1, "more");
        var portal = await PortalClient.SignInAsync(shop, Customer);
        await shop.DeleteAsync($"/members/{Buyer}/identifiers/{Customer}").Expect(204);

        Assert.False(await portal.IsSignedInAsync());
        await shop.GetAsync($"/members/{Customer}").Expect(404);
    }

    [Fact]
    public async Task A_mailed_link_proves_the_address_for_the_customer_who_asked_and_for_nobody_else()
    {
        var (shop, ann) = await mail.OpenAsync();
        var store = await shop.ConnectAsync("woocommerce");
        var ask = new { url = "https://shop.example/account?tab=points#top", email = ann };
        await shop.PostAsync("/members/woocommerce:shop:2/proof", new { ask.url, email = "no@b.c" }).Expect(204);
        await shop.PostAsync($"/members/{Customer}/proof", ask).Expect(204);

        var link = TestSmtp.LinkIn(await mail.Smtp.WaitAsync(ann));
        var proof = new { token = System.Web.HttpUtility.ParseQueryString(link.Query)["loyalty_proof"] };
        Assert.StartsWith("https://shop.example/account?tab=points&loyalty_proof=", link.AbsoluteUri);
        Assert.NotEqual("/me", (await new PortalClient(shop).OpenAsync($"/me/open?token={proof.token}")).Path);
        await shop.PostAsync("/members/woocommerce:shop:2/proof/confirm", proof).Expect(403, "code=proof_required");
        await shop.PostAsync($"/members/{Customer}/proof/confirm", proof).Expect(204);
        await shop.BuyAsync("ann", 5, "till");
        await shop.PostAsync($"/members/{Customer}/link").Expect(200);

        // The new address is not proven, and may be that of someone who is about to earn by it.
        await ChangeEmailAsync(shop, store, $"new.{ann}", 1).Expect(200, "outcome=applied");
        await shop.BuyAsync($"new.{ann}", 7, "theirs");
        await shop.HasPointsAsync(7, $"new.{ann}");
        await shop.GetAsync($"/members/{Customer}").Expect(200, $"profile.email={ann}");
        await shop.PostAsync($"/members/{Customer}/link").Expect(200);
    }

    [Theory]
    [MemberData(nameof(Platforms), MemberType = typeof(ConnectorSteps))]
    public async Task An_erasure_reaches_a_customers_unpaid_order_under_the_email_that_they_had(string platform)
    {
        var shop = await fixture.NewShopAsync();
        var store = await shop.ConnectAsync(platform);
        await store.SendAsync(shop, First with { Status = "pending" });
        await store.SendAsync(shop, First with { Number = 1002, Email = "new@example.com" });

        await shop.DeleteAsync("/members/new@example.com").Expect(204);

        Assert.Empty(await shop.TablesWithAsync("@example.com"));
    }

    [Fact]
    public async Task A_shop_that_is_connected_after_an_erasure_brings_back_no_address_that_the_member_had()
    {
        var shop = await fixture.NewShopAsync();
        await shop.PutAsync("/orders/unpaid", new { member = Buyer, amount = 1, status = "pending" }).Expect(200);
        await shop.EnrolAsync("ann", new { email = Buyer });
        await shop.EnrolAsync("ann", new { email = "new@example.com" });
        await shop.DeleteAsync("/members/ann").Expect(204);

        var store = await shop.ConnectAsync("woocommerce");
        await store.SendAsync(shop, First);
        await store.SendAsync(shop, new Sale(1002, 0, new SaleLine(5)) { Email = "new@example.com" });

        Assert.Empty(await shop.TablesWithAsync("@example.com"));
    }

    private static Task<Reply> ChangeEmailAsync(Shop shop, FakeShop store, string email, int hour) =>
        store.SendAsync(shop, store.TellOfCustomer(1, email, Sale.Start.AddHours(hour))).Expect(200);

    private static (string, System.Text.Json.Nodes.JsonObject) Billed(FakeShop store, Sale sale, string email) =>
        store.Tell(sale).With($$$"""{"billing":{"email":"{{{email}}}","phone":"{{{Number}}}","first_name":"Mal"}}""");

    private async Task<(Shop Shop, FakeShop Store)> OpenAsync(string settings = "{}")
    {
        var shop = await fixture.NewShopAsync();
        return (shop, await shop.ConnectAsync("woocommerce", settings));
    }
}
