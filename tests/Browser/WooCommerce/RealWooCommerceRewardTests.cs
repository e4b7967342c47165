using System.Text.Json.Nodes;

namespace LoyaltyPoints.Browser.Tests.WooCommerce;

/// <summary>Each kind of reward, stamp cards and reviews in a real shop. A cart starts with tea for $40.</summary>
[Collection(nameof(RealShop))]
public sealed class RealWooCommerceRewardTests : IClassFixture<RealShop>
{
    private readonly RealShop shop;

    public RealWooCommerceRewardTests(RealShop shop)
    {
        RealShop.SkipUnlessNamed();
        this.shop = shop;
    }

    [Theory]
    [InlineData("""{"freeItem": {"skus": ["test-cup"]}}""", false, 1, "40.00", true)]
    [InlineData("""{"freeItem": {"skus": ["TEST-CUP"]}}""", false, 3, "58.00", false)]
    [InlineData("""{"freeItem": {"skus": ["TEST-CUP", "TEST-MUG-L"]}}""", true, 3, "64.00", true)]
    [InlineData("""{"amountOff": 4, "skus": ["TEST-CUP"]}""", false, 3, "63.00", false)]
    [InlineData("""{"percentOff": 50, "categories": ["cups & mugs"]}""", true, 3, "58.00", true)]
    public async Task A_code_for_certain_goods_comes_off_those_goods(
        string voucher, bool mugs, int quantity, string total, bool blocks)
    {
        await using var ann = await StartAsync(voucher);
        var product = mugs ? shop.LargeMug : shop.Cup;

        // The plugin makes the first coupon, and the connector the second.
        await ann.AddAsync(product, quantity);
        await BuyAsync(ann, "Gift", total, blocks);

        await RedeemElsewhereAsync(ann);
        await ann.AddTeaAsync();
        await ann.AddAsync(product, quantity);
        await BuyAsync(ann, "Gift", total, !blocks);
        await HasUsedAsync(ann, 2);
    }

