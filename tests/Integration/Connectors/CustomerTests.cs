using static LoyaltyPoints.Integration.Tests.Support.ConnectorSteps;

namespace LoyaltyPoints.Integration.Tests.Connectors;

public sealed class CustomerTests(ServiceFixture fixture)
{
    private static readonly Sale First = new(1001, 1, new SaleLine(100));

    [Theory]
    [MemberData(nameof(Platforms), MemberType = typeof(ConnectorSteps))]
    public async Task A_changed_email_is_the_same_member_and_a_late_event_does_not_change_it_back(string platform)
    {
        var shop = await fixture.NewShopAsync("""{"bonuses":{"signup":500}}""");
        var store = await shop.ConnectAsync(platform);
        await store.SendAsync(shop, First);

        await store.SendAsync(shop, First with { Number = 1002, Email = "second@example.com" });
        await store.SendAsync(shop, store.TellOfCustomer(1, "third@example.com", Sale.Start.AddHours(2)));
        await store.SendAsync(shop, store.TellOfCustomer(1, "second@example.com", Sale.Start.AddHours(1)));
        await store.SendAsync(shop, First with { Number = 1003, Customer = 0, Email = "Third@Example.com" });

        var id = platform == "shopify" ? Buyer : "woocommerce:shop:1";
        await shop.HasPointsAsync(300, "third@example.com").Expect(200, $"id={id}", "profile.email=third@example.com");
        await shop.GetAsync("/reports/summary").Expect(200, "members=1");
    }

    [Fact]
    public async Task An_email_that_one_customer_gave_up_neither_reaches_nor_erases_their_points()
    {
        var shop = await fixture.NewShopAsync();
        var store = await shop.ConnectAsync("shopify");
        await store.SendAsync(shop, First);
        await store.SendAsync(shop, store.TellOfCustomer(1, "new@example.com", Sale.Start.AddHours(1)));

        await store.SendAsync(shop, new Sale(1002, 2, new SaleLine(50)) { Email = Buyer });
        await shop.HasPointsAsync(50, "shopify:shop:2");
        await store.SendAsync(shop, "customers/redact", $$$"""{"customer":{"id":3,"email":"{{{Buyer}}}"}}""");

        await shop.HasPointsAsync(100, "new@example.com");
    }

    [Theory]
    [MemberData(nameof(Platforms), MemberType = typeof(ConnectorSteps))]
    public async Task A_known_customer_is_no_guest_for_want_of_an_email(string platform)
    {
        var shop = await fixture.NewShopAsync();
        var store = await shop.ConnectAsync(platform);
        await store.SendAsync(shop, First);

        await store.SendAsync(shop, First.Later() with { Email = null });
        await store.SendAsync(shop, First with { Number = 1002, Email = null });
        await store.SendAsync(shop, new Sale(1003, 2, new SaleLine(9)) { Email = null });

        await shop.HasPointsAsync(200);
        await shop.GetAsync("/reports/summary").Expect(200, "members=1");
    }

    [Fact]
    public async Task An_imported_order_stays_with_its_member_if_the_customer_has_another_email_by_now()
    {
        var shop = await fixture.NewShopAsync();
        var store = await shop.ConnectAsync("shopify");
        await shop.ImportAsync(
            $"Name,Email,Financial Status,Created at,Total\n#1001,{Buyer},paid,{First.PlacedAt.UtcDateTime:s}Z,100");

        await store.SendAsync(shop, store.Tell(First.Later())
            .With($$$"""{"email":"{{{Buyer}}}","customer":{"id":1,"email":"new@example.com"}}"""));

        await shop.HasPointsAsync(100, "shopify:shop:1").Expect(200, $"id={Buyer}");
    }

    [Fact]
    public async Task An_erasure_reaches_unpaid_orders_under_a_former_email_and_its_repeat_no_newer_customer()
    {
        const string Request = """{"customer":{"id":1,"email":"new@example.com"},"orders_to_redact":[ID]}""";
        var shop = await fixture.NewShopAsync();
        var store = await shop.ConnectAsync("shopify");
        var unpaid = store.Tell(First with { Status = "pending" });
        var (request, now) = (Request.Replace("ID", $"{unpaid.Body["id"]}"), DateTimeOffset.UtcNow.AddMinutes(1));
        await store.SendAsync(shop, unpaid);

        await store.SendAsync(shop, "customers/redact", request).Expect(200);
        await store.SendAsync(shop, store.Tell(First with { Number = 1002 }).With("""{"tags":"diabetic"}"""));
        await store.SendAsync(
            shop, new Sale(1003, 7, new SaleLine(30)) { Email = "new@example.com", PlacedAt = now, UpdatedAt = now });
        await store.SendAsync(shop, "customers/redact", request).Expect(200);

        Assert.Empty(await shop.TablesWithAsync(Buyer));
        Assert.Empty(await shop.TablesWithAsync("diabetic"));
        await shop.HasPointsAsync(30, "new@example.com");
    }

    [Fact]
    public async Task A_gift_that_is_billed_to_a_member_does_not_give_the_giver_their_account()
    {
        var shop = await fixture.NewShopAsync();
        var store = await shop.ConnectAsync("woocommerce");
        await store.SendAsync(shop, First);

        await store.SendAsync(shop, new Sale(1002, 2, new SaleLine(50)) { Email = Buyer });
        await store.SendAsync(shop, store.TellOfCustomer(2, "eve@example.com", Sale.Start.AddHours(1)));

        await shop.HasPointsAsync(150).Expect(200, $"profile.email={Buyer}");
        await shop.GetAsync("/members/eve@example.com").Expect(404);
        await shop.GetAsync("/members/woocommerce:shop:2").Expect(404);
    }

