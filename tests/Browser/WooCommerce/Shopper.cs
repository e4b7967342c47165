using System.Text.Json.Nodes;

namespace LoyaltyPoints.Browser.Tests.WooCommerce;

/// <summary>One shopper's browser in the real shop.</summary>
public sealed class Shopper(RealShop shop, ConsoleSession session) : IAsyncDisposable
{
    public const string Cash = "Cash on delivery", DeclinedPayment = "Check payments";

    public string Email { get; init; } = $"shopper-{Guid.NewGuid():N}@example.com";

    public IPage Page => session.Page;

    public ILocator Box => Page.Locator("loyaltypoints-cart:visible");

    public ILocator Earns => Page.Locator("loyaltypoints-earns");

    public ILocator Total => Page.Locator(".order-total:visible, .wc-block-components-totals-footer-item:visible");

    public ILocator Apply => session.Button("Apply: Treat of five");

    public ILocator TakeOff => session.Button("Take it off: Treat of five");

    /// <summary>WooCommerce's own.</summary>
    public ILocator RemoveLink => Page.Locator(".woocommerce-remove-coupon, .wc-block-components-chip__remove:visible");

    public async Task<Shopper> NewTabAsync() =>
        new(shop, new ConsoleSession(await Page.Context.NewPageAsync(), shop.Tenant)) { Email = Email };

    /// <param name="name">Such as cart, checkout or myaccount.</param>
    public async Task OpenAsync(string name)
    {
        var page = await shop.SendAsync("GET", $"wc/v3/settings/advanced/woocommerce_{name}_page_id");
        await Page.GotoAsync($"{shop.Url}/?page_id={page.Text("value")}");
    }

    public async Task RegisterAsync()
    {
        await OpenAsync("myaccount");
        await Page.Locator("#reg_email").FillAsync(Email);
        await Page.Locator("#reg_password").FillAsync($"{Guid.NewGuid()}");
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Page.Locator(".woocommerce-MyAccount-navigation")).ToBeVisibleAsync();
        var address = new
        {
            first_name = "Ann",
            last_name = "Lee",
            address_1 = "1 Main Street",
            city = "Albany",
            state = "NY",
            postcode = "12207",
            country = "US",
            phone = "518 555 0100",
            email = Email,
        };
        var customer = new { billing = address, shipping = address };
        await shop.SendAsync("PUT", $"wc/v3/customers/{await IdAsync()}", customer);
    }

    /// <summary>Registers, has an order of 40 points entered by staff, and puts the tea in the cart.</summary>
    public async Task StartWithPointsAsync()
    {
        await RegisterAsync();
        await shop.CreateAsync("wc/v3/orders", new
        {
            status = "completed",
            customer_id = await IdAsync(),
            billing = new { email = Email },
            line_items = new[] { new { product_id = shop.Tea.Number("id"), quantity = 1 } },
        });
        await HasPointsAsync(40);
        await AddTeaAsync();
    }

    public Task AddTeaAsync() => AddAsync(shop.Tea);

    public Task AddAsync(JsonNode product, int quantity = 1) =>
        Page.APIRequest.GetAsync($"{shop.Url}/?add-to-cart={product.Text("id")}&quantity={quantity}");

    public ILocator Button(string name) => session.Button(name);

    public async Task ApplyAsync()
    {
        await Apply.ClickAsync();
        await Expect(TakeOff).ToBeVisibleAsync();
        await Expect(Total).ToContainTextAsync("$35.00");
    }

    public async Task PayAsync(string method)
    {
        await Page.GetByText(method, new() { Exact = true }).ClickAsync();

        // Each checkout moves or disables its button for a moment, so a press may be lost.
        var button = Page.GetByRole(AriaRole.Button, new() { Name = "Place order" });
        for (var tries = 1; ; tries++)
        {
            try
            {
                await Page.RunAndWaitForRequestAsync(
                    () => button.PressAsync("Enter"), IsOrder, new() { Timeout = 8000 });
                return;
            }
            catch (TimeoutException) when (tries < 4)
            {
            }
        }

        static bool IsOrder(IRequest request) => request.Url.Contains("wc-ajax=checkout")
            || (request.Url.Contains("v1/checkout") && request.PostData?.Contains("billing_address") is true);
    }

    /// <summary>Enters a code, and sends the block checkout with no address. Gives the draft order's id.</summary>
    public async Task<string> LeaveDraftAsync(string code)
    {
        var (browser, api) = (Page.APIRequest, $"{shop.Url}/?rest_route=/wc/store/v1");
        var nonce = (await browser.GetAsync($"{api}/cart")).Headers.Where(header => header.Key == "nonce").ToList();
        var order = new { billing_address = new { email = Email, country = "US" }, payment_method = "cod" };
        await browser.PostAsync($"{api}/cart/apply-coupon", new() { Headers = nonce, DataObject = new { code } });
        await browser.PostAsync($"{api}/checkout", new() { Headers = nonce, DataObject = order });
        var draft = await browser.GetAsync($"{api}/checkout", new() { Headers = nonce });
        return JsonNode.Parse(await draft.TextAsync()).Text("order_id");
    }

    public async Task<JsonNode> LastOrderAsync() =>
        (await shop.SendAsync("GET", $"wc/v3/orders&customer={await IdAsync()}&orderby=id"))[0]!;

    public async Task<string> OpenCodeAsync() => (await shop.Tenant.ListAsync($"/members/{Email}/vouchers"))
        .Single(voucher => voucher.Text("status") == "issued").Text("code");

    public Task HasPointsAsync(int points) => Eventually.Passes(
        () => shop.Tenant.GetAsync($"/members/{Email}").Expect(200, $"balance.available={points}"), seconds: 60);

    /// <summary>Takes screenshots for a phone and a desktop, if a folder is named for them.</summary>
    public async Task LookAsync(string name)
    {
        if (Environment.GetEnvironmentVariable("LOYALTY_TEST_SCREENSHOTS") is { } folder)
        {
            foreach (var width in new[] { 390, 1280 })
            {
                await Page.SetViewportSizeAsync(width, 900);
                var path = Path.Combine(folder, $"woocommerce-{name}-{width}.png");
                await Page.ScreenshotAsync(new() { Path = path, FullPage = true });
            }
        }
    }

    public ValueTask DisposeAsync() => session.DisposeAsync();

    public async Task<long> IdAsync() =>
        (await shop.SendAsync("GET", $"wc/v3/customers&email={Email}")).Number("0.id");
}