    [Fact]
    public async Task Free_shipping_is_offered_where_the_zone_takes_it_and_replaces_the_charge()
    {
        var flatRate = new { method_id = "flat_rate", settings = new { cost = "6", tax_status = "none" } };
        await shop.CreateAsync("wc/v3/shipping/zones/0/methods", flatRate);
        var tray = await shop.CreateAsync(
            "wc/v3/products", new { name = "Tray", regular_price = "9", tax_status = "none" });
        await using var ann = await StartAsync("""{"freeShipping": true}""");
        await ann.AddAsync(tray);
        await ann.OpenAsync("cart");
        await Expect(ann.Box).ToContainTextAsync("Not for this delivery");
        await Expect(ann.Total).ToContainTextAsync("$55.00");

        var free = new { method_id = "free_shipping", settings = new { requires = "coupon" } };
        await shop.CreateAsync("wc/v3/shipping/zones/0/methods", free);
        await ann.AddAsync(tray);
        await BuyAsync(ann, "Gift", "58.00", blocks: true);

        await RedeemElsewhereAsync(ann);
        await ann.AddAsync(tray);
        await BuyAsync(ann, "Gift", "9.00", blocks: false);
        await HasUsedAsync(ann, 2);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Several_at_once_are_applied_taken_off_and_used(bool blocks)
    {
        const string Several = "Use 40 points for $8.00 off";
        await shop.UseCheckoutAsync(blocks);
        await using var ann = await StartAsync("""{"amountOff": 2}""");
        await ann.OpenAsync("cart");
        await ann.Button($"Apply: {Several}").ClickAsync();
        await Expect(ann.Total).ToContainTextAsync("$32.00");
        await Expect(ann.Box).ToContainTextAsync("You have 0 points.");
        await ann.Button("Take it off: 4 × Gift").ClickAsync();
        await Expect(ann.Box).ToContainTextAsync("You have 40 points.");

        await BuyAsync(ann, Several, "32.00", blocks);
        await ann.HasPointsAsync(32);
        await HasUsedAsync(ann, 1);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_full_card_gives_a_free_cup_which_gives_no_stamp(bool blocks)
    {
        await shop.UseCheckoutAsync(blocks);
        await using var ann = await StartAsync("""{"freeItem": {"skus": ["TEST-CUP"]}}""");
        const string Card = """{"name": "Cup card", "stamps": 3, "skus": ["TEST-CUP"], "reward": "gift"}""";
        await shop.Tenant.PutAsync("/stamp-cards/cups", Card).Expect(200);
        await using var guest = await shop.NewShopperAsync();
        await guest.AddTeaAsync();
        await guest.OpenAsync("cart");
        await Expect(guest.Box).ToContainTextAsync("For 3 stamps you get: Gift.");

        await ann.AddAsync(shop.Cup, 4);
        await ann.OpenAsync("checkout");
        await Expect(ann.Box).ToContainTextAsync("Cup card: 0 of 3 stamps.");
        await ann.PayAsync(Shopper.Cash);
        await Eventually.Passes(ann.OpenCodeAsync, seconds: 60);

        await ann.AddAsync(shop.Cup, 2);
        await ann.OpenAsync("cart");
        await Expect(ann.Box).ToContainTextAsync("Cup card: 1 of 3 stamps.");
        await ann.LookAsync($"stamps-{blocks}");
        await ann.Button("Apply: Gift").First.ClickAsync();
        await Expect(ann.Total).ToContainTextAsync("$9.00");
        await ann.Button("Take it off: Gift").ClickAsync();
        await Expect(ann.Total).ToContainTextAsync("$18.00");
        await BuyAsync(ann, "Gift", "9.00", blocks);

        await ann.HasPointsAsync(40 + 76 + 9);
        await HasUsedAsync(ann, 1);
        await shop.Tenant.GetAsync($"/members/{ann.Email}/stamp-cards")
            .Expect(200, "items.0.stamps=2", "items.0.completed=1");
        await shop.Tenant.VerifyAsync();
        await shop.Tenant.DeleteAsync("/stamp-cards/cups").Expect(204);
    }

    [Fact]
    public async Task A_reward_is_held_back_until_the_cart_has_its_goods_and_hidden_if_the_shop_lacks_them()
    {
        await using var ann = await StartAsync("""{"percentOff": 50, "skus": ["TEST-MUG"]}""");
        await ann.OpenAsync("cart");
        await Expect(ann.Box).ToContainTextAsync("First add an item that it is for");
        await Expect(ann.Button("Apply: Gift")).ToHaveCountAsync(0);

        await ann.AddAsync(shop.LargeMug);
        await ann.OpenAsync("cart");
        await Expect(ann.Button("Apply: Gift")).ToBeVisibleAsync();

        // The page still offers it.
        await PutGiftAsync("""{"percentOff": 50, "skus": ["TEST-MUG", "TEST-GONE"]}""");
        await ann.Button("Apply: Gift").ClickAsync();
        await Expect(ann.Box).Not.ToContainTextAsync("Gift");
        await Expect(ann.Total).ToContainTextAsync("$52.00");
        await ann.HasPointsAsync(40);
    }

    [Fact]
    public async Task A_buyers_review_is_paid_once_it_is_approved_and_the_service_is_back()
    {
        await shop.Tenant.PutAsync("/actions/review", new { points = 7, trigger = "review" }).Expect(200);
        await using var ann = await shop.NewShopperAsync();
        await ann.StartWithPointsAsync();
        await ApproveAsync(await ReviewAsync(ann, shop.Cup));
        var review = await ReviewAsync(ann, shop.Tea);
        await shop.RunScheduledAsync("review");
        await shop.Tenant.GetAsync($"/members/{ann.Email}").Expect(200, "balance.available=40");

        shop.Relay.IsDown = true;
        try
        {
            await ApproveAsync(review);
            await shop.RunScheduledAsync("review");
            await shop.Tenant.GetAsync($"/members/{ann.Email}").Expect(200, "balance.available=40");
        }
        finally
        {
            shop.Relay.IsDown = false;
            await shop.OpenSettingsAsync();
        }

        await shop.RunScheduledAsync("review");
        await ann.HasPointsAsync(47);

        // These are approved from the start, and her review of the tea was paid before.
        await shop.CreateAsync("wc/v3/orders", new
        {
            status = "completed",
            customer_id = await ann.IdAsync(),
            billing = new { email = ann.Email },
            line_items = new[] { new { product_id = shop.Cup.Number("id"), quantity = 1 } },
        });
        foreach (var product in new[] { shop.Tea, shop.Cup })
        {
            var id = product.Number("id");
            await shop.CreateAsync(
                "wc/v3/products/reviews",
                new { product_id = id, review = "Still good.", reviewer = "Ann", reviewer_email = ann.Email });
        }

        await shop.RunScheduledAsync("review");
        await ann.HasPointsAsync(47 + 9 + 7);
    }

    private Task HasUsedAsync(Shopper ann, int count) => Eventually.Passes(
        async () => Assert.Equal(
            count,
            (await shop.Tenant.ListAsync($"/members/{ann.Email}/vouchers")).Count(one => one.Text("status") == "used")),
        seconds: 60);

    private async Task<Shopper> StartAsync(string voucher)
    {
        await PutGiftAsync(voucher);
        var shopper = await shop.NewShopperAsync();
        await shopper.StartWithPointsAsync();
        return shopper;
    }

    private async Task PutGiftAsync(string terms)
    {
        var voucher = JsonNode.Parse(terms)!;
        voucher["connector"] = shop.Connector;
        await shop.Tenant.PutAsync("/rewards/gift", new { name = "Gift", points = 10, voucher }).Expect(200);
    }

    private async Task RedeemElsewhereAsync(Shopper ann)
    {
        await HasUsedAsync(ann, 1);
        await shop.Tenant.PostAsync($"/members/{ann.Email}/redeem", new { reward = "gift", reference = ann.Email })
            .Expect(201);
        await Eventually.Passes(ann.OpenCodeAsync, seconds: 60);
    }

    /// <summary>A voucher is listed before a reward of the same name.</summary>
    private async Task BuyAsync(Shopper ann, string offer, string total, bool blocks)
    {
        await shop.UseCheckoutAsync(blocks);
        await ann.OpenAsync("checkout");
        await ann.Button($"Apply: {offer}").First.ClickAsync();
        await Expect(ann.Box).ToContainTextAsync("Take it off");
        await Expect(ann.Total).ToContainTextAsync($"${total}");
        await ann.PayAsync(Shopper.Cash);
        await Expect(ann.Earns).ToContainTextAsync("This order earns");
        Assert.Equal(total, (await ann.LastOrderAsync()).Text("total"));
    }

    /// <summary>Sends the product page's form. Gives the review's id.</summary>
    private async Task<string> ReviewAsync(Shopper ann, JsonNode product)
    {
        var form = ann.Page.APIRequest.CreateFormData()
            .Set("comment_post_ID", product.Text("id")).Set("rating", "5").Set("comment", $"Good. {Guid.NewGuid()}");
        var reply = await ann.Page.APIRequest.PostAsync(
            $"{shop.Url}/wp-comments-post.php", new() { Form = form, MaxRedirects = 0 });
        Assert.True(reply.Status == 302, await reply.TextAsync());
        return reply.Headers["location"].Split("#comment-")[1];
    }

    private Task<JsonNode> ApproveAsync(string review) =>
        shop.SendAsync("PUT", $"wc/v3/products/reviews/{review}", new { status = "approved" });
}
