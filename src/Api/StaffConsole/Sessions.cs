using System.Security.Claims;
using LoyaltyPoints.Api.Http;
using LoyaltyPoints.Application.Identity;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>
/// Exchanges a key for a cookie. The cookie holds the key, encrypted, and it is checked again on every request. So
/// revoking it ends the session, and a copy of the database, which has only hashes, cannot forge one. Signing out
/// records the session's id as ended, which stops every copy of its cookie.
/// </summary>
internal sealed class Sessions(KeyChecker keys, IEndedSessions ended, TimeProvider clock) : IDisposable
{
    private const string Scheme = CookieAuthenticationDefaults.AuthenticationScheme;
    private const int WrongKeysEachMinute = 10;

    private readonly KeyAttempts attempts = new(keys, clock, WrongKeysEachMinute);

    public async Task SignOutAsync(HttpContext http)
    {
        var user = (await http.AuthenticateAsync(Scheme)).Principal!;
        await ended.AddAsync(user.FindFirstValue("session")!, CancellationToken.None);
        await http.SignOutAsync(Scheme);
    }

    public async Task<Result<Caller>> SignInAsync(HttpContext http, string secret)
    {
        var unknown = Refusal.Invalid("key", "is not known here, or was revoked");
        var found = await attempts.IdentifyAsync(http, secret, unknown);
        if (found.IsRefused)
        {
            return found.Refusal;
        }

        var caller = found.Value;
        Claim[] claims =
        [
            new(ClaimTypes.Name, caller.Actor.Name), new("tenant", CurrentTenant.Id.Value), new("key", secret),
            new("session", $"{Guid.NewGuid()}"),
        ];
        await http.SignInAsync(Scheme, new ClaimsPrincipal(new ClaimsIdentity(claims, Scheme)));
        return caller;
    }

    public async Task<Caller?> IdentifyAsync(HttpContext http)
    {
        if ((await http.AuthenticateAsync(Scheme)).Principal is not { } user
            || user.FindFirstValue("tenant") != CurrentTenant.Id.Value
            || user.FindFirstValue("session") is not { } session
            || await ended.ContainsAsync(session, http.RequestAborted)
            || await keys.IdentifyAsync(user.FindFirstValue("key")!) is not { } caller)
        {
            return null;
        }

        // Forms' tokens are bound to this name.
        http.User = new ClaimsPrincipal(new ClaimsIdentity([new Claim(ClaimTypes.Name, caller.Actor.Name)], Scheme));
        return caller with { Actor = caller.Actor.InConsole() };
    }

    public void Dispose() => attempts.Dispose();
}
