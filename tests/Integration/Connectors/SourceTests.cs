using static LoyaltyPoints.Integration.Tests.Support.ConnectorSteps;

namespace LoyaltyPoints.Integration.Tests.Connectors;

/// <summary>An order belongs to the source that made it, and a shop's order earns once.</summary>
public sealed class SourceTests(ServiceFixture fixture)
{
    private const string Anonymised = """{"customer_id":0,"billing":{"email":"deleted@site.invalid"}}""";

    private static readonly Sale Web = new(5003, 1, new SaleLine(100));

    [Theory]
    [InlineData("carol", 1, 100, "shop:5003")]
    [InlineData(Buyer, 61, 300, "shop:5003")]
    [InlineData(Buyer, 60, 100, "5003")]
    [InlineData("carol", 0, 100, "5003")]
    public async Task A_receipt_with_its_number_is_the_same_purchase_only_by_its_time_or_its_member(
        string member, int daysBefore, int points, string id)
    {
        var (shop, store) = await OpenAsync();
        var occurredAt = Web.PlacedAt.AddDays(-daysBefore);
        await shop.ApplyAsync("earn", member, new { amount = 200, reference = "5003", occurredAt });

        await store.SendAsync(shop, Web).Expect(200, "outcome=applied");
        await store.SendAsync(shop, Web.Later()).Expect(200, "outcome=applied");

        await shop.HasPointsAsync(points);
        await shop.OrderAsync(id).Expect(200, "points=100");
        var log = (await shop.GetAsync("/connectors/shop/log")).Items("items");
        Assert.Equal(id == "5003" ? 0 : 1, log.Count(entry => entry.Text("problem").Contains($"kept as '{id}'")));
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task The_API_changes_a_shops_order_only_as_the_same_purchase_and_takes_no_other_members_earn()
    {
        var (shop, store) = await OpenAsync();
        await store.SendAsync(shop, Web);
        await shop.BuyAsync("carol", 200, "paper");

        await shop.PutAsync("/orders/5003", new { member = "eve", amount = 7 }).Expect(409, "code=reference_conflict");
        await shop.PutAsync("/orders/paper", new { member = "eve", amount = 7 }).Expect(409);
        await shop.PutAsync("/orders/5003", new { member = Buyer, amount = 90 }).Expect(200, "change=-10");
        await shop.PutAsync("/orders/5003", new { placedAt = Web.PlacedAt, amount = 80 }).Expect(200, "change=-10");
        shop.Now = shop.Now.AddDays(61);
        await shop.PutAsync("/orders/5003", new { member = Buyer, amount = 70 }).Expect(409);
        await shop.PutAsync("/orders/5003", new { member = Buyer, status = "cancelled" }).Expect(200, "change=-80");

        await shop.HasPointsAsync(200, "carol");
    }

    [Fact]
    public async Task A_shops_deletion_spares_the_APIs_order_of_that_number()
    {
        var (shop, store) = await OpenAsync();
        await shop.PutAsync("/orders/5003", new { member = "carol", amount = 200 }).Expect(200);

        await store.SendAsync(shop, "order.deleted", """{"id":5003}""").Expect(200);

        await shop.HasPointsAsync(200, "carol");
    }

    [Theory]
    [InlineData("shopify", "email", Buyer)]
    [InlineData("woocommerce", "email", Buyer)]
    [InlineData("woocommerce", "id", "1")]
    public async Task A_shop_that_is_connected_again_earns_nothing_twice(string platform, string by, string member)
    {
        var shop = await fixture.NewShopAsync();
        foreach (var (index, (id, prefix)) in new[] { ("web", "A-"), ("web", "B-"), ("other", "") }.Index())
        {
            var store = await shop.ConnectAsync(platform, $$"""{"prefix":"{{prefix}}","memberBy":"{{by}}"}""", id);
            var (topic, body) = store.Tell(Web with { UpdatedAt = Web.UpdatedAt.AddMinutes(index) });

            await store.SendAsync(shop, topic, body.ToJsonString(), id).Expect(200, "outcome=applied");
            await shop.DeleteAsync($"/connectors/{id}").Expect(204);
        }

        await shop.HasPointsAsync(100, member);
        await shop.GetAsync("/reports/summary").Expect(200, "members=1", "earned=100");
    }

    [Fact]
    public async Task Two_connectors_that_send_one_order_at_once_earn_it_once()
    {
        var (shop, store) = await OpenAsync("""{"prefix":"A-"}""");
        await shop.ConnectAsync("woocommerce", """{"prefix":"B-"}""", "other");
        var sales = Enumerable.Range(1, 10).Select(number => store.Tell(new Sale(number, number, new SaleLine(10))));

        await Task.WhenAll(
            from sale in sales
            from id in (string[])["shop", "other"]
            select store.SendAsync(shop, sale.Topic, sale.Body.ToJsonString(), id).Expect(200));

        await shop.GetAsync("/reports/summary").Expect(200, "earned=100");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_anonymised_order_is_its_buyers_whichever_version_comes_first(bool isCleanedFirst)
    {
        var (shop, store) = await OpenAsync();
        var cleaned = store.Tell(Web.Later()).With(Anonymised);

        await store.SendAsync(shop, isCleanedFirst ? cleaned : store.Tell(Web));
        await store.SendAsync(shop, isCleanedFirst ? store.Tell(Web) : cleaned).Expect(200, "outcome=applied");
        await store.SendAsync(shop, store.Tell(Web with { Number = 1 }).With(Anonymised));
        await shop.ImportAsync("email,order,date,total\ndeleted@site.invalid,2,2025-01-01,5");

        await shop.HasPointsAsync(100).Expect(200, $"profile.email={Buyer}");
        await shop.OrderAsync("1").Expect(200, "member=null");
        await shop.GetAsync("/reports/summary").Expect(200, "members=1");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_webhook_from_before_an_import_undoes_no_payment_or_refund_of_the_files(bool isFileFirst)
    {
        var (shop, store) = await OpenAsync();
        var file = $"email,order,date,total,status,refunded\n{Buyer},5003,{Web.PlacedAt:O},100,paid,30";

        await (isFileFirst ? shop.ImportAsync(file) : Task.CompletedTask);
        await store.SendAsync(shop, Web.Later() with { Status = "pending" });
        await store.SendAsync(shop, Web.Later().Later());
        await (isFileFirst ? Task.CompletedTask : shop.ImportAsync(file));
        await shop.HasPointsAsync(70);

        shop.Now = shop.Now.AddHours(1);
        await store.SendAsync(shop, Web with { UpdatedAt = shop.Now });
        await shop.HasPointsAsync(100);
    }

    [Theory]
    [MemberData(nameof(Platforms), MemberType = typeof(ConnectorSteps))]
    public async Task A_deletion_finds_an_order_that_came_by_a_connector_since_removed(string platform)
    {
        var shop = await fixture.NewShopAsync();
        var store = await shop.ConnectAsync(platform);
        await store.SendAsync(shop, Web);
        await shop.DeleteAsync("/connectors/shop").Expect(204);
        await shop.ConnectAsync(platform, """{"prefix":"W-"}""");

        await store.SendAsync(shop, Web with { IsDeleted = true });

        await shop.HasPointsAsync(0);
    }

    [Fact]
    public async Task An_imported_order_is_the_shops_once_that_has_sent_it_and_a_later_prefix_earns_nothing()
    {
        var (shop, store) = await OpenAsync();
        var file = $"email,order,date,total,status\n{Buyer},5003,{Web.PlacedAt:O},100,paid";
        await shop.ImportAsync(file);
        await store.SendAsync(shop, Web);
        await shop.ConnectAsync("woocommerce", id: "other");
        var other = store.Tell(new Sale(5003, 1, new SaleLine(30)) { PlacedAt = Web.PlacedAt.AddDays(-1) });

        await store.SendAsync(shop, other.Topic, other.Body.ToJsonString(), "other");
        await shop.ImportAsync(file, new() { Prefix = "W-" });

        await shop.HasPointsAsync(130);
    }

    [Theory]
    [InlineData("W-", null)]
    [InlineData("", "W-")]
    [InlineData("W-", "X-")]
    public async Task A_file_with_another_prefix_than_the_shops_changes_the_order_that_the_shop_sent(
        string shops, string? files)
    {
        var (shop, store) = await OpenAsync($$"""{"prefix":"{{shops}}"}""");
        await store.SendAsync(shop, Web);

        await shop.ImportAsync(
            $"email,order,date,total,status,refunded\n{Buyer},5003,{Web.PlacedAt:O},100,paid,30",
            new() { Prefix = files });

        await shop.HasPointsAsync(70);
    }

    [Fact]
    public async Task A_file_names_the_buyer_of_an_order_that_came_anonymised()
    {
        var (shop, store) = await OpenAsync();
        await store.SendAsync(shop, store.Tell(Web.Later()).With(Anonymised));

        await shop.ImportAsync($"email,order,date,total,status\n{Buyer},5003,{Web.PlacedAt:O},100,paid");

        await shop.HasPointsAsync(100);
    }

    [Fact]
    public async Task A_till_does_not_outrank_the_shop_by_sending_its_order_first()
    {
        var (shop, store) = await OpenAsync();
        var till = await shop.NewKeyAsync("till");
        await till.PutAsync("/orders/5003", new { member = Buyer, amount = 1 }).Expect(200);

        await store.SendAsync(shop, Web);

        await shop.HasPointsAsync(100);
        await till.PutAsync("/orders/5003", new { status = "cancelled" }).Expect(403);
    }

    [Fact]
    public async Task An_order_takes_over_an_erased_members_earn_only_if_it_is_theirs()
    {
        var shop = await fixture.NewShopAsync();
        await shop.BuyAsync("carol", 200, "7");
        await shop.DeleteAsync("/members/carol").Expect(204);

        await shop.PutAsync("/orders/7", new { member = "dave", amount = 50 }).Expect(409);
        await shop.PutAsync("/orders/7", new { member = "carol", amount = 50 }).Expect(200, "order.member=null");
    }

    private async Task<(Shop Shop, FakeShop Store)> OpenAsync(string settings = "{}")
    {
        var shop = await fixture.NewShopAsync(null, $"{DateTimeOffset.UtcNow:O}");
        return (shop, await shop.ConnectAsync("woocommerce", settings));
    }
}
