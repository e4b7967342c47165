using Deque.AxeCore.Playwright;

namespace LoyaltyPoints.Browser.Tests;

/// <summary>
/// One person's browser on one tenant's console. Things are found as a person finds them: by their words.
/// </summary>
public sealed class ConsoleSession(IPage page, ApiClient shop) : IAsyncDisposable
{
    public IPage Page => page;

    public ILocator Heading => page.Locator("h1");

    public ILocator Main => page.Locator("main");

    public string Address(string path) => $"http://{shop.Host}:{shop.Address.Port}/console{path}";

    public async Task<int> OpenAsync(string path) => (await page.GotoAsync(Address(path)))!.Status;

    public ILocator Field(string label) => page.GetByLabel(label, new() { Exact = true });

    public ILocator Button(string text) => page.GetByRole(AriaRole.Button, new() { Name = text, Exact = true });

    public ILocator Link(string text) => page.GetByRole(AriaRole.Link, new() { Name = text, Exact = true });

    /// <summary>On a phone, the menu has to be opened first.</summary>
    public async Task ChooseInMenuAsync(string text)
    {
        if (page.ViewportSize!.Width < 700)
        {
            await Button("Menu").ClickAsync();
        }

        await Link(text).ClickAsync();
    }

    public Task ShowsAsync(string text) => Expect(Main).ToContainTextAsync(text);

    public async Task SubmitAsync(string button, params (string Label, string Value)[] fields)
    {
        foreach (var (label, value) in fields)
        {
            var isList = await Field(label).EvaluateAsync<bool>("field => field.matches('select')");
            await (isList ? Field(label).SelectOptionAsync(value) : Field(label).FillAsync(value));
        }

        await Button(button).ClickAsync();
        await page.WaitForLoadStateAsync();
    }

    /// <summary>Types and presses Enter, as a scanner does, wherever the focus is. Waits for the next page.</summary>
    public async Task EnterAsync(string text = "")
    {
        await page.WaitForLoadStateAsync();
        await page.Locator("html").EvaluateAsync("html => html.id = 'left'");
        await page.Keyboard.TypeAsync(text);
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator("html:not(#left)")).ToBeAttachedAsync();
        await page.WaitForLoadStateAsync();
    }

    /// <summary>
    /// Asserts that the page fits the screen, and that axe finds no serious fault in it. Set LOYALTY_TEST_SCREENSHOTS
    /// to a folder to look at it.
    /// </summary>
    public async Task InspectAsync(string name)
    {
        var width = page.ViewportSize!.Width;
        if (Environment.GetEnvironmentVariable("LOYALTY_TEST_SCREENSHOTS") is { } folder)
        {
            await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{width}-{name}.png"), FullPage = true });
        }

        Assert.True(
            await page.EvaluateAsync<int>("document.documentElement.scrollWidth") <= width, $"{page.Url} is too wide.");
        var faults = (await page.RunAxe()).Violations.Where(fault => fault.Impact is "serious" or "critical")
            .SelectMany(fault => fault.Nodes, (fault, node) => $"{fault.Help}: {node.Html}")
            .ToList();
        Assert.True(faults is [], $"{page.Url}\n{string.Join('\n', faults)}");
    }

    /// <summary>Posts the page's first form with a valid token, as a script or an impatient finger might.</summary>
    public async Task<int> PostAsync(string path, string fields, bool withToken = true)
    {
        var token = await page.Locator("[name=__RequestVerificationToken]").First.InputValueAsync();
        var cookies = (await page.Context.CookiesAsync()).Select(cookie => $"{cookie.Name}={cookie.Value}");
        var form = new StringContent(
            withToken ? $"{fields}&__RequestVerificationToken={token}" : fields,
            null,
            "application/x-www-form-urlencoded");
        return (await shop.WithKey(null)
            .SendAsync(HttpMethod.Post, $"/console{path}", form, ("Cookie", string.Join("; ", cookies)))).Status;
    }

    public ValueTask DisposeAsync() => page.Context.DisposeAsync();
}