    [Fact]
    public async Task Two_shops_customers_with_one_number_are_two_members()
    {
        var shop = await fixture.NewShopAsync();
        var store = await shop.ConnectAsync("woocommerce", """{"memberBy":"id","prefix":"A-"}""", "other");
        await shop.ConnectAsync("woocommerce", """{"memberBy":"id"}""");
        await store.SendAsync(shop, "order.created", store.Tell(First).Body.ToJsonString(), "other");

        await store.SendAsync(shop, First with { PlacedAt = First.PlacedAt.AddSeconds(-1) });

        await shop.HasPointsAsync(100, "1");
        await shop.HasPointsAsync(100, "woocommerce:shop:1");
    }

    [Theory]
    [InlineData("clerk@example.com", "woocommerce:shop:1")]
    [InlineData(Buyer, "1")]
    public async Task A_member_whom_a_till_enrolled_under_a_number_is_that_customer_only_with_their_email(
        string email, string member)
    {
        var shop = await fixture.NewShopAsync();
        var store = await shop.ConnectAsync("woocommerce", """{"memberBy":"id"}""");
        await (await shop.NewKeyAsync("till")).PutAsync("/members/1", new { email }).Expect(200);

        await store.SendAsync(shop, First);

        await shop.OrderAsync($"{First.Number}").Expect(200, $"member={member}", "points=100");
    }

    [Fact]
    public async Task First_orders_that_come_at_once_under_several_emails_enrol_one_member()
    {
        var shop = await fixture.NewShopAsync();
        var store = await shop.ConnectAsync("shopify");

        await Task.WhenAll(Enumerable.Range(1, 12).Select(number =>
            store.SendAsync(shop, First with { Number = number, Email = $"pat{number % 4}@example.com" }).Expect(200)));

        await shop.HasPointsAsync(1200, "shopify:shop:1");
        await shop.GetAsync("/reports/summary").Expect(200, "members=1");
    }

    [Fact]
    public async Task Merged_customers_are_one_member_whichever_of_them_has_bought()
    {
        var shop = await fixture.NewShopAsync();
        var store = await shop.ConnectAsync("shopify");
        await store.SendAsync(shop, First);
        await store.SendAsync(shop, new Sale(1002, 2, new SaleLine(20)));

        await MergeAsync(1, 2, "failed").Expect(200, "outcome=ignored");
        await MergeAsync(1, 2).Expect(200, "outcome=applied");
        await MergeAsync(1, 2).Expect(200, "outcome=ignored");
        await MergeAsync(3, 1).Expect(200, "outcome=applied");
        await store.SendAsync(shop, new Sale(1002, 2, new SaleLine(20)).Later());
        await store.SendAsync(shop, new Sale(1003, 3, new SaleLine(3)));

        await shop.HasPointsAsync(123);
        await shop.VerifyAsync();

        Task<Reply> MergeAsync(int kept, int dropped, string status = "completed") => store.SendAsync(
            shop,
            ("customers/merge", FakeShop.Json(new
            {
                admin_graphql_api_customer_kept_id = $"gid://shopify/Customer/{kept}",
                admin_graphql_api_customer_deleted_id = $"gid://shopify/Customer/{dropped}",
                status,
            })));
    }

    [Theory]
    [InlineData("shopify", "customers/delete")]
    [InlineData("woocommerce", "customer.deleted")]
    public async Task A_deleted_customer_keeps_their_points_and_staff_are_told(string platform, string topic)
    {
        var shop = await fixture.NewShopAsync();
        var store = await shop.ConnectAsync(platform);
        await store.SendAsync(shop, First);

        await store.SendAsync(shop, topic, """{"id":2}""").Expect(200, "outcome=ignored");
        await store.SendAsync(shop, topic, """{"id":1}""").Expect(200, "outcome=logged");

        await shop.HasPointsAsync(100);
        await shop.GetAsync("/connectors/shop/log").Expect(200, "items.count=1", "items.0.canReplay=false");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Only_a_new_order_brings_an_erased_member_back(bool isAskedByTheShop)
    {
        var shop = await fixture.NewShopAsync();
        var store = await shop.ConnectAsync("shopify");
        var foreign = store.Tell(First with { Number = 1002 }).With("""{"currency":"EUR"}""");
        await store.SendAsync(shop, First);
        await store.SendAsync(shop, foreign).Expect(200, "outcome=logged");
        Assert.Contains("connector_log", await shop.TablesWithAsync(Buyer));

        await (isAskedByTheShop
            ? store.SendAsync(shop, "customers/redact", """{"shop_id":9,"customer":{"id":1}}""").Expect(200)
            : shop.DeleteAsync($"/members/{Buyer}").Expect(204));
        await store.SendAsync(shop, First.Later());
        await store.SendAsync(shop, foreign);
        await store.SendAsync(shop, First with { Number = 1003 });
        await store.SendAsync(shop, First with { Number = 1004, Customer = 0 });
        await store.SendAsync(shop, store.TellOfCustomer(1, Buyer, Sale.Start));

        await shop.GetAsync("/reports/summary").Expect(200, "members=0");
        Assert.Empty(await shop.TablesWithAsync(Buyer));
        Assert.Empty(await shop.TablesWithAsync("shopify:shop:1"));

        var now = DateTimeOffset.UtcNow.AddSeconds(1);
        await store.SendAsync(shop, new Sale(1005, 1, new SaleLine(7)) { PlacedAt = now, UpdatedAt = now });
        await shop.GetAsync("/reports/summary?at=2999-01-01T00:00:00Z").Expect(200, "members=1", "outstanding=7");
        await shop.VerifyAsync();
    }
}
