using System.Security.Claims;
using LoyaltyPoints.Application.Identity;

namespace LoyaltyPoints.Api.Auth;

/// <summary>The holder of a key. Antiforgery tokens are bound to its one claim, the name.</summary>
internal sealed class CallerIdentity(Caller caller, string name, string scheme)
    : ClaimsIdentity([new Claim(ClaimTypes.Name, name)], scheme)
{
    public Caller Caller => caller;
}

internal static class CallerIdentityExtensions
{
    public static Caller? GetCaller(this ClaimsPrincipal user) => (user.Identity as CallerIdentity)?.Caller;
}
