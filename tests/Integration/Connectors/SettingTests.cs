using LoyaltyPoints.Infrastructure;
using LoyaltyPoints.Infrastructure.Connectors;

namespace LoyaltyPoints.Integration.Tests.Connectors;

public sealed class SettingTests(ServiceFixture fixture)
{
    private const string Settings = """
        {"platform":"shopify","secret":"hush-1","url":"http://127.0.0.1:9","credentials":{"token":"hush-2"}}
        """;

    [Fact]
    public async Task Secrets_are_never_shown_nor_stored_as_they_are_and_only_an_admin_comes_near()
    {
        var shop = await fixture.NewShopAsync();

        Reply[] replies =
        [
            await shop.PutAsync("/connectors/shop", Settings)
                .Expect(200, $"webhookUrl=http://{shop.Host}/v1/connectors/shop/webhook"),
            await shop.GetAsync("/connectors/shop").Expect(200, "memberBy=email", "testOrders=false"),
            await shop.GetAsync("/connectors").Expect(200, "items.0.hasCredentials=true"),
            await shop.GetAsync("/audit").Expect(200),
        ];

        Assert.All(replies, reply => Assert.DoesNotContain("hush", reply.Body));
        Assert.Contains("connector.create", replies[^1].Body);
        Assert.Empty(await shop.TablesWithAsync("hush"));
        await (await shop.NewKeyAsync("read", "write")).GetAsync("/connectors").Expect(403);
        await shop.DeleteAsync("/connectors/shop").Expect(204);
        await shop.GetAsync("/connectors/shop/log").Expect(404, "code=connector_not_found");
    }

    [Fact]
    public async Task Secrets_that_are_left_out_stay_but_never_follow_to_another_address()
    {
        var shop = await fixture.NewShopAsync();
        await shop.PutAsync("/connectors/shop", Settings).Expect(200);

        await shop.PutAsync("/connectors/shop", new { platform = "shopify", url = "http://127.0.0.1:9", prefix = "a" })
            .Expect(200, "hasCredentials=true");
        await shop.PutAsync("/connectors/shop", new { platform = "shopify", url = "http://127.0.0.1:7" })
            .Expect(400, "errors.secret.count=1");
        await shop.PutAsync(
            "/connectors/shop", new { platform = "shopify", url = "http://127.0.0.1:7", secret = "new" })
            .Expect(200, "hasCredentials=false");
        await shop.PostAsync("/connectors/shop/sync").Expect(422, "code=connector_lacks_credentials");
    }

