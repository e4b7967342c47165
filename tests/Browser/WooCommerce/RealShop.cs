using System.IO.Compression;
using System.Net;
using System.Text.Json.Nodes;

namespace LoyaltyPoints.Browser.Tests.WooCommerce;

/// <summary>
/// The WooCommerce that a variable names, with the plugin installed and connected as its owner would. Its settings
/// are put back afterwards, but the shoppers and their orders stay.
/// </summary>
public sealed class RealShop(BrowserFixture fixture) : IAsyncLifetime
{
    private const string Setting = "LOYALTY_TEST_WOOCOMMERCE", AdminSetting = "LOYALTY_TEST_WOOCOMMERCE_ADMIN";

    private static readonly string? Address = Environment.GetEnvironmentVariable(Setting);
    private static readonly string[]? Login = Environment.GetEnvironmentVariable(AdminSetting)?.Split(':', 2);

    private readonly Stack<Func<Task>> undo = [];
    private readonly List<(string Setting, string Classic, string Blocks)> pages = [];
    private TestService service = null!;
    private ConsoleSession console = null!;
    private string nonce = "";

    public string Url { get; private set; } = "";

    public TestSmtp Smtp { get; } = new();

    /// <summary>The shop and its shoppers reach the service through it.</summary>
    public LoopbackRelay Relay { get; private set; } = null!;

    /// <summary>The default tenant, since the shop reaches the service by its IP address.</summary>
    public ApiClient Tenant { get; private set; } = null!;

    /// <summary>The owner's browser, signed in to WordPress.</summary>
    public ConsoleSession Owner { get; private set; } = null!;

    public string Connector { get; private set; } = "";

    /// <summary>A product of $40, with no tax.</summary>
    public JsonNode Tea { get; private set; } = null!;

    /// <summary>A product of $9, with the SKU TEST-CUP.</summary>
    public JsonNode Cup { get; private set; } = null!;

    /// <summary>A variation of $12, TEST-MUG-L, of TEST-MUG in a subcategory of "Cups &amp; mugs".</summary>
    public JsonNode LargeMug { get; private set; } = null!;

    public static void SkipUnlessNamed() =>
        Assert.SkipWhen(Address is null || Login is null, $"{Setting} and {AdminSetting} name no shop.");

    public async ValueTask InitializeAsync()
    {
        if (Address is null || Login is null)
        {
            return;
        }

        Url = new UriBuilder(Address) { UserName = "", Password = "" }.Uri.AbsoluteUri.TrimEnd('/');
        await StartServiceAsync();
        await SignInAsync();
        await InstallAsync("loyaltypoints-test-aids/test-aids", ZipOfAids());
        var plugin = await console.Page.APIRequest.GetAsync(console.Address("/woocommerce-plugin"));
        await InstallAsync("loyaltypoints/loyaltypoints", await plugin.BodyAsync());
        await ConnectAsync(await NewCodeAsync());
        await Expect(Owner.Page.Locator(".notice-success")).ToContainTextAsync("Connected to");
        Connector = (await Tenant.GetAsync("/connectors").Expect(200, "items.count=1")).Text("items.0.id");
        await WaitForWebhooksAsync();
        await StockAsync();
    }

    public async Task<string> NewCodeAsync()
    {
        await console.OpenAsync("/in-your-shop");
        await console.SubmitAsync("Make a connection code");
        return (await console.Page.GetByText($"@http://127.0.0.1:{Relay.Port}").InnerTextAsync()).Trim();
    }

    public async Task ConnectAsync(string code)
    {
        await OpenSettingsAsync();
        await Owner.SubmitAsync("Connect", ("Connection code", code));
    }

    /// <summary>This also ends the plugin's pause after a failure.</summary>
    public Task OpenSettingsAsync() => Owner.Page.GotoAsync($"{Url}/wp-admin/admin.php?page=loyaltypoints");

    public Task WaitForWebhooksAsync(int count = 6) => Eventually.Passes(async () => Assert.Equal(
        count,
        (await SendAsync("GET", "wc/v3/webhooks")).AsArray()
            .Count(webhook => webhook!.Text("delivery_url").Contains($":{Relay.Port}/"))));

    /// <summary>Runs now what the plugin has scheduled for later.</summary>
    /// <param name="job">Either release or review.</param>
    public Task RunScheduledAsync(string job) =>
        Owner.Page.APIRequest.GetAsync($"{Url}/wp-admin/admin-post.php?action=run_scheduled&job={job}");

    public async Task UseCheckoutAsync(bool blocks)
    {
        foreach (var page in pages)
        {
            await SendAsync("PUT", page.Setting, new { value = blocks ? page.Blocks : page.Classic });
        }
    }

    public async Task<JsonNode> CreateAsync(string list, object body)
    {
        var created = await SendAsync("POST", list, body);
        undo.Push(() => SendAsync("DELETE", $"{list}/{created.Text("id")}", new { force = true }));
        return created;
    }

    /// <returns>The value that it had.</returns>
    public async Task<string> SetAsync(string path, string field, object value)
    {
        var before = (await SendAsync("GET", path))[field];
        undo.Push(() => SendAsync("PUT", path, new Dictionary<string, object?> { [field] = before }));
        await SendAsync("PUT", path, new Dictionary<string, object> { [field] = value });
        return $"{before}";
    }

