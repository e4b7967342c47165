using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing.Patterns;

namespace LoyaltyPoints.Api.Http;

internal static partial class RouteSegments
{
    [GeneratedRegex(@"^/v1/[a-z]+/(\.|%2e){1,2}([/?]|$)", RegexOptions.IgnoreCase)]
    private static partial Regex DotsForId { get; }

    /// <summary>
    /// A route value, decoded exactly once; null if it is not UTF-8. The server leaves %2F and broken sequences as
    /// they are, so that "a%2Fb" and "a%252Fb" look alike. Only the raw target tells them apart.
    /// </summary>
    public static string? Decode(HttpContext http, string name)
    {
        var value = (string)http.Request.RouteValues[name]!;
        if (!value.Contains('%'))
        {
            return value;
        }

        var segments = ((RouteEndpoint)http.GetEndpoint()!).RoutePattern.PathSegments;
        var fromEnd = segments.Reverse().TakeWhile(segment => !IsParameter(segment, name)).Count() + 1;
        var path = http.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget.Split('?')[0].TrimEnd('/');
        return Unescape(path.Split('/')[^fromEnd]);
    }

    /// <returns>Null if it is not percent-encoded UTF-8.</returns>
    public static string? Unescape(string text)
    {
        var raw = Encoding.UTF8.GetBytes(text.Replace("+", "%2B"));
        var decoded = WebUtility.UrlDecodeToBytes(raw, 0, raw.Length);
        return Utf8.IsValid(decoded) ? Encoding.UTF8.GetString(decoded) : null;
    }

    /// <summary>
    /// Kestrel resolves "." and ".." in a path, so <c>/v1/members/./ledger</c> would read the member "ledger". This
    /// restores them where they are an id. It goes before routing.
    /// </summary>
    public static Task KeepDotsAsync(HttpContext http, RequestDelegate next)
    {
        var target = http.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
        if (DotsForId.IsMatch(target))
        {
            http.Request.Path = PathString.FromUriComponent(target.Split('?')[0]);
        }

        return next(http);
    }

    private static bool IsParameter(RoutePatternPathSegment segment, string name) =>
        segment.Parts is [RoutePatternParameterPart parameter] && parameter.Name == name;
}
