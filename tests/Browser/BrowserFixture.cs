using LoyaltyPoints.Browser.Tests;
using Microsoft.AspNetCore.Routing;

[assembly: AssemblyFixture(typeof(BrowserFixture))]

namespace LoyaltyPoints.Browser.Tests;

/// <summary>
/// What all tests share: PostgreSQL, the service with its background work, and the system's Chromium.
/// </summary>
public sealed class BrowserFixture : IAsyncLifetime
{
    private static readonly string[] Browsers =
    [
        "/usr/bin/chromium-headless-shell", "/usr/bin/chromium", "/usr/bin/chromium-browser", "/usr/bin/google-chrome",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    ];

    private IPlaywright playwright = null!;
    private IBrowser browser = null!;

    public TestPostgres Postgres { get; private set; } = null!;

    public TestService Service { get; private set; } = null!;

    /// <summary>Every page of the console, by what follows "/console" in its address.</summary>
    public IEnumerable<string> ConsolePaths => Service.Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
        .Select(endpoint => $"/{endpoint.RoutePattern.RawText!.TrimStart('/')}")
        .Where(route => route.StartsWith("/console", StringComparison.Ordinal))
        .Select(route => route["/console".Length..]);

    public async ValueTask InitializeAsync()
    {
        Postgres = await TestPostgres.StartAsync();
        Service = await TestService.StartAsync(await Postgres.CreateDatabaseAsync(), background: true);
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Environment.GetEnvironmentVariable("LOYALTY_TEST_BROWSER")
                ?? Array.Find(Browsers, File.Exists)
                ?? throw new FileNotFoundException("Install Chromium, or set LOYALTY_TEST_BROWSER to its program."),

            // Tenants' hosts lead to loopback, and no other name leads anywhere.
            Args =
            [
                "--host-resolver-rules=MAP *.test 127.0.0.1, MAP *.localhost 127.0.0.1, MAP * ~NOTFOUND, "
                    + "EXCLUDE 127.0.0.1",
                "--no-proxy-server",
            ],
        });
        SetDefaultExpectTimeout(30_000);
    }

    public async Task<ConsoleSession> OpenSessionAsync(ApiClient shop, BrowserNewContextOptions? device = null) =>
        new(await (await browser.NewContextAsync(device)).NewPageAsync(), shop);

    public static BrowserNewContextOptions Screen(int width) =>
        new() { ViewportSize = new() { Width = width, Height = 800 } };

    public async Task<ConsoleSession> SignInAsync(
        ApiClient shop, BrowserNewContextOptions? device = null, string landsOn = "Overview")
    {
        var session = await OpenSessionAsync(shop, device);
        await session.OpenAsync("");
        await session.SubmitAsync("Sign in", ("Key", shop.Key!));
        await Expect(session.Heading).ToHaveTextAsync(landsOn);
        return session;
    }

    public async ValueTask DisposeAsync()
    {
        await (browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        playwright?.Dispose();
        await Service.DisposeAsync();
        await Postgres.DisposeAsync();
    }
}
