using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace LoyaltyPoints.Browser.Tests;

/// <summary>A shop's own site on another origin, with the widget under a strict content security policy.</summary>
internal sealed class WidgetSite(WebApplication app, Shop shop) : IAsyncDisposable
{
    public string Origin => $"http://site.test:{new Uri(app.Urls.Single()).Port}";

    public string Service => $"http://{shop.Host}:{shop.Address.Port}";

    /// <summary>Who is signed in to the site.</summary>
    public string? Customer { get; set; }

    public string Language { get; set; } = "en";

    public string Body { get; set; } = "";

    public string Styles { get; set; } = "";

    public string Attributes { get; set; } = "";

    /// <summary>The paths that the widget has posted to.</summary>
    public ConcurrentQueue<string> Posts { get; } = new();

    /// <summary>Replaces the token endpoint's reply.</summary>
    public (int Status, string Body)? TokenReply { get; set; }

    public static async Task<WidgetSite> StartAsync(Shop shop)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        var site = new WidgetSite(app, shop);
        app.Run(site.AnswerAsync);
        await app.StartAsync();
        return site;
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private async Task AnswerAsync(HttpContext http)
    {
        if (HttpMethods.IsPost(http.Request.Method))
        {
            Posts.Enqueue(http.Request.Path);
        }

        var (type, (status, body)) = http.Request.Path.Value switch
        {
            "/token" => ("application/json", TokenReply ?? await TokenAsync()),
            "/site.css" => ("text/css", (200, Styles)),
            "/" => ("text/html", (200, Page())),
            _ => ("text/plain", (204, "")),
        };
        http.Response.StatusCode = status;
        http.Response.ContentType = $"{type}; charset=utf-8";
        http.Response.Headers.ContentSecurityPolicy = $"default-src 'none'; script-src {Service}; style-src 'self'; "
            + $"connect-src 'self' {Service}; require-trusted-types-for 'script'";
        if (body != "")
        {
            await http.Response.WriteAsync(body);
        }
    }

    private async Task<(int Status, string Body)> TokenAsync()
    {
        if (Customer is null)
        {
            return (401, "");
        }

        var reply = await shop.PostAsync($"/members/{Customer}/token");
        return (reply.Status, reply.Body);
    }

    private string Page() => $$"""
        <!doctype html>
        <html lang="{{Language}}">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>A shop</title>
        <link rel="stylesheet" href="/site.css">
        <script async src="{{Service}}/widget.js" {{Attributes}} data-token-url="/token" data-proof-url="/proof"
            data-sign-in-url="/sign-in" data-apply-url="/cart?coupon={code}"></script>
        <main><h1>A shop</h1>{{Body}}<p>Fresh coffee, every day.</p></main>
        """;
}