    [Theory]
    [InlineData("http://127.0.0.1:9/")]
    [InlineData("HTTP://127.0.0.1:9")]
    public async Task Another_spelling_of_the_address_keeps_the_secrets(string url)
    {
        var shop = await fixture.NewShopAsync();
        await shop.PutAsync("/connectors/shop", Settings).Expect(200);

        await shop.PutAsync("/connectors/shop", new { platform = "shopify", url }).Expect(200, "hasCredentials=true");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task New_Shopify_credentials_replace_the_old_ones_as_the_signing_secret_but_no_key_made_by_hand(
        bool isByHand)
    {
        var (shop, store) = (await fixture.NewShopAsync(), new FakeShopify());
        await (isByHand ? shop.ConnectAsync("shopify") : (Task)GiveCredentialsAsync(FakeShop.SigningSecret));
        await store.SendAsync(shop, new Sale(1, 1, new SaleLine(5))).Expect(200);

        await GiveCredentialsAsync("second");
        await GiveCredentialsAsync("third");

        await store.SendAsync(shop, new Sale(2, 1, new SaleLine(5))).Expect(isByHand ? 200 : 401);

        Task<Reply> GiveCredentialsAsync(string secret) => shop.PutAsync(
            "/connectors/shop",
            new { platform = "shopify", url = "http://127.0.0.1:9", credentials = new { key = "k", secret } })
            .Expect(200);
    }

    [Theory]
    [InlineData("platform", """{"platform":"etsy","secret":"s"}""")]
    [InlineData("secret", """{"platform":"shopify"}""")]
    [InlineData("url", """{"platform":"shopify","secret":"s","url":"https://a:b@shop.example"}""")]
    [InlineData("url", """{"platform":"shopify","secret":"s","credentials":{"token":"t"}}""")]
    [InlineData(
        "credentials", """{"platform":"shopify","secret":"s","url":"http://a.test","credentials":{"key":"k"}}""")]
    [InlineData(
        "credentials", """{"platform":"woocommerce","secret":"s","url":"http://a.test","credentials":{"token":"t"}}""")]
    public async Task A_bad_setting_is_named(string field, string settings) =>
        await (await fixture.NewShopAsync()).PutAsync("/connectors/shop", settings)
            .Expect(400, $"errors.{field}.count=1");

    [Fact]
    public async Task A_private_address_is_not_called_unless_the_operator_allows_it()
    {
        var shop = await fixture.NewShopAsync();
        await using var store = new FakeWooCommerce();
        await store.ConnectAsync(shop);

        var test = await shop.PostAsync("/connectors/shop/test").Expect(200, "ok=false");

        Assert.Contains("LOYALTY_WEBHOOK_NETWORKS", test.Text("detail"));
        Assert.Empty(store.Calls);
    }

    [Fact]
    public async Task A_reward_may_name_only_a_connector_that_can_make_codes()
    {
        var shop = await fixture.NewShopAsync();
        var reward = new { points = 5, voucher = new { amountOff = 1, connector = "shop" } };

        await shop.PutAsync("/rewards/five", reward).Expect(400);
        await shop.ConnectAsync("shopify");
        await shop.PutAsync("/rewards/five", reward).Expect(400);
        await shop.PutAsync("/connectors/shop", Settings).Expect(200);
        await shop.PutAsync("/rewards/five", reward).Expect(200);
    }

    [Fact]
    public async Task An_instance_without_the_key_says_so_and_asks_the_shop_to_send_again()
    {
        var shop = await fixture.NewShopAsync();
        var store = await shop.ConnectAsync("shopify");
        Dictionary<string, string> settings = new() { ["LOYALTY_ADMIN_KEY"] = "a-new-operator-key" };

        await using (var other = await TestService.StartAsync(fixture.Service.DatabaseAddress, settings: settings))
        {
            await store.SendAsync(shop.At(other.Address), new Sale(1, 1, new SaleLine(5))).Expect(503);
            await shop.At(other.Address).GetAsync("/connectors/shop").Expect(200, "health=failing");
        }

        settings["LOYALTY_SECRET_KEY"] = $"a-new-secret-key,{TestService.OperatorKey}";
        await using var mended = await TestService.StartAsync(fixture.Service.DatabaseAddress, settings: settings);
        await store.SendAsync(shop.At(mended.Address), new Sale(1, 1, new SaleLine(5))).Expect(200, "outcome=applied");
    }

    [Fact]
    public void With_no_key_set_one_is_made_in_the_data_folder_and_a_secret_opens_for_its_owner_alone()
    {
        using var folder = new ScratchFolder();
        var settings = new InfrastructureSettings { DataFolder = folder["data"] };

        var box = new SecretProtector(settings).Seal("hush", "one");

        Assert.Equal("hush", new SecretProtector(settings with { OperatorKey = "set later" }).Open(box, "one"));
        Assert.Null(new SecretProtector(settings).Open(box, "two"));
        Assert.Null(new SecretProtector(new() { DataFolder = folder["restored"] }).Open(box, "one"));
    }

    [Fact]
    public void A_key_that_is_restored_into_a_folder_with_its_own_opens_the_secrets_of_both()
    {
        using var folder = new ScratchFolder();
        var there = new InfrastructureSettings { DataFolder = folder["there"] };
        var here = new InfrastructureSettings { DataFolder = folder["here"] };
        string[] boxes =
            [new SecretProtector(there).Seal("hush", "one"), new SecretProtector(here).Seal("hush", "one")];
        Assert.True(BackupKeys.AddTo(folder["backup"], there));

        BackupKeys.RestoreFrom(folder["backup"], here);

        Assert.All(boxes, box => Assert.Equal("hush", new SecretProtector(here).Open(box, "one")));
        var moved = there with { SecretKeys = [File.ReadAllText(Path.Combine(folder["there"], "secret.key"))] };
        Assert.False(BackupKeys.AddTo(folder["backup"], moved));
    }
}
