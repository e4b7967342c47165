namespace LoyaltyPoints.Browser.Tests;

/// <summary>
/// One person's browser on one tenant's console. Things are found as a person finds them: by their words.
/// </summary>
public sealed class Visit(IPage page, ApiClient shop) : IAsyncDisposable
{
    public IPage Page => page;

    public ILocator Heading => page.Locator("h1");

    public ILocator Main => page.Locator("main");

    public string Address(string path) => $"http://{shop.Host}:{shop.Address.Port}/console{path}";

    public async Task<int> OpenAsync(string path) => (await page.GotoAsync(Address(path)))!.Status;

    public ILocator Field(string label) => page.GetByLabel(label, new() { Exact = true });

    public ILocator Button(string text) => page.GetByRole(AriaRole.Button, new() { Name = text, Exact = true });

    public ILocator Link(string text) => page.GetByRole(AriaRole.Link, new() { Name = text, Exact = true });

    public Task ShowsAsync(string text) => Expect(Main).ToContainTextAsync(text);

    public async Task SubmitAsync(string button, params (string Label, string Value)[] fields)
    {
        foreach (var (label, value) in fields)
        {
            await Field(label).FillAsync(value);
        }

        await Button(button).ClickAsync();
        await page.WaitForLoadStateAsync();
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
