using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Api.MemberPortal;

/// <summary>Sets the portal's security headers, and shows any error as a page in a customer's words.</summary>
internal sealed class PortalErrorMiddleware(RequestDelegate next)
{
    public async Task InvokeAsync(HttpContext http)
    {
        var browser = new BrowserSession(http);
        http.Features.Set(browser);
        http.SetSecurityHeaders(
            $"style-src 'self' 'nonce-{browser.StyleNonce}'; img-src 'self' data:; manifest-src 'self'", "no-referrer");
        try
        {
            await next(http);
        }
        catch (UnavailableException) when (!http.Response.HasStarted)
        {
            http.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
        }

        if (http.Response is { HasStarted: false, StatusCode: >= 400 })
        {
            await http.RenderViewAsync("/MemberPortal/Pages/Shared/_Error.cshtml", http.ErrorTexts());
        }
    }
}
