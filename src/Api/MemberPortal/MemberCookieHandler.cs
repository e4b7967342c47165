using System.Security.Claims;
using System.Text.Encodings.Web;
using LoyaltyPoints.Application.Members.Portal;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Options;

namespace LoyaltyPoints.Api.MemberPortal;

/// <summary>Authenticates a member by the session secret in their cookie.</summary>
internal sealed class MemberCookieHandler(
    IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logger, UrlEncoder encoder, ISender sender)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
{
    protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        var browser = Context.Features.GetRequiredFeature<BrowserSession>();
        var session = await sender.Send(new FindSession(browser.Secret ?? ""), Context.RequestAborted);
        if (session.IsRefused)
        {
            return AuthenticateResult.NoResult();
        }

        // The session has just been renewed, so its cookie is too.
        browser.SetCookie(browser.Secret!);
        var member = new MemberIdentity(session.Value, Scheme.Name);
        return AuthenticateResult.Success(new AuthenticationTicket(new ClaimsPrincipal(member), Scheme.Name));
    }

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        Response.Redirect($"{PageLinks.Root}/sign-in");
        return Task.CompletedTask;
    }
}
