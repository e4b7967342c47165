using System.Runtime.CompilerServices;
using System.Security.Claims;
using LoyaltyPoints.Application.Identity;
using Microsoft.AspNetCore.Authentication;

namespace LoyaltyPoints.Api.Auth;

/// <summary>
/// Authenticates <c>Authorization: Bearer KEY</c>. It implements the interface directly, because the framework's base
/// class would fetch a logger and options for every request.
/// </summary>
internal sealed class ApiKeyHandler(KeyGuessThrottle keys) : IAuthenticationHandler
{
    public const int WrongKeysPerMinute = 20;

    private static readonly Refusal NoKey =
        new(RefusalCode.Unauthenticated, "Send a key in the header 'Authorization: Bearer KEY'.");

    private static readonly Refusal WrongKey =
        new(RefusalCode.Unauthenticated, "The key is unknown to this host's tenant, or was revoked.");

    /// <summary>A key's requests share one principal, for as long as its <see cref="Caller"/> is cached.</summary>
    private static readonly ConditionalWeakTable<Caller, AuthenticateResult> Successes = [];

    private HttpContext http = null!;
    private Refusal failure = NoKey;

    public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context)
    {
        http = context;
        return Task.CompletedTask;
    }

    public async Task<AuthenticateResult> AuthenticateAsync()
    {
        if (http.BearerCredential() is not { } key)
        {
            return AuthenticateResult.NoResult();
        }

        var caller = await keys.IdentifyAsync(http, key, WrongKey);
        if (caller.IsRefused)
        {
            failure = caller.Refusal;
            return AuthenticateResult.Fail(failure.Detail);
        }

        return Successes.GetValue(caller.Value, static caller => AuthenticateResult.Success(new AuthenticationTicket(
            new ClaimsPrincipal(new CallerIdentity(caller, caller.Actor.Name, Schemes.ApiKey)), Schemes.ApiKey)));
    }

    public Task ChallengeAsync(AuthenticationProperties? properties) => http.Response.RefuseAsync(failure);

    public Task ForbidAsync(AuthenticationProperties? properties)
    {
        http.Response.StatusCode = StatusCodes.Status403Forbidden;
        return Task.CompletedTask;
    }
}
