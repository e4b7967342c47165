using System.Net;
using System.Net.Sockets;
using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Application.Members.Portal;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace LoyaltyPoints.Api.Http;

internal static class HttpContextExtensions
{
    private const int MaxLanguages = 20;

    public static bool IsGetOrHead(this HttpContext http) =>
        HttpMethods.IsGet(http.Request.Method) || HttpMethods.IsHead(http.Request.Method);

    public static string? BearerCredential(this HttpContext http) =>
        http.Request.Headers.Authorization is [{ } header]
        && header.StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase)
            ? header["Bearer ".Length..].Trim()
            : null;

    /// <summary>The scheme and host at which the caller reached this service.</summary>
    public static string Origin(this HttpContext http) => $"{http.Request.Scheme}://{http.Request.Headers.Host}";

    /// <summary>The address that was called, and the languages in the query and in the browser's header.</summary>
    public static ClientInfo Client(this HttpContext http)
    {
        var accepted = http.Request.GetTypedHeaders().AcceptLanguage.Take(MaxLanguages)
            .Where(language => language.Quality != 0).OrderByDescending(language => language.Quality ?? 1)
            .Select(language => language.Value.ToString());
        return new ClientInfo(
            Uri.TryCreate(http.Origin(), UriKind.Absolute, out var origin) ? origin : new Uri("http://localhost"),
            [.. http.Request.Query["language"].OfType<string>().Take(1), .. accepted]);
    }

    /// <summary>The page's texts or, if it failed before it had any, the browser's. It needs no database.</summary>
    public static Localizer ErrorTexts(this HttpContext http) => http.Features.Get<Localizer>()
        ?? http.RequestServices.GetRequiredService<Translations>().For(new(), new(), http.Client().Languages);

    /// <summary>The client's IPv4 address, or its IPv6 /64, since one client can use every address in that.</summary>
    public static IPAddress? ClientNetwork(this HttpContext http) => http.Connection.RemoteIpAddress switch
    {
        { IsIPv4MappedToIPv6: true } mapped => mapped.MapToIPv4(),
        { AddressFamily: AddressFamily.InterNetworkV6 } v6 => new([.. v6.GetAddressBytes()[..8], .. new byte[8]]),
        var other => other,
    };

    /// <summary>
    /// Sets the status, and leaves the body to the error middleware: JSON for the API, HTML for a page.
    /// </summary>
    public static void SetRefusal(this HttpContext http, Refusal refusal)
    {
        http.Response.StatusCode = Problem.StatusOf(refusal.Code);
        http.Features.Set(refusal);
    }

    public static Refusal? GetRefusal(this HttpContext http) =>
        http.Response.StatusCode >= 400 ? http.Features.Get<Refusal>() : null;

    /// <summary>Keeps a page out of caches and frames, and lets it load only what is named.</summary>
    /// <param name="sources">Directives of a content security policy.</param>
    public static void SetSecurityHeaders(this HttpContext http, string sources, string referrerPolicy)
    {
        var headers = http.Response.Headers;
        headers.ContentSecurityPolicy =
            $"default-src 'none'; {sources}; form-action 'self'; frame-ancestors 'none'; base-uri 'none'";
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = referrerPolicy;
        headers.CacheControl = "no-cache, no-store";
        headers.Pragma = "no-cache";
    }

    /// <summary>Writes a Razor view as the response, from middleware.</summary>
    public static Task RenderViewAsync(this HttpContext http, string path, object? model = null)
    {
        var data = new ViewDataDictionary(
            new EmptyModelMetadataProvider(), new())
        { Model = model };
        var view = new PartialViewResult { ViewName = path, ViewData = data, ContentType = "text/html; charset=utf-8" };
        return view.ExecuteResultAsync(new ActionContext(http, new RouteData(), new()));
    }
}
