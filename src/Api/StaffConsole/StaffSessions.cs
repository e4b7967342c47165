using System.Security.Claims;
using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Application.Identity.Staff;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>
/// The console's cookie. It holds a key or the secret of a person's session, encrypted, which is checked again on every
/// request. So a revocation or a removal ends the session, and a copy of the database, which has only hashes, cannot
/// forge one. Signing out stops every copy of the cookie: a person's session is deleted, and a key's is noted as ended.
/// </summary>
internal sealed class StaffSessions(KeyChecker keys, IEndedSessions ended, ISender sender, TimeProvider clock)
    : CookieAuthenticationEvents, IDisposable
{
    private const string Scheme = Schemes.StaffCookie, TenantClaim = "tenant", KeyClaim = "key", IdClaim = "session";

    private readonly KeyGuessThrottle throttle = new(keys, clock, wrongKeysPerMinute: 10);

    /// <summary>The secret of a person's session, or the id of a key's.</summary>
    public static async Task<string> SessionOfAsync(HttpContext http) =>
        (await http.AuthenticateAsync(Scheme)).Properties!.GetParameter<string>(IdClaim)!;

    public async Task<Result<Caller>> SignInWithKeyAsync(HttpContext http, string secret)
    {
        var wrongKey = Refusal.Invalid("key", "is not known here, or was revoked");
        var caller = await throttle.IdentifyAsync(http, secret, wrongKey);
        if (!caller.IsRefused)
        {
            await SetCookieAsync(http, new(IdClaim, $"{Guid.NewGuid()}"), new(KeyClaim, secret));
        }

        return caller;
    }

    public async Task<Result<Caller>> SignInPersonAsync(HttpContext http, string session)
    {
        var caller = await sender.Send(new IdentifyStaff(session, http.TillSecret()), http.RequestAborted);
        if (!caller.IsRefused)
        {
            await SetCookieAsync(http, new Claim(IdClaim, session));
        }

        return caller;
    }

    public async Task SignOutAsync(HttpContext http)
    {
        var session = await SessionOfAsync(http);
        if (http.User.GetCaller()!.Person is null)
        {
            await ended.AddAsync(session, CancellationToken.None);
        }
        else
        {
            await sender.Send(new SignOutStaff(session), CancellationToken.None);
        }

        await http.SignOutAsync(Scheme);
    }

    public override async Task ValidatePrincipal(CookieValidatePrincipalContext context)
    {
        var (cookie, http) = (context.Principal!, context.HttpContext);
        if (cookie.FindFirstValue(TenantClaim) != CurrentTenant.Id.Value
            || cookie.FindFirstValue(IdClaim) is not { } session
            || await IdentifyAsync(http, session, cookie.FindFirstValue(KeyClaim)) is not { } caller)
        {
            context.RejectPrincipal();
            return;
        }

        // Whoever works the till is held to a till's limits, so that any clerk can undo what they rang up.
        var policy = http.GetEndpoint()?.Metadata.GetMetadata<IAuthorizeData>()?.Policy;
        var isAtTill = caller.Person is not null && (caller.Actor.IsTill || policy == Policies.StaffTill);
        var name = caller.Actor.StaffId ?? caller.Actor.Name;
        caller = caller with { Actor = isAtTill ? caller.Actor.AtTill() : caller.Actor.InConsole() };
        context.ReplacePrincipal(new ClaimsPrincipal(new CallerIdentity(caller, name, Scheme)));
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

    private static Task SetCookieAsync(HttpContext http, params Claim[] claims) => http.SignInAsync(
        Scheme, new ClaimsPrincipal(new ClaimsIdentity([new(TenantClaim, CurrentTenant.Id.Value), .. claims], Scheme)));

    private async Task<Caller?> IdentifyAsync(HttpContext http, string session, string? key)
    {
        if (key is not null)
        {
            return await ended.ContainsAsync(session, http.RequestAborted) ? null : await keys.IdentifyAsync(key);
        }

        var person = await sender.Send(new IdentifyStaff(session, http.TillSecret()), http.RequestAborted);
        return person.IsRefused ? null : person.Value;
    }
}
