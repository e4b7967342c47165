using System.Net;
using System.Text.RegularExpressions;

namespace LoyaltyPoints.Integration.Tests.Support;

/// <summary>A member's client: it keeps its cookie, follows redirects and sends a page's forms.</summary>
internal sealed partial class PortalClient(ApiClient shop)
{
    public string Cookie { get; set; } = "";

    public string AcceptLanguage { get; init; } = "*";

    /// <summary>What its address bar shows.</summary>
    public string Path { get; private set; } = "";

    public Reply Page { get; private set; } = null!;

    [GeneratedRegex("""<input type="hidden" name="(\w+)" value="([^"]*)">""")]
    private static partial Regex Hidden { get; }

    public static async Task<string> LinkAsync(ApiClient shop, string member) =>
        new Uri((await shop.PostAsync($"/members/{member}/link").Expect(200)).Text("url")).PathAndQuery;

    public static async Task<PortalClient> SignInAsync(ApiClient shop, string member)
    {
        var portal = new PortalClient(shop);
        Assert.Equal("/me", (await portal.OpenAsync(await LinkAsync(shop, member))).Path);
        return portal;
    }

    public Task<PortalClient> OpenAsync(string path = "/me") => SendAsync(HttpMethod.Get, path, null);

    /// <summary>The hidden fields of the page's first form that has this text.</summary>
    public Dictionary<string, string> Form(string text) => Hidden
        .Matches(Page.Body.Split("<form").Skip(1).First(form => form.Contains(text)).Split("</form>")[0])
        .ToDictionary(field => field.Groups[1].Value, field => WebUtility.HtmlDecode(field.Groups[2].Value));

    public Task<PortalClient> PostAsync(string path, Dictionary<string, string> fields) =>
        SendAsync(HttpMethod.Post, path, new FormUrlEncodedContent(fields));

    public async Task<PortalClient> AskAsync(string email)
    {
        await OpenAsync("/me/sign-in");
        return await PostAsync("/me/sign-in", new(Form("email")) { ["email"] = email });
    }

    /// <summary>Opens a mailed link, and sends the form on its page.</summary>
    public async Task<PortalClient> ConfirmAsync(Uri link, params (string Name, string Value)[] fields)
    {
        await OpenAsync(link.PathAndQuery);
        return await PostAsync(link.PathAndQuery, Form("token").Concat(fields.ToDictionary()).ToDictionary());
    }

    public async Task<bool> IsSignedInAsync() => (await OpenAsync()).Path == "/me";

    public PortalClient Shows(params string[] texts)
    {
        Assert.All(texts, text => Assert.Contains(text, WebUtility.HtmlDecode(Page.Body)));
        return this;
    }

    public void Hides(params string[] texts) =>
        Assert.All(texts, text => Assert.DoesNotContain(text, WebUtility.HtmlDecode(Page.Body)));

    private async Task<PortalClient> SendAsync(HttpMethod method, string path, HttpContent? body)
    {
        var reply = await shop.WithKey(null)
            .SendAsync(method, path, body, ("Cookie", Cookie), ("Accept-Language", AcceptLanguage));
        (Path, Page) = (path, reply);
        Cookie = reply.Headers.GetValueOrDefault("Set-Cookie")?.Split(';')[0] ?? Cookie;
        return reply.Status == 302 ? await OpenAsync(reply.Headers["Location"].Split('#')[0]) : this;
    }
}
