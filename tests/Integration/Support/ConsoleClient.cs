using System.Net;
using System.Text.RegularExpressions;

namespace LoyaltyPoints.Integration.Tests.Support;

/// <summary>A browser on the console: it keeps cookies, follows redirects and sends a page's forms.</summary>
internal sealed partial class ConsoleClient(ApiClient shop)
{
    public Dictionary<string, string> Cookies { get; } = [];

    /// <summary>What its address bar shows.</summary>
    public string Address { get; private set; } = "";

    public string Html { get; private set; } = "";

    /// <summary>The lines of the list of recent sales, each as its words.</summary>
    public List<string> Recent => [.. RecentLine.Matches(Html).Select(line => TextOf(line.Value))];

    [GeneratedRegex("""<input (?=[^>]*type="hidden")(?=[^>]*name="(\w+)")[^>]*value="([^"]*)""")]
    private static partial Regex Hidden { get; }

    [GeneratedRegex("""<div id="recent-.*?</li>""", RegexOptions.Singleline)]
    private static partial Regex RecentLine { get; }

    [GeneratedRegex(@"(<[^>]*>|\s)+")]
    private static partial Regex TagsAndSpace { get; }

    public async Task<ConsoleClient> SignInAsync(ApiClient key)
    {
        if (!Address.StartsWith("/console/sign-in", StringComparison.Ordinal))
        {
            await OpenAsync("/console/sign-in?back=/console/till");
        }

        return await SendAsync(FormWith("name=\"key\""), ("key", key.Key!));
    }

    public Task<ConsoleClient> SignOutAsync() => SendAsync(FormWith("/console/sign-out"));

    public Task<ConsoleClient> OpenAsync(string address = "/console/till") => SendAsync(HttpMethod.Get, address, null);

    public Task<ConsoleClient> FindAsync(string text) => OpenAsync($"/console/till?find={Uri.EscapeDataString(text)}");

    public async Task<ConsoleClient> SellAsync(string member, string amount) =>
        await (await FindAsync(member)).SendAsync(FormWith("handler=Earn"), ("amount", amount));

    public async Task<ConsoleClient> RedeemAsync(string member, string reward) =>
        await (await FindAsync(member)).SendAsync(FormWith("handler=Redeem"), ("reward", reward));

    /// <summary>The Undo beside a line of the recent sales.</summary>
    public Form Undo(int line) => FormWith($"aria-describedby=\"recent-{line}\"");

    public Form FormWith(string html)
    {
        var form = Html.Split("<form").Skip(1).Select(one => one.Split("</form>")[0]).First(one => one.Contains(html));
        var action = form.Split('>')[0].Split("action=\"") is [_, var rest] ? rest.Split('"')[0] : Address;
        return new(
            WebUtility.HtmlDecode(action),
            Hidden.Matches(form).ToDictionary(
                field => field.Groups[1].Value, field => WebUtility.HtmlDecode(field.Groups[2].Value)));
    }

    public Task<ConsoleClient> SendAsync(Form form, params (string Name, string Value)[] typed)
    {
        var fields = typed.ToDictionary().UnionBy(form.Fields, field => field.Key);
        return SendAsync(HttpMethod.Post, form.Action, new FormUrlEncodedContent(fields));
    }

    public ConsoleClient Shows(params string[] texts)
    {
        Assert.All(texts, text => Assert.True(TextOf(Html).Contains(text), $"'{text}' is not in: {TextOf(Html)}"));
        return this;
    }

    public void Hides(params string[] texts) => Assert.All(texts, text => Assert.DoesNotContain(text, TextOf(Html)));

    private static string TextOf(string html) => WebUtility.HtmlDecode(TagsAndSpace.Replace(html, " ")).Trim();

    private async Task<ConsoleClient> SendAsync(HttpMethod method, string address, HttpContent? body)
    {
        var cookies = string.Join("; ", Cookies.Where(one => one.Value != "").Select(one => $"{one.Key}={one.Value}"));
        var reply = await shop.WithKey(null).SendAsync(method, address, body, ("Cookie", cookies));
        (Address, Html) = (address, reply.Body);
        var header = reply.Headers.GetValueOrDefault("Set-Cookie", "");
        foreach (Match set in Regex.Matches(header, @"(loyalty-\w+)=([^;]*)"))
        {
            Cookies[set.Groups[1].Value] = set.Groups[2].Value;
        }

        return reply.Status == 302 ? await OpenAsync(reply.Headers["Location"]) : this;
    }

    public sealed record Form(string Action, Dictionary<string, string> Fields);
}