    public async Task<JsonNode> SendAsync(string method, string path, object? body = null)
    {
        var reply = await Owner.Page.APIRequest.FetchAsync($"{Url}/?rest_route=/{path}", new()
        {
            Method = method,
            Headers = new Dictionary<string, string> { ["X-WP-Nonce"] = nonce, ["Content-Type"] = "application/json" },
            Data = body is null ? null : FakeShop.Json(body).ToJsonString(),
            Timeout = 45_000,
        });
        Assert.True(reply.Ok, $"{method} {path}: {await reply.TextAsync()}");
        return JsonNode.Parse(await reply.TextAsync())!;
    }

    public async Task<Shopper> NewShopperAsync()
    {
        var session = await fixture.OpenSessionAsync(Tenant);
        session.Page.SetDefaultTimeout(45_000);
        return new Shopper(this, session);
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var step in undo)
        {
            await step();
        }

        await Smtp.DisposeAsync();
    }

    private static byte[] ZipOfAids()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            zip.CreateEntryFromFile(
                Checkout.File("tests/Browser/WooCommerce/test-aids.php"), "loyaltypoints-test-aids/test-aids.php");
        }

        return bytes.ToArray();
    }

    private async Task StartServiceAsync()
    {
        await Smtp.StartAsync();
        var settings = new Dictionary<string, string>(Smtp.Settings) { ["LOYALTY_WEBHOOK_NETWORKS"] = "127.0.0.0/8" };
        service = await TestService.StartAsync(await fixture.Postgres.CreateDatabaseAsync(), true, settings);
        undo.Push(() => service.DisposeAsync().AsTask());
        Relay = new LoopbackRelay(new IPEndPoint(IPAddress.Loopback, service.Address.Port));
        undo.Push(() => Relay.DisposeAsync().AsTask());
        Tenant = service.Operator.OnHost("127.0.0.1");
        const string Program = """{"earn":{"items":[{"categories":["Pots & pans"],"multiplier":3}]}}""";
        await Tenant.PutAsync("/program", Program).Expect(200);
        await Tenant.PutAsync("/member-page", new { name = "Corner Tea", url = $"http://127.0.0.1:{Relay.Port}" })
            .Expect(200);
        console = await fixture.SignInAsync(Tenant);
    }

    private async Task SignInAsync()
    {
        Owner = await fixture.OpenSessionAsync(Tenant);
        Owner.Page.SetDefaultTimeout(45_000);
        var form = Owner.Page.APIRequest.CreateFormData().Set("log", Login![0]).Set("pwd", Login[1]);
        await Owner.Page.APIRequest.PostAsync($"{Url}/wp-login.php", new() { Form = form, MaxRedirects = 0 });
        nonce = await (await Owner.Page.APIRequest.GetAsync($"{Url}/wp-admin/admin-ajax.php?action=rest-nonce"))
            .TextAsync();
    }

    private async Task InstallAsync(string plugin, byte[] zip)
    {
        await Owner.Page.GotoAsync($"{Url}/wp-admin/plugin-install.php?tab=upload");
        await Owner.Page.Locator("#pluginzip").SetInputFilesAsync(
            new FilePayload { Name = "plugin.zip", MimeType = "application/zip", Buffer = zip });
        await Owner.SubmitAsync("Install Now");
        await Expect(Owner.Page.Locator(".wrap")).ToContainTextAsync("installed successfully");
        undo.Push(() => SendAsync("DELETE", $"wp/v2/plugins/{plugin}"));
        await SetAsync($"wp/v2/plugins/{plugin}", "status", "active");
    }

    private async Task StockAsync()
    {
        foreach (var (id, points, amountOff) in new[] { ("five", 30, 5), ("fifty", 35, 50) })
        {
            var voucher = new { amountOff, connector = Connector };
            await Tenant.PutAsync($"/rewards/{id}", new { name = $"Treat of {id}", points, voucher }).Expect(200);
        }

        await SetAsync("wc/v3/payment_gateways/cod", "enabled", true);
        await SetAsync("wc/v3/payment_gateways/cheque", "enabled", true);
        await SetAsync("wc/v3/settings/tax/woocommerce_prices_include_tax", "value", "yes");
        await SetAsync("wc/v3/settings/general/woocommerce_calc_taxes", "value", "yes");
        foreach (var name in new[] { "cart", "checkout" })
        {
            var page = new { title = name, content = $"[woocommerce_{name}]", status = "publish" };
            var classic = (await CreateAsync("wp/v2/pages", page)).Text("id");
            var setting = $"wc/v3/settings/advanced/woocommerce_{name}_page_id";
            pages.Add((setting, classic, await SetAsync(setting, "value", classic)));
        }

        Tea = await CreateAsync(
            "wc/v3/products", new { name = "Sencha", regular_price = "40", tax_status = "none", @virtual = true });
        Cup = await CreateAsync(
            "wc/v3/products",
            new { name = "Cup", sku = "TEST-CUP", regular_price = "9", tax_status = "none", @virtual = true });
        LargeMug = await CreateMugAsync();
    }

    private async Task<JsonNode> CreateMugAsync()
    {
        var parent = (await CreateAsync("wc/v3/products/categories", new { name = "Cups & mugs" })).Number("id");
        var category = await CreateAsync("wc/v3/products/categories", new { name = "Mugs", parent });
        var mug = await CreateAsync("wc/v3/products", new
        {
            name = "Mug",
            sku = "TEST-MUG",
            type = "variable",
            tax_status = "none",
            categories = new[] { new { id = category.Number("id") } },
            attributes = new[] { new { name = "Size", variation = true, options = (string[])["Large"] } },
        });
        var large = new[] { new { name = "Size", option = "Large" } };
        return await CreateAsync(
            $"wc/v3/products/{mug.Text("id")}/variations",
            new { sku = "TEST-MUG-L", regular_price = "12", @virtual = true, attributes = large });
    }
}
