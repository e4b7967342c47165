using System.Security.Claims;
using LoyaltyPoints.Application.Identity;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>
/// Exchanges a key for a cookie. The cookie holds the key, encrypted, and it is checked again on every request. So
/// revoking it ends the session, and a copy of the database, which has only hashes, cannot forge one. Signing out
/// records the session's id as ended, which stops every copy of its cookie.
/// </summary>
internal sealed class StaffSessions(KeyChecker keys, IEndedSessions ended, TimeProvider clock)
    : CookieAuthenticationEvents, IDisposable
{
    private const string Scheme = Schemes.StaffCookie, TenantClaim = "tenant", KeyClaim = "key", IdClaim = "session";

    private readonly KeyGuessThrottle throttle = new(keys, clock, wrongKeysPerMinute: 10);

    public async Task<Result<Caller>> SignInAsync(HttpContext http, string secret)
    {
        var wrongKey = Refusal.Invalid("key", "is not known here, or was revoked");
        var caller = await throttle.IdentifyAsync(http, secret, wrongKey);
        if (!caller.IsRefused)
        {
            Claim[] claims =
            [
                new(ClaimTypes.Name, caller.Value.Actor.Name), new(TenantClaim, CurrentTenant.Id.Value),
                new(KeyClaim, secret), new(IdClaim, $"{Guid.NewGuid()}"),
            ];
            await http.SignInAsync(Scheme, new ClaimsPrincipal(new ClaimsIdentity(claims, Scheme)));
        }

        return caller;
    }

    public async Task SignOutAsync(HttpContext http)
    {
        var session = (await http.AuthenticateAsync(Scheme)).Properties!.GetParameter<string>(IdClaim)!;
        await ended.AddAsync(session, CancellationToken.None);
        await http.SignOutAsync(Scheme);
    }

    public override async Task ValidatePrincipal(CookieValidatePrincipalContext context)
    {
        var cookie = context.Principal!;
        if (cookie.FindFirstValue(TenantClaim) != CurrentTenant.Id.Value
            || cookie.FindFirstValue(IdClaim) is not { } session
            || await ended.ContainsAsync(session, context.HttpContext.RequestAborted)
            || await keys.IdentifyAsync(cookie.FindFirstValue(KeyClaim)!) is not { } caller)
        {
            context.RejectPrincipal();
            return;
        }

        var inConsole = caller with { Actor = caller.Actor.InConsole() };
        context.ReplacePrincipal(new ClaimsPrincipal(new CallerIdentity(inConsole, caller.Actor.Name, Scheme)));
        context.Properties.SetParameter(IdClaim, session);
    }

    public override Task RedirectToLogin(RedirectContext<CookieAuthenticationOptions> context)
    {
        var back = context.HttpContext.IsGetOrHead() ? $"{context.Request.Path}{context.Request.QueryString}" : null;
        context.Response.Redirect(Links.To("sign-in", ("back", back == ConsoleSetup.Root ? null : back)));
        return Task.CompletedTask;
    }

    /// <summary>Staff who may not see the overview start at the till. Any other page answers 403.</summary>
    public override Task RedirectToAccessDenied(RedirectContext<CookieAuthenticationOptions> context)
    {
        context.Response.StatusCode = StatusCodes.Status403Forbidden;
        if (context.HttpContext.IsGetOrHead() && context.Request.Path.Value!.TrimEnd('/') == ConsoleSetup.Root)
        {
            context.Response.Redirect(Links.To("till"));
        }

        return Task.CompletedTask;
    }

    public void Dispose() => throttle.Dispose();
}
