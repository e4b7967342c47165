namespace LoyaltyPoints.Browser.Tests.WooCommerce;

/// <summary>The plugin in a real shop. A dollar earns a point, and $5 off costs 30.</summary>
[Collection(nameof(RealShop))]
public sealed class RealWooCommercePluginTests : IClassFixture<RealShop>
{
    private readonly RealShop shop;

    public RealWooCommercePluginTests(RealShop shop)
    {
        RealShop.SkipUnlessNamed();
        this.shop = shop;
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_shopper_registers_buys_spends_the_points_and_is_refunded(bool blocks)
    {
        await shop.UseCheckoutAsync(blocks);
        await using var ann = await shop.NewShopperAsync();
        await ann.Page.GotoAsync(shop.Tea.Text("permalink"));
        await Expect(ann.Earns).ToHaveTextAsync("Earn 40 points with this purchase.");
        await ann.RegisterAsync();
        await ann.AddTeaAsync();
        await ann.OpenAsync("checkout");
        await Expect(ann.Box).ToContainTextAsync("Earn 40 points");
        await ann.PayAsync(Shopper.Cash);
        await Expect(ann.Earns).ToHaveTextAsync("This order earns 40 points.");
        await ann.HasPointsAsync(40);

        await ann.AddTeaAsync();
        await ann.OpenAsync("cart");
        await Expect(ann.Box).ToContainTextAsync("For a cart of $50.00 or more");
        await ann.LookAsync($"cart-{blocks}");
        await ann.ApplyAsync();
        await Expect(ann.Box).ToContainTextAsync("You have 10 points. Earn 35 points");
        await ann.TakeOff.ClickAsync();
        await Expect(ann.Box).ToContainTextAsync("You have 40 points. Earn 40 points");
        await Expect(ann.Total).ToContainTextAsync("$40.00");

        await ann.OpenAsync("checkout");
        await ann.ApplyAsync();
        await ann.RemoveLink.ClickAsync();
        await Expect(ann.Box).ToContainTextAsync("You have 40 points.");
        await ann.ApplyAsync();
        await ann.LookAsync($"checkout-{blocks}");
        await ann.PayAsync(Shopper.Cash);
        await Expect(ann.Earns).ToHaveTextAsync("This order earns 35 points.");
        await ann.LookAsync($"thanks-{blocks}");
        await ann.HasPointsAsync(45);

        await ann.OpenAsync("myaccount");
        await ann.Page.Locator(".woocommerce-MyAccount-navigation").GetByText("Your points").ClickAsync();
        await Expect(ann.Page.Locator("loyalty-panel")).ToContainTextAsync("45");
        await ann.LookAsync($"account-{blocks}");

        var order = (await ann.LastOrderAsync()).Text("id");
        await shop.SendAsync("POST", $"wc/v3/orders/{order}/refunds", new { amount = "35", api_refund = false });
        await ann.HasPointsAsync(40);
        await shop.Tenant.VerifyAsync();
    }

    [Fact]
    public async Task A_variation_with_tax_a_category_and_a_coupon_earns_what_was_shown()
    {
        await shop.UseCheckoutAsync(blocks: true);
        await shop.CreateAsync("wc/v3/taxes", new { rate = "19", name = "VAT" });
        var coupon = await shop.CreateAsync("wc/v3/coupons", new { code = $"{Guid.NewGuid():N}", amount = "7" });
        var category = await shop.CreateAsync("wc/v3/products/categories", new { name = "Pots & pans" });
        var pot = await shop.CreateAsync("wc/v3/products", new
        {
            name = "Teapot",
            type = "variable",
            categories = new[] { new { id = category.Number("id") } },
            attributes = new[] { new { name = "Size", variation = true, options = (string[])["Large"] } },
        });
        var large = new[] { new { name = "Size", option = "Large" } };
        await shop.SendAsync(
            "POST", $"wc/v3/products/{pot.Text("id")}/variations",
            new { regular_price = "59.50", @virtual = true, attributes = large });
        await using var ann = await shop.NewShopperAsync();
        await ann.RegisterAsync();

        // Two cost 100, which counts three times, and 19 of tax.
        await ann.Page.GotoAsync(pot.Text("permalink"));
        await ann.Page.GetByLabel("Size").First.SelectOptionAsync("Large");
        await ann.Page.Locator("input[name=quantity]").FillAsync("2");
        await Expect(ann.Earns).ToHaveTextAsync("Earn 319 points with this purchase.");
        await ann.LookAsync("product");
        await ann.Page.Locator(".single_add_to_cart_button").ClickAsync();
        await ann.Page.GetByText("added to your cart").First.WaitForAsync();

        // The coupon leaves 94.12, and 17.88 of tax.
        await ann.OpenAsync("checkout");
        await EnterCodeAsync(ann, coupon.Text("code"));
        await Expect(ann.Box).ToContainTextAsync("Earn 300 points");
        await ann.PayAsync(Shopper.Cash);
        await Expect(ann.Earns).ToHaveTextAsync("This order earns 300 points.");
        await ann.HasPointsAsync(300);
    }

    [Fact]
    public async Task A_guest_earns_what_was_shown_with_shipping()
    {
        await shop.UseCheckoutAsync(blocks: false);
        var flatRate = new { method_id = "flat_rate", settings = new { cost = "6", tax_status = "none" } };
        await shop.CreateAsync("wc/v3/shipping/zones/0/methods", flatRate);
        var cup = await shop.CreateAsync(
            "wc/v3/products", new { name = "Cup", regular_price = "9", tax_status = "none" });
        await using var guest = await shop.NewShopperAsync();
        await guest.Page.GotoAsync($"{shop.Url}/?add-to-cart={cup.Text("id")}");
        await guest.OpenAsync("checkout");
        foreach (var (field, value) in new[]
        {
            ("first_name", "Gus"), ("last_name", "Lee"), ("address_1", "2 Main Street"), ("city", "Albany"),
            ("postcode", "12207"), ("email", guest.Email),
        })
        {
            await guest.Page.Locator($"#billing_{field}").FillAsync(value);
        }

        await Expect(guest.Box).ToHaveTextAsync("Earn 15 points with this purchase.Sign in to spend points");
        await guest.PayAsync(Shopper.Cash);

        await Expect(guest.Earns).ToHaveTextAsync("This order earns 15 points.");
        await guest.HasPointsAsync(15);
    }

    [Fact]
    public async Task Two_tabs_spend_once_and_a_stale_tab_gets_no_points_back_from_a_placed_order()
    {
        await shop.UseCheckoutAsync(blocks: false);
        await using var ann = await shop.NewShopperAsync();
        await ann.StartWithPointsAsync();
        var tab = await ann.NewTabAsync();
        await Task.WhenAll(ann.OpenAsync("checkout"), tab.OpenAsync("cart"));
        await Task.WhenAll(ann.Apply.WaitForAsync(), tab.Apply.WaitForAsync());

        await Task.WhenAll(ann.ApplyAsync(), tab.ApplyAsync());
        await ann.HasPointsAsync(10);
        var code = await ann.OpenCodeAsync();

        await ann.Page.Context.AddCookiesAsync([new() { Name = "hold_webhooks", Value = "1", Url = shop.Url }]);
        await ann.PayAsync(Shopper.Cash);
        await Expect(ann.Earns).ToHaveTextAsync("This order earns 35 points.");
        await tab.Page.RunAndWaitForResponseAsync(() => tab.TakeOff.ClickAsync(), "**/*loyaltypoints_cart");
        await shop.RunScheduledAsync("release");

        await ann.HasPointsAsync(45);
        var history = await shop.Tenant.ListAsync($"/members/{ann.Email}/ledger");
        Assert.DoesNotContain(history, entry => entry.Text("type") == "reverse");
        await shop.Tenant.GetAsync($"/vouchers/{code}").Expect(200, "status=used");
    }

    [Fact]
    public async Task A_copied_code_stops_working_when_the_reward_is_taken_off()
    {
        await shop.UseCheckoutAsync(blocks: true);
        await using var ann = await shop.NewShopperAsync();
        await using var bob = await shop.NewShopperAsync();
        await ann.StartWithPointsAsync();
        await ann.OpenAsync("cart");
        await ann.ApplyAsync();
        await bob.RegisterAsync();
        await bob.AddTeaAsync();
        await bob.OpenAsync("checkout");
        await bob.Page.GetByText(Shopper.Cash, new() { Exact = true }).ClickAsync();
        await EnterCodeAsync(bob, await ann.OpenCodeAsync());
        await Expect(bob.Total).ToContainTextAsync("$35.00");

        await ann.TakeOff.ClickAsync();
        await ann.HasPointsAsync(40);
        await bob.PayAsync(Shopper.Cash);

        await Expect(bob.Page.Locator(".is-error").First).ToContainTextAsync("oupon");
        await ann.HasPointsAsync(40);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task After_a_failed_payment_the_reward_can_be_taken_off_and_that_order_cannot_be_paid(bool blocks)
    {
        await shop.UseCheckoutAsync(blocks);
        await using var ann = await shop.NewShopperAsync();
        await ann.StartWithPointsAsync();
        await ann.OpenAsync("checkout");
        await ann.ApplyAsync();
        await ann.PayAsync(Shopper.DeclinedPayment);
        await Expect(ann.Page.Locator("main")).ToContainTextAsync("The payment was declined.");
        var failed = await ann.LastOrderAsync();
        failed.Has("status=failed");
        await ann.HasPointsAsync(10);

        await ann.TakeOff.ClickAsync();

        await Expect(ann.Box).ToContainTextAsync("You have 40 points.");
        (await shop.SendAsync("GET", $"wc/v3/orders/{failed.Text("id")}")).Has("status=cancelled");
        await Expect(ann.Total).ToContainTextAsync("$40.00");
        await ann.PayAsync(Shopper.Cash);
        await Expect(ann.Earns).ToHaveTextAsync("This order earns 40 points.");
        await ann.HasPointsAsync(80);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_failed_order_cannot_be_paid_once_another_order_has_its_reward(bool isFromCart)
    {
        await shop.UseCheckoutAsync(blocks: false);
        await using var ann = await shop.NewShopperAsync();
        await ann.StartWithPointsAsync();
        if (!isFromCart)
        {
            await shop.Tenant.DoAsync("redeem", ann.Email, new { reward = "five", reference = ann.Email }).Expect(201);
            await Eventually.Passes(ann.OpenCodeAsync);
        }

        await ann.OpenAsync("checkout");
        await ann.Apply.First.ClickAsync();
        await Expect(ann.Total).ToContainTextAsync("$35.00");
        await ann.PayAsync(Shopper.DeclinedPayment);
        await Expect(ann.Page.Locator("main")).ToContainTextAsync("The payment was declined.");
        var payment = (await ann.LastOrderAsync()).Text("payment_url");
        await ann.Page.GotoAsync(payment);
        await Expect(ann.Page.Locator("#place_order")).ToBeVisibleAsync();

        await ann.AddTeaAsync();
        await ann.OpenAsync("checkout");
        await ann.PayAsync(Shopper.Cash);
        await Expect(ann.Earns).ToHaveTextAsync("This order earns 75 points.");

        await ann.Page.GotoAsync(payment);
        await Expect(ann.Page.Locator("main")).ToContainTextAsync("cannot be paid for");
        await ann.HasPointsAsync(85);
    }

    [Fact]
    public async Task A_draft_order_loses_the_discount_when_the_reward_is_taken_off()
    {
        await shop.UseCheckoutAsync(blocks: true);
        await using var ann = await shop.NewShopperAsync();
        await ann.StartWithPointsAsync();
        await ann.OpenAsync("cart");
        await ann.ApplyAsync();
        await using var bob = await shop.NewShopperAsync();
        await bob.AddTeaAsync();
        var draft = $"wc/v3/orders/{await bob.LeaveDraftAsync(await ann.OpenCodeAsync())}";
        (await shop.SendAsync("GET", draft)).Has("status=checkout-draft", "total=35.00");

        await ann.TakeOff.ClickAsync();

        await ann.HasPointsAsync(40);
        (await shop.SendAsync("GET", draft)).Has("total=40.00", "coupon_lines.count=0");
    }

    [Fact]
    public async Task A_cart_that_shrinks_below_its_reward_gives_the_points_back()
    {
        await shop.UseCheckoutAsync(blocks: true);
        await using var ann = await shop.NewShopperAsync();
        await ann.StartWithPointsAsync();
        await ann.AddTeaAsync();
        await ann.Page.SetViewportSizeAsync(375, 800);
        await ann.OpenAsync("checkout");
        await ann.Page.GetByLabel("Apply: Treat of fifty").Locator("visible=true").ClickAsync();
        await Expect(ann.Box).ToContainTextAsync("You have 5 points.");
        await ann.LookAsync("phone");

        await ann.OpenAsync("cart");
        await ann.Page.GetByLabel("Reduce quantity of Sencha").ClickAsync();

        await Expect(ann.Box).ToContainTextAsync("You have 40 points.");
        await Expect(ann.Total).ToContainTextAsync("$40.00");
    }

    [Fact]
    public async Task Guests_and_other_sites_get_no_token_and_no_page_has_the_key()
    {
        await using var ann = await shop.NewShopperAsync();
        Assert.Equal(401, await PostAsync("token", shop.Url));
        await ann.StartWithPointsAsync();

        Assert.Equal(200, await PostAsync("token", shop.Url));
        Assert.Equal(403, await PostAsync("token", "http://other.test"));
        Assert.Equal(403, await PostAsync("apply", shop.Url));
        await ann.OpenAsync("myaccount");
        Assert.DoesNotMatch("lpm?_[A-Za-z0-9]{20}", await ann.Page.ContentAsync());

        async Task<int> PostAsync(string action, string origin) => (await ann.Page.APIRequest.PostAsync(
            $"{shop.Url}/?wc-ajax=loyaltypoints_{action}", new() { Headers = [new("Origin", origin)] })).Status;
    }

    [Fact]
    public async Task An_abandoned_cart_gives_its_points_back_and_loses_its_discount()
    {
        await shop.UseCheckoutAsync(blocks: false);
        await using var ann = await shop.NewShopperAsync();
        await ann.StartWithPointsAsync();
        await ann.OpenAsync("cart");
        await ann.ApplyAsync();

        await shop.RunScheduledAsync("release");

        await ann.HasPointsAsync(40);
        await ann.OpenAsync("cart");
        await Expect(ann.Total).ToContainTextAsync("$40.00");
        await ann.ApplyAsync();
    }

    [Fact]
    public async Task While_the_service_hangs_the_checkout_works_and_afterwards_every_point_is_there()
    {
        await shop.UseCheckoutAsync(blocks: true);
        await using var ann = await shop.NewShopperAsync();
        await ann.StartWithPointsAsync();
        await ann.OpenAsync("checkout");
        await ann.ApplyAsync();
        await ann.Page.Context.AddCookiesAsync([new() { Name = "hold_webhooks", Value = "1", Url = shop.Url }]);

        shop.Relay.LosesRequests = true;
        try
        {
            await ann.TakeOff.ClickAsync();
            await Expect(ann.Total).ToContainTextAsync("$40.00");
            await Expect(ann.Box).ToContainTextAsync("We cannot reach the points just now.");
            await ann.PayAsync(Shopper.Cash);
            await Expect(ann.Page.Locator("main")).ToContainTextAsync("Your order has been received.");
            await ann.Page.GotoAsync(shop.Tea.Text("permalink"));
            await Expect(ann.Earns).ToBeEmptyAsync();
        }
        finally
        {
            shop.Relay.LosesRequests = false;
            shop.Relay.CutAll();
            await shop.OpenSettingsAsync();
        }

        await shop.RunScheduledAsync("release");
        await ann.HasPointsAsync(80);
    }

    [Fact]
    public async Task A_member_from_the_till_proves_their_address_by_mail_and_can_then_spend()
    {
        await shop.UseCheckoutAsync(blocks: true);
        await using var ann = await shop.NewShopperAsync();
        await shop.Tenant.DoAsync("earn", ann.Email, new { points = 70, reference = ann.Email }).Expect(201);
        await ann.RegisterAsync();
        await ann.AddTeaAsync();
        await ann.OpenAsync("cart");
        await ann.Box.GetByText("Mail me a link").ClickAsync();
        await Expect(ann.Box).Not.ToContainTextAsync("70");

        await ann.Page.GotoAsync($"{TestSmtp.LinkIn(await shop.Smtp.WaitAsync(ann.Email))}");

        await Expect(ann.Page.Locator("loyalty-panel")).ToContainTextAsync("70");
        await shop.Tenant.DoAsync("redeem", ann.Email, new { reward = "five", reference = ann.Email }).Expect(201);
        await Eventually.Passes(ann.OpenCodeAsync);
        await ann.Page.ReloadAsync();
        await ann.Page.Locator("loyalty-panel").GetByRole(AriaRole.Link, new() { Name = "Apply" }).ClickAsync();
        await Expect(ann.Total).ToContainTextAsync("$35.00");

        // A voucher that was not made at the cart stays the member's.
        await ann.TakeOff.ClickAsync();
        await Expect(ann.Total).ToContainTextAsync("$40.00");
        await Expect(ann.Box).ToContainTextAsync("Your voucher");
        await ann.HasPointsAsync(40);
    }

    [Fact]
    public async Task The_shop_disconnects_and_connects_again_with_plain_permalinks_and_a_code_works_once()
    {
        await shop.OpenSettingsAsync();
        await shop.Owner.SubmitAsync("Disconnect");
        await shop.WaitForWebhooksAsync(count: 0);
        await shop.Tenant.GetAsync($"/connectors/{shop.Connector}").Expect(200, "hasCredentials=false");

        await ChoosePermalinksAsync("Plain");
        try
        {
            var code = await shop.NewCodeAsync();
            await shop.ConnectAsync(code);
            await shop.ConnectAsync(code);
            await Expect(shop.Owner.Page.Locator(".wrap .notice-error")).ToContainTextAsync("was used");
            await Expect(shop.Owner.Page.Locator(".notice-success")).ToContainTextAsync("Connected to");
            await shop.WaitForWebhooksAsync();
            await shop.Tenant.GetAsync("/connectors").Expect(200, "items.count=1");
            await shop.Tenant.PostAsync($"/connectors/{shop.Connector}/test").Expect(200, "ok=true");

            await using var ann = await shop.NewShopperAsync();
            await ann.StartWithPointsAsync();
            await ann.OpenAsync("cart");
            await ann.ApplyAsync();
        }
        finally
        {
            await ChoosePermalinksAsync("Post name");
        }
    }

    private static async Task EnterCodeAsync(Shopper shopper, string code)
    {
        await shopper.Page.GetByRole(AriaRole.Button, new() { Name = "Add coupons" }).ClickAsync();
        await shopper.Page.GetByLabel("Enter code").FillAsync(code);
        await shopper.Page.Keyboard.PressAsync("Enter");
    }

    private async Task ChoosePermalinksAsync(string kind)
    {
        await shop.Owner.Page.GotoAsync($"{shop.Url}/wp-admin/options-permalink.php");
        await shop.Owner.Field(kind).CheckAsync();
        await shop.Owner.SubmitAsync("Save Changes");
    }
}
