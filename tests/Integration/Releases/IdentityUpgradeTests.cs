using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Integration.Tests.Releases;

/// <summary>Identity/0.2.0.steps tells what the dump holds. Each test changes members of its own.</summary>
public sealed class IdentityUpgradeTests(IdentityUpgradeTests.Upgraded upgraded)
    : IClassFixture<IdentityUpgradeTests.Upgraded>
{
    private static readonly FakeWooCommerce Woo = new();

    private readonly Shop shop = upgraded.Shop;

    [Fact]
    public async Task A_customer_who_only_typed_a_members_address_loses_their_way_in()
    {
        await ChangeEmailAsync(Woo, "web", 9, "mal@example.com").Expect(200, "outcome=ignored");

        await shop.PostAsync("/members/woocommerce:web:9/link").Expect(403, "code=proof_required");
        await shop.HasPointsAsync(900, "woocommerce:web:9").Expect(200, "profile.email=ann@example.com");
        Assert.Equal(0, await shop.CountAsync("passes"));
    }

    [Fact]
    public async Task A_customer_whose_control_the_records_show_keeps_it()
    {
        await ChangeEmailAsync(Woo, "web", 5, "cy.new@example.com");
        await ChangeEmailAsync(new FakeShopify(), "store", 6, "di.new@example.com");

        await shop.HasPointsAsync(40, "cy.new@example.com");
        await shop.GetAsync("/members/cy@example.com").Expect(404);
        await shop.HasPointsAsync(30, "di.new@example.com");
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task Identifiers_that_clash_lead_where_they_did_and_are_listed()
    {
        var clashes = upgraded.Clashes
            .Select(clash => string.Join(" & ", new[] { clash.First.Member.Value, clash.Second.Member.Value }.Order()));

        Assert.Equal(["+1 202 555 0143 & 202-555-0143", "clerk & flo", "ed@example.com & edward"], clashes.Order());
        await shop.HasPointsAsync(10, "ed@example.com");
        await shop.HasPointsAsync(11, "202-555-0143");
        await shop.HasPointsAsync(12, "+1 202 555 0143");
        await shop.GetAsync("/members/woocommerce:web:77").Expect(200, "id=clerk");
    }

    [Theory]
    [InlineData("arch", "Jo March")]
    [InlineData("5550143", "+1 202 555 0143")]
    public async Task A_stored_member_is_found_by_the_middle_of_a_name_or_a_phone(string text, string expected)
    {
        var found = await shop.HandleAsync(new FindMembers(text));

        Assert.Contains(expected, found.Value.Select(member => member.Name ?? member.Id.Value));
    }

    [Fact]
    public async Task A_stored_name_is_found_by_its_plain_letters()
    {
        var found = await shop.HandleAsync(new FindMembers("soren strauss"));

        Assert.Equal("Søren Strauß", Assert.Single(found.Value).Name);
    }

    [Fact]
    public async Task A_card_that_is_written_like_a_customer_or_an_email_gets_none_of_their_points()
    {
        await Woo.SendAsync(
            shop, "order.created", Woo.Tell(new Sale(77, 77, new SaleLine(70))).Body.ToJsonString(), "web");
        var guest = Woo.Tell(new Sale(78, 0, new SaleLine(9)) { Email = "zed@example.com" }).Body.ToJsonString();
        await Woo.SendAsync(shop, "order.created", guest, "web").Expect(200, "outcome=logged");

        await shop.HasPointsAsync(0, "clerk");
        await shop.HasPointsAsync(70, "buyer77@example.com");
    }

    [Fact]
    public async Task An_id_that_is_written_as_a_phone_is_found_in_any_spelling_once_there_is_a_region() =>
        await shop.HasPointsAsync(13, "+12025550188").Expect(200, "id=(202) 555-0188");

    [Fact]
    public async Task What_a_merge_hid_is_shown_and_can_be_removed()
    {
        await shop.GetAsync("/members/hal").Expect(200, "profile.otherIdentifiers.0.value=hal2");
        await shop.GetAsync("/members/gus").Expect(200, "profile.otherIdentifiers.0.value=+12025550102");

        await shop.DeleteAsync("/members/gus/identifiers/+12025550102").Expect(204);

        // The phone is free, but has had its sign-up bonus.
        await shop.EnrolAsync("kim", new { phone = "+12025550102" }, "balance.available=0");
    }

    [Fact]
    public async Task Bonuses_that_were_paid_and_members_who_were_imported_count()
    {
        await shop.EnrolAsync("twin", new { email = "gus+2@googlemail.com" }, "balance.available=0");
        await shop.EnrolAsync("jo", new { email = "jo@example.com" }, "balance.available=0");
        await shop.EnrolAsync("ivy2", new { email = "ivy+2@example.com", referredBy = "flo" });
        await shop.BuyAsync("ivy2", 5, "i2", "balance.available=5");
        await shop.EnrolAsync("new", new { email = "new@example.com" }, "balance.available=100");
    }

    [Fact]
    public async Task A_till_keeps_the_orders_that_tills_made_and_no_others()
    {
        var till = await shop.NewKeyAsync("till");

        await till.GetAsync("/orders/till-1").Expect(200);
        await till.PutAsync("/orders/till-2", new { member = "hal", amount = 6 }).Expect(200, "change=6");
        await till.GetAsync("/orders/web-1").Expect(403);
        await till.PostAsync("/members/ivy/earn", new { amount = 5, reference = "i1" }).Expect(200);
    }

    private Task<Reply> ChangeEmailAsync(FakeShop store, string connector, int customer, string email)
    {
        var (topic, body) = store.TellOfCustomer(customer, email, Sale.Start);
        return store.SendAsync(shop, topic, body.ToJsonString(), connector).Expect(200);
    }

    public sealed class Upgraded(ServiceFixture fixture) : IAsyncLifetime
    {
        // As 0.2.0 stored such a name.
        private const string AddNordicName = """
            update tenant_shop.profiles set name = 'Søren Strauß' where email = 'ivy@example.com';
            insert into tenant_shop.search_terms
            select 'søren strauß', account_id, true from tenant_shop.profiles where email = 'ivy@example.com';
            """;

        private TestService service = null!;

        public Shop Shop { get; private set; } = null!;

        public IReadOnlyList<IdentifierConflict> Clashes { get; private set; } = [];

        public async ValueTask InitializeAsync()
        {
            service = await fixture.RestoreAsync("Identity/0.2.0", AddNordicName);
            Shop = await service.VerifiedShopAsync("Identity/0.2.0", "2027-02-01");
            Shop.Now = DateTimeOffset.UtcNow > Shop.Now ? DateTimeOffset.UtcNow : Shop.Now;
            await Shop.PutAsync(
                "/program", """{"region":"US","bonuses":{"signup":100,"referral":{"referrer":50,"friend":20}}}""")
                .Expect(200);
            Clashes = (await Shop.HandleAsync(new ListIdentifierConflicts())).Value;
        }

        public ValueTask DisposeAsync() => service.DisposeAsync();
    }
}
