using System.Security.Claims;
using System.Threading.RateLimiting;
using LoyaltyPoints.Application.Keys;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Keys;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>
/// Exchanges a key for a cookie. The cookie holds the key, encrypted, and it is checked again on every request. So
/// revoking it ends the session, and a copy of the database, which has only hashes, cannot forge one.
/// </summary>
internal sealed class Sessions(KeyChecker keys) : IDisposable
{
    private const string Scheme = CookieAuthenticationDefaults.AuthenticationScheme;
    private const int FailuresEachMinute = 10;

    private readonly PartitionedRateLimiter<HttpContext> failures = PartitionedRateLimiter.Create((HttpContext http) =>
        RateLimitPartition.GetFixedWindowLimiter(
            (CurrentTenant.Id, http.Connection.RemoteIpAddress),
            _ => new() { PermitLimit = FailuresEachMinute, Window = TimeSpan.FromMinutes(1) }));

    public static Task SignOutAsync(HttpContext http) => http.SignOutAsync(Scheme);

    public async Task<Refusal?> SignInAsync(HttpContext http, string secret)
    {
        var caller = failures.AttemptAcquire(http, 0).IsAcquired ? await keys.IdentifyAsync(secret) : null;
        if (caller is null)
        {
            return failures.AttemptAcquire(http).IsAcquired
                ? Refusal.Invalid("key", "is not known here, or was revoked")
                : new Refusal(RefusalCode.RateLimited, "Too many wrong keys were tried. Wait a minute.");
        }

        if (!caller.May(Scope.Read))
        {
            return Refusal.Invalid("key", "needs the scope 'read' or 'admin' for the console");
        }

        Claim[] claims =
            [new(ClaimTypes.Name, caller.Actor.Name), new("tenant", CurrentTenant.Id.Value), new("key", secret)];
        await http.SignInAsync(Scheme, new ClaimsPrincipal(new ClaimsIdentity(claims, Scheme)));
        return null;
    }

    public async Task<Caller?> IdentifyAsync(HttpContext http)
    {
        if ((await http.AuthenticateAsync(Scheme)).Principal is not { } user
            || user.FindFirstValue("tenant") != CurrentTenant.Id.Value
            || await keys.IdentifyAsync(user.FindFirstValue("key")!) is not { } caller)
        {
            return null;
        }

        // Forms' tokens are bound to this name.
        http.User = new ClaimsPrincipal(new ClaimsIdentity([new Claim(ClaimTypes.Name, caller.Actor.Name)], Scheme));
        return caller with { Actor = caller.Actor.InConsole() };
    }

    public void Dispose() => failures.Dispose();
}
