using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>Sets the console's security headers, and shows a refusal or an outage as a page.</summary>
internal sealed class ConsoleErrorMiddleware(RequestDelegate next)
{
    private static readonly Refusal BadForm =
        new(RefusalCode.InvalidRequest, "The form is out of date or too large. Go back, reload and try again.");

    /// <summary>Goes between the tenant and authentication. PostgreSQL cannot take text that holds a NUL.</summary>
    public static Task RefuseUnknownPageAsync(HttpContext http, RequestDelegate next) =>
        http.GetEndpoint() is null || http.Request.QueryString.Value!.Contains("%00")
            ? throw new PageRefusedException(ConsolePage.NoSuchPage)
            : next(http);

    public async Task InvokeAsync(HttpContext http)
    {
        http.SetSecurityHeaders(
            "style-src 'self'; script-src 'self'; img-src 'self' data:; frame-src 'self'", "same-origin");
        try
        {
            await next(http);
            if (http.Response is { HasStarted: false, StatusCode: 400 })
            {
                http.SetRefusal(BadForm);
            }
        }
        catch (PageRefusedException fault) when (!http.Response.HasStarted)
        {
            http.SetRefusal(fault.Refusal);
        }
        catch (UnavailableException fault) when (!http.Response.HasStarted)
        {
            http.SetRefusal(new Refusal(RefusalCode.Unavailable, fault.Message));
        }

        if (http.GetRefusal() is { } refusal)
        {
            http.Response.Headers.ContentDisposition = default;
            await http.RenderViewAsync("/StaffConsole/Pages/Shared/_Error.cshtml", Describe(refusal, http));
        }
    }

    private static (string Language, string Title, string Detail, string Back) Describe(
        Refusal refusal, HttpContext http)
    {
        // Any other page is forbidden to a clerk, and that is all they see of it.
        if (!ForClerksAttribute.IsOn(http) && http.User.GetCaller()?.ReadsAsTill is not true)
        {
            return ("en", Problem.Of(refusal).Title, StaffWording.Of(refusal), "Back to the console");
        }

        var texts = http.ErrorTexts();
        var detail = refusal == BadForm ? texts["Refusal.OutOfDate"] : texts.Translate(refusal).Detail;
        return (texts.Language, texts["Refusal.Title"], detail, texts["Till.Back"]);
    }
}

/// <summary>Thrown when a page cannot load its subject, and so can show only the reason.</summary>
internal sealed class PageRefusedException(Refusal refusal) : Exception(refusal.Detail)
{
    public Refusal Refusal => refusal;
}
