using LoyaltyPoints.Api.Http;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Transactions;
using MediatR;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http.Features;

namespace LoyaltyPoints.Api.MemberPortal;

/// <summary>
/// The way into the member's pages: tenant, then form, then session. What goes wrong is told in a customer's words.
/// </summary>
internal sealed class MemberGate(RequestDelegate next, TenantFinder tenants, ISender sender)
{
    private const int MaxFormBytes = 16_384;

    public async Task InvokeAsync(HttpContext http)
    {
        var visitor = new Visitor(http);
        http.Features.Set(visitor);
        http.Response.Headers.Protect($"style-src 'self' 'nonce-{visitor.StyleNonce}'; img-src data:", "no-referrer");
        try
        {
            await AdmitAsync(http, visitor);
        }
        catch (UnavailableException) when (!http.Response.HasStarted)
        {
            http.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
        }

        if (http.Response is { HasStarted: false, StatusCode: >= 400 })
        {
            await TellAsync(http.Response);
        }
    }

    private static Task TellAsync(HttpResponse response)
    {
        var (title, advice) = response.StatusCode switch
        {
            400 => ("That page was out of date", "Nothing has changed. Please try again."),
            503 => ("We cannot reach your points", "They are safe. Please try again in a moment."),
            _ => ("There is no such page", "The link may be incomplete, or no longer in use."),
        };
        response.ContentType = "text/html; charset=utf-8";
        return response.WriteAsync($"""
            <!doctype html>
            <html lang="en">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title}</title>
            <link rel="stylesheet" href="{PageLinks.Root}/assets/me.css">
            <link rel="icon" href="data:,">
            <main class="narrow">
                <section class="card">
                    <h1>{title}</h1>
                    <p>{advice}</p>
                    <a href="{PageLinks.Root}">Your points</a>
                </section>
            </main>
            </html>
            """);
    }

    private static async Task<IFormCollection?> ReadFormAsync(HttpContext http)
    {
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MaxFormBytes;
        try
        {
            return http.Request.HasFormContentType ? await http.Request.ReadFormAsync() : FormCollection.Empty;
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or NotSupportedException)
        {
            return null;
        }
    }

    private async Task AdmitAsync(HttpContext http, Visitor visitor)
    {
        var (tenant, page) = (await Gate.FindTenantAsync(http, tenants), http.GetEndpoint()?.Metadata);
        if (tenant.IsRefused || page is null)
        {
            http.Response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }

        using var inTenant = CurrentTenant.Enter(tenant.Value.Id);
        if (page.GetMetadata<IAllowAnonymous>() is null)
        {
            var session = await sender.Send(new FindSession(visitor.Secret ?? ""), http.RequestAborted);
            if (session.IsRefused)
            {
                http.Response.Redirect($"{PageLinks.Root}/sign-in");
                return;
            }

            visitor.Session = session.Value;
        }

        if (HttpMethods.IsPost(http.Request.Method) && !(await ReadFormAsync(http) is { } form
            && (visitor.Sent(form) || page.GetMetadata<PostedFromOutsideAttribute>() is not null)))
        {
            http.Response.StatusCode = StatusCodes.Status400BadRequest;
            return;
        }

        await next(http);
    }
}

/// <summary>A page whose address is its own secret, so that a post to it needs no form's token.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class PostedFromOutsideAttribute : Attribute;
