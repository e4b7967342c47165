using System.Text.Encodings.Web;
using LoyaltyPoints.Api.Http;
using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Identity;
using LoyaltyPoints.Domain.Transactions;
using Microsoft.AspNetCore.Authorization;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>The way into the console: tenant, then session, then scope. What goes wrong is told as a page.</summary>
internal sealed class ConsoleGate(RequestDelegate next, TenantFinder tenants, Sessions sessions, RateLimits limits)
{
    public async Task InvokeAsync(HttpContext http)
    {
        http.Response.Headers.Protect("style-src 'self'; script-src 'self'; img-src 'self'", "same-origin");
        Refusal? refusal;
        try
        {
            refusal = await AdmitAsync(http);
        }
        catch (Exception fault) when (fault is PageRefusedException or UnavailableException
            && !http.Response.HasStarted)
        {
            refusal = (fault as PageRefusedException)?.Refusal ?? new Refusal(RefusalCode.Unavailable, fault.Message);
        }

        await (refusal is null ? Task.CompletedTask : TellAsync(http.Response, Problem.Of(refusal)));
    }

    private static Task TellAsync(HttpResponse response, Problem problem)
    {
        (response.StatusCode, response.ContentType) = (problem.Status, "text/html; charset=utf-8");
        response.Headers.ContentDisposition = default;
        return response.WriteAsync($"""
            <!doctype html>
            <html lang="en">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{problem.Title}</title>
            <link rel="stylesheet" href="{ConsoleSetup.Root}/assets/console.css">
            <link rel="icon" href="{ConsoleSetup.Root}/assets/icon.svg">
            <main class="alone card">
                <h1>{problem.Title}</h1>
                <p>{HtmlEncoder.Default.Encode(problem.Detail)}</p>
                <a class="button" href="{ConsoleSetup.Root}">Back to the console</a>
            </main>
            </html>
            """);
    }

    private async Task<Refusal?> AdmitAsync(HttpContext http)
    {
        var tenant = await Gate.FindTenantAsync(http, tenants);
        var (page, request) = (http.GetEndpoint()?.Metadata, http.Request);
        if (tenant.IsRefused || page is null || request.QueryString.Value!.Contains("%00"))
        {
            return tenant.Refusal ?? ConsolePage.NoSuchPage;
        }

        using var inTenant = CurrentTenant.Enter(tenant.Value.Id);
        if (page.GetMetadata<IAllowAnonymous>() is null)
        {
            var isRead = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
            if (await sessions.IdentifyAsync(http) is not { } caller)
            {
                var back = isRead ? $"{request.Path}{request.QueryString}" : null;
                http.Response.Redirect(Links.To("sign-in", ("back", back == ConsoleSetup.Root ? null : back)));
                return null;
            }

            var needs = page.GetMetadata<NeedsAttribute>() ?? new NeedsAttribute(KeyScope.Admin, KeyScope.Admin);
            var scope = isRead ? needs.ToSee : needs.ToChange;
            if (isRead && request.Path.Value!.TrimEnd('/') == ConsoleSetup.Root && !caller.May(KeyScope.Read))
            {
                http.Response.Redirect(Links.To("till"));
                return null;
            }

            if ((NeedsAttribute.Refuse(caller, scope) ?? limits.RefuseIfTooFast(caller)) is { } refusal)
            {
                return refusal;
            }

            http.Features.Set(caller);
        }

        await next(http);
        return http.Response is { HasStarted: false, StatusCode: 400 }
            ? new Refusal(
                RefusalCode.InvalidRequest, "The form is out of date or too large. Go back, reload and try again.")
            : null;
    }
}

/// <summary>The scopes that a page asks for. A page that does not say is for admins.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class NeedsAttribute : Attribute
{
    /// <summary>For anyone who is signed in.</summary>
    public NeedsAttribute()
    {
    }

    public NeedsAttribute(KeyScope toSee, KeyScope toChange) => (ToSee, ToChange) = (toSee, toChange);

    public KeyScope? ToSee { get; }

    public KeyScope? ToChange { get; }

    /// <summary>The till takes 'write' too. Every other page shows more, so it also takes 'read'.</summary>
    public static Refusal? Refuse(Caller caller, KeyScope? scope)
    {
        var lacking = scope switch
        {
            null => null,
            KeyScope.Till => Access.WriteOrTill.Allows(caller) ? null : scope,
            _ => !caller.May(scope.Value) ? scope : caller.May(KeyScope.Read) ? null : KeyScope.Read,
        };
        return lacking is null
            ? null
            : new Refusal(RefusalCode.Forbidden, $"This needs a key with the scope '{EnumNames.Of(lacking.Value)}'.");
    }
}

/// <summary>What a page is about cannot be had, so that there is nothing to show but the reason.</summary>
internal sealed class PageRefusedException(Refusal refusal) : Exception(refusal.Detail)
{
    public Refusal Refusal => refusal;
}
