using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace LoyaltyPoints.Browser.Tests;

/// <summary>A stand-in for Shopify's storefront and its app proxy, to which one customer is signed in.</summary>
internal sealed class ShopifySite(WebApplication app, Shop shop, string customer) : IAsyncDisposable
{
    public string Origin => $"http://site.test:{new Uri(app.Urls.Single()).Port}";

    public string ProxyUrl { get; set; } = "";

    public string Snippet { get; set; } = "";

    /// <summary>The path and the status of each request that was passed on.</summary>
    public ConcurrentQueue<string> Proxied { get; } = new();

    public static async Task<ShopifySite> StartAsync(Shop shop, string customer)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        var site = new ShopifySite(app, shop, customer);
        app.Run(site.AnswerAsync);
        await app.StartAsync();
        return site;
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private async Task AnswerAsync(HttpContext http)
    {
        if (!http.Request.Path.StartsWithSegments("/apps/loyalty", out var path))
        {
            http.Response.ContentType = "text/html";
            await http.Response.WriteAsync($"<body>{Render()}</body>");
            return;
        }

        var target = $"{new Uri(ProxyUrl).AbsolutePath}{path}?{FakeShopify.ProxyQuery(shop.Now, customer)}";
        using var body = new StreamReader(http.Request.Body);
        var reply = await shop.WithKey(null).SendAsync(HttpMethod.Post, target, await body.ReadToEndAsync());
        Proxied.Enqueue($"{path} {reply.Status}");
        http.Response.StatusCode = reply.Status;
        await http.Response.WriteAsync(reply.Body);
    }

    /// <summary>As much of Liquid as the snippet needs. Every condition holds.</summary>
    private string Render()
    {
        var values = Regex.Matches(Snippet, @"assign (\w+) = '(.*)'")
            .ToDictionary(found => found.Groups[1].Value, found => found.Groups[2].Value);
        (values["routes.cart_url"], values["routes.storefront_login_url"]) = ("/cart", "/login");
        return Regex.Replace(
            Regex.Replace(Snippet, "{%.*%}", ""), @"{{ (\S+).*?}}", found => values[found.Groups[1].Value]);
    }
}
